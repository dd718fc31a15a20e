// npm runs this before it packs the repository: for `npm pack`, and for `npm install` of a git URL.
import fs from 'node:fs';
import path from 'node:path';

const ROOT = path.resolve(import.meta.dirname, '..');
const {
  npm_command,
  npm_config_user_agent = '',
  npm_config_global,
  npm_config_global_prefix,
  _PACOTE_NO_PREPARE_,
} = process.env;

/**
 * To prepare a git URL, npm runs an `npm install` of its own in a temporary clone. Under --global that one is global too,
 * and leaves a link to the clone where the package is about to be unpacked. `bundleDependencies` in package.json makes
 * npm unpack the package before its dependencies, so that nothing else is written there meanwhile.
 */
function removeLinkToClone() {
  const place = path.join(npm_config_global_prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules/aibridge');
  if (!fs.lstatSync(place, { throwIfNoEntry: false })?.isSymbolicLink() || fs.realpathSync(place) !== ROOT) return;
  fs.unlinkSync(place);
  fs.mkdirSync(place);
}

const isTemporaryClone = path.basename(ROOT).startsWith('git-clone');
// It is also run by every pnpm install, by that inner install, and in an installed copy by `npm link`.
const isPacking =
  (npm_command === 'pack' || npm_config_user_agent.startsWith('npm/')) &&
  !_PACOTE_NO_PREPARE_ &&
  fs.existsSync(path.join(ROOT, 'pnpm-lock.yaml'));

if (isPacking) {
  if (isTemporaryClone && npm_config_global === 'true') removeLinkToClone();
  await import('./bundle.js');
}
