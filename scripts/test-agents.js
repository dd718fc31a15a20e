// Real agents through the gateway: the pinned releases, or with --newest the latest of each. Other arguments go to vitest.
// It does not build, since even a cached build rewrites files that a suite beside it may be loading.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from './pnpm.js';

const PINNED = path.join(ROOT, 'test/e2e/clients');
const NEWEST = path.join(ROOT, '.cache/newest-agents');

function run([command, ...args], options) {
  return spawnSync(command, args, { cwd: ROOT, stdio: 'inherit', ...options }).status ?? 1;
}

const readJson = (...names) => JSON.parse(fs.readFileSync(path.join(...names), 'utf8'));

function installNewest() {
  const pinned = readJson(PINNED, 'package.json');
  const dependencies = Object.fromEntries(Object.keys(pinned.dependencies).map((name) => [name, 'latest']));
  fs.rmSync(NEWEST, { recursive: true, force: true });
  fs.mkdirSync(NEWEST, { recursive: true });
  fs.writeFileSync(path.join(NEWEST, 'package.json'), JSON.stringify({ ...pinned, dependencies }));
  if (run(['npm', 'install', '--no-audit', '--no-fund', '--loglevel=error'], { cwd: NEWEST }) !== 0) process.exit(1);
  const versions = Object.entries(pinned.dependencies).map(([name, version]) => [
    name,
    { pinned: version, newest: readJson(NEWEST, 'node_modules', name, 'package.json').version },
  ]);
  console.table(Object.fromEntries(versions));
}

const given = process.argv.slice(2);
const isNewest = given.includes('--newest');
if (isNewest) installNewest();
else await import('./install-agents.js');
await import('./fetch-test-programs.js');

const isolated = ['unshare', '--net', 'sh', '-c', 'ip link set lo up && exec "$@"', 'sh'];
const canIsolate = run([...isolated, 'true'], { stdio: 'ignore' }) === 0;
if (!canIsolate) console.warn('No network namespace is allowed here: only their settings keep the agents on loopback.');
const vitest = [process.execPath, 'node_modules/vitest/vitest.mjs', 'run', '--project=clients'];
process.exitCode = run([...(canIsolate ? isolated : []), ...vitest, ...given.filter((one) => one !== '--newest')], {
  env: { ...process.env, AGENTS_FOLDER: isNewest ? NEWEST : PINNED },
});
