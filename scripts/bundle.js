// Writes bundle/: the built command and library with all that they need to run, and no native code.
// The npm package and the image are both made of it.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from './pnpm.js';

const inRoot = (...names) => path.join(ROOT, ...names);
const inBundle = (...names) => inRoot('bundle', ...names);
const manifestIn = (folder) => JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
const copy = (from, to) => fs.cpSync(from, to, { recursive: true, dereference: true });

/** The files that the command reads while it runs. It finds them by the name of their package. */
const RESOURCES = ['apps/dashboard/dist', 'packages/store/migrations'];

/** Only what finds its files: a manifest of this workspace also names packages that no registry has. */
function copyManifest(folder, to) {
  const { name, version, license, type, exports, main, types, typings } = manifestIn(folder);
  const kept = { name, version, license, type, exports, main, types, typings };
  fs.writeFileSync(path.join(to, 'package.json'), `${JSON.stringify(kept, null, 2)}\n`);
}

/** Copies a file or folder of a package to its place in bundle/node_modules, with that package's manifest and licence. */
function copyFromPackage(file) {
  const [folder] = /^(.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?|(apps|packages)[\\/])[^\\/]+/.exec(file);
  const place = inBundle('node_modules', manifestIn(inRoot(folder)).name);
  copy(inRoot(file), path.join(place, path.relative(folder, file)));
  copyManifest(inRoot(folder), place);
  for (const name of fs.readdirSync(inRoot(folder)).filter((one) => /^licen[cs]e/i.test(one)))
    copy(inRoot(folder, name), path.join(place, name));
}

/** Those that the library's own lead to. Node's and the compiler's are for the user to bring. */
function declarations() {
  const tsc = [inRoot('node_modules/typescript/bin/tsc'), '--ignoreConfig', '--module', 'nodenext', '--listFilesOnly'];
  const listed = execFileSync(process.execPath, [...tsc, inRoot('packages/bridge/dist/index.d.ts')], {
    encoding: 'utf8',
  });
  const files = listed
    .trim()
    .split(/\r?\n/)
    .map((file) => path.relative(ROOT, file));
  return files.filter((file) => !/node_modules[\\/](@types[\\/]node|undici-types|@?typescript)[\\/]/.test(file));
}

// The build's cache puts files back, and removes none that an earlier build has left.
for (const folder of ['bundle', 'apps/cli/dist']) fs.rmSync(inRoot(folder), { recursive: true, force: true });
await import('./build.js');

for (const folder of ['bin', 'dist']) copy(inRoot('apps/cli', folder), inBundle(folder));
copyManifest(inRoot('apps/cli'), inBundle());
copy(inRoot('LICENSE'), inBundle('LICENSE'));
for (const file of [...RESOURCES, ...declarations()]) copyFromPackage(file);
// `exports` may not point into a node_modules.
fs.writeFileSync(inBundle('library.d.ts'), "export * from '@aibridge/bridge';\n");
fs.writeFileSync(inBundle('library.js'), "export * from './dist/library.js';\n");
