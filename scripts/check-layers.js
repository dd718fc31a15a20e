// Checks that imports point down the list of layers and never up, and that each one is a declared dependency.
import { readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import path from 'node:path';

const LAYERS = [
  'apps/cli',
  'apps/dashboard',
  'apps/gateway',
  'apps/recorder',
  'packages/stand-in',
  'packages/alerts',
  'packages/pricing',
  'packages/mcp-endpoint',
  'packages/tooling',
  'packages/vault',
  'packages/limits',
  'packages/identity',
  'packages/bridge',
  'packages/providers',
  'packages/mcp',
  'packages/queue',
  'packages/store',
  'packages/clients',
  'packages/protocols',
  'packages/api',
  'packages/config',
  'packages/models',
  'packages/records',
  'packages/telemetry',
  'packages/runtime',
];
/** What an embedder of the bridge must never be made to install. */
const STORES = ['@aibridge/queue', '@aibridge/store', 'bullmq', 'ioredis', 'pg'];

const root = path.resolve(process.argv[2] ?? path.join(import.meta.dirname, '..'));
const manifestOf = (folder) => JSON.parse(readFileSync(path.join(root, folder, 'package.json'), 'utf8'));
const folderOf = (name) => LAYERS.find((folder) => name === `@aibridge/${path.basename(folder)}`);
const folders = ['apps', 'packages'].flatMap((top) =>
  readdirSync(path.join(root, top)).map((name) => `${top}/${name}`),
);

/** Biome refuses circles of imports, but does not follow `import('./a.ts').A` or `typeof import('./a.ts')`. */
const INLINE_TYPE = /\btypeof\s+import\(\s*'(\.[^']*)'|\bimport\(\s*'(\.[^']*)'\s*\)\s*\.(?!(?:then|catch|finally)\b)/g;

function* importsOf(folder) {
  const source = path.join(root, folder, 'src');
  for (const name of readdirSync(source, { recursive: true })) {
    if (!/\.tsx?$/.test(name) || /\.test\.tsx?$/.test(name)) continue;
    const file = path.join(source, name);
    const text = readFileSync(file, 'utf8');
    for (const [, whole, member] of text.matchAll(INLINE_TYPE))
      yield { file, specifier: whole ?? member, isInlineType: true };
    for (const [, specifier] of text.matchAll(/(?:\bfrom |\bimport ?\(?)'([^'\s]+)'/g)) {
      yield { file, specifier };
    }
  }
}

function problemWith(folder, file, specifier) {
  if (isBuiltin(specifier)) return undefined;
  if (specifier.startsWith('.')) {
    const inside = path.resolve(path.dirname(file), specifier).startsWith(path.join(root, folder) + path.sep);
    return inside ? undefined : 'is outside its package';
  }
  const name = /^(@[^/]+\/)?[^/]+/.exec(specifier)[0];
  const target = folderOf(name);
  if (target && LAYERS.indexOf(target) <= LAYERS.indexOf(folder)) return 'is not in a lower layer';
  if (target?.startsWith('apps/') && folder !== 'apps/cli') return 'is an app, and only the CLI starts apps';
  const { dependencies, devDependencies } = manifestOf(folder);
  return name in { ...dependencies, ...devDependencies } ? undefined : 'is not in its package.json';
}

function dependenciesOf(folder) {
  const names = Object.keys(manifestOf(folder).dependencies ?? {});
  return names.flatMap((name) => [name, ...(folderOf(name) ? dependenciesOf(folderOf(name)) : [])]);
}

const problems = [];
for (const folder of folders) {
  if (!LAYERS.includes(folder)) problems.push(`${folder} has no place in the layers of scripts/check-layers.js`);
  for (const { file, specifier, isInlineType } of importsOf(folder)) {
    const problem = isInlineType
      ? 'could hide a circle in an import() type: use "import type"'
      : problemWith(folder, file, specifier);
    if (problem) problems.push(`${path.relative(root, file)}: ${specifier} ${problem}`);
  }
}
for (const name of new Set(dependenciesOf('packages/bridge'))) {
  if (STORES.includes(name))
    problems.push(`packages/bridge depends on ${name}, but has to work without Redis and Postgres`);
}

console.log(problems.join('\n') || `Imports point down through ${folders.length} packages.`);
process.exitCode = problems.length > 0 ? 1 : 0;
