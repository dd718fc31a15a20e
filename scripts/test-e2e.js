// Real Claude Code and Codex, the dashboard in Chromium, a cluster under faults, and each way of installing.
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { findRedis } from '../test/harness/redis-binary.js';
import { ROOT } from './pnpm.js';

await import('./build.js');

function run([command, ...args], cwd = ROOT) {
  const { status } = spawnSync(command, args, { cwd, stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

// The clients are 700 MB, so they are kept out of the workspace and of `npm start`.
run(['npm', 'ci', '--no-audit', '--no-fund'], path.join(ROOT, 'test/e2e/clients'));
// Fetched now, while there is a network.
findRedis();

const vitest = (project) => [process.execPath, 'node_modules/vitest/vitest.mjs', 'run', '--project', project];
const isolated = ['unshare', '--net', 'sh', '-c', 'ip link set lo up && exec "$@"', 'sh'];
const canIsolate = spawnSync(isolated[0], [...isolated.slice(1), 'true']).status === 0;
if (!canIsolate)
  console.warn('No network namespace is allowed here: only their settings keep the clients on loopback.');
run([...(canIsolate ? isolated : []), ...vitest('clients')]);
run(vitest('dashboard'));
run(vitest('faults'));
run(vitest('install'));
run(vitest('deploy'));
