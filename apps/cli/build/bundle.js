// Bundles the command and the library into dist/, since loading thousands of small modules was most of a start's time.
// What the source loads with import() stays in a file of its own, so a feature that is off is still never loaded.
import fs from 'node:fs';
import { isBuiltin } from 'node:module';
import path from 'node:path';
import { build } from 'esbuild';
import { namedExportsOfCommonJs } from './named-exports.js';
import { licencesOf, packagesOf, sbomOf } from './third-party.js';

const CLI = path.resolve(import.meta.dirname, '..');
const ROOT = path.resolve(CLI, '../..');
const DIST = path.join(CLI, 'dist');

/** Dependencies look for these and do without them. Most are native, and the package has to serve every platform. */
const OPTIONAL = ['@valkey/valkey-glide', 'msgpackr-extract', 'pg-native', 'supports-color'];

/**
 * All that is left for CommonJS dependencies to require is Node's own modules. One made by `createRequire` would fail
 * in a program that bundles the library once more.
 */
const REQUIRE = `const require = (name) => {
  const found = process.getBuiltinModule(name);
  if (found) return found;
  const code = name.startsWith('node:') ? 'ERR_UNKNOWN_BUILTIN_MODULE' : 'MODULE_NOT_FOUND';
  throw Object.assign(new Error(\`Cannot find module '\${name}'\`), { code });
};`;

/** Paths become those of the repository, or `node_modules/<package>/…`, wherever the bundle is installed. */
function withPlainSources(text) {
  const map = JSON.parse(text);
  const plain = (source) => source.replace(/^.*\/(?=node_modules\/)/, '');
  const sources = map.sources.map((source) =>
    path.relative(ROOT, path.resolve(DIST, source)).replaceAll(path.sep, '/'),
  );
  return JSON.stringify({ ...map, sourceRoot: '../../../', sources: sources.map(plain) });
}

const { metafile, outputFiles, warnings } = await build({
  absWorkingDir: ROOT,
  entryPoints: ['main', 'library'].map((name) => path.join(CLI, `src/${name}.ts`)),
  outdir: DIST,
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
  // With none added, each package gives the files that it would give to Node.
  conditions: [],
  external: OPTIONAL,
  plugins: [namedExportsOfCommonJs],
  banner: { js: REQUIRE },
  define: { __dirname: 'import.meta.dirname', __filename: 'import.meta.filename' },
  // Names stay, for stack traces and profiles. Short lines keep Node from printing a whole file when it crashes.
  minifyWhitespace: true,
  lineLimit: 120,
  legalComments: 'external',
  sourcemap: true,
  sourcesContent: false,
  metafile: true,
  write: false,
});

const leftOut = Object.values(metafile.outputs)
  .flatMap(({ imports }) => imports)
  .filter(
    ({ external, path: name }) => external && !name.startsWith('node:') && !isBuiltin(name) && !OPTIONAL.includes(name),
  );
if (leftOut.length > 0)
  throw new Error(`Install these, or list them as optional here: ${[...new Set(leftOut.map((one) => one.path))]}`);
const nameless = Object.values(metafile.outputs).filter(
  ({ entryPoint }) => metafile.inputs[entryPoint]?.format === 'cjs',
);
if (nameless.length > 0) throw new Error(`import() would get no names from ${nameless.map((one) => one.entryPoint)}`);
if (warnings.length > 0) throw new Error('A warning of the bundler is about code that may fail once it runs.');

fs.rmSync(DIST, { recursive: true, force: true });
fs.mkdirSync(DIST);
const isNotice = (file) => file.path.endsWith('.LEGAL.txt');
for (const file of outputFiles.filter((one) => !isNotice(one)))
  fs.writeFileSync(file.path, file.path.endsWith('.map') ? withPlainSources(file.text) : file.contents);

const bundled = Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs));
const packages = packagesOf(
  bundled.filter((file) => file.startsWith('node_modules/')).map((file) => path.join(ROOT, file)),
);
const notices = outputFiles.filter(isNotice).map(({ text }) => text);
const { version } = JSON.parse(fs.readFileSync(path.join(CLI, 'package.json'), 'utf8'));
fs.writeFileSync(path.join(DIST, 'THIRD-PARTY-LICENSES.txt'), licencesOf(packages, notices));
fs.writeFileSync(path.join(DIST, 'sbom.cdx.json'), sbomOf(packages, version));
