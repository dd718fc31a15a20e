// Installs and builds. Both steps are cached, so this is quick when nothing has changed.
const [major, minor] = process.versions.node.split('.').map(Number);
if (major < 20 || (major === 20 && minor < 19)) {
  console.error(`aibridge needs Node 20.19 or later; this is ${process.versions.node}.`);
  process.exit(1);
}

const { pnpm } = await import('./pnpm.js');
pnpm('install', '--frozen-lockfile');
pnpm('exec', 'turbo', 'run', 'build', '--ui=stream');
