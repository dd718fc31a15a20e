// Real Claude Code and Codex, the dashboard in Chromium, a cluster under faults, and each way of installing.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { ROOT } from './pnpm.js';

await import('./build.js');

async function run([command, ...args], options) {
  const [status] = await once(spawn(command, args, { cwd: ROOT, stdio: 'inherit', ...options }), 'close');
  if (status !== 0) process.exitCode = 1;
}

const vitest = (...args) => [process.execPath, 'node_modules/vitest/vitest.mjs', 'run', ...args];

async function serving() {
  // The clients are 700 MB, so they are kept out of the workspace and of `npm start`.
  await run(['npm', 'ci', '--no-audit', '--no-fund'], { cwd: path.join(ROOT, 'test/e2e/clients') });
  const isolated = ['unshare', '--net', 'sh', '-c', 'ip link set lo up && exec "$@"', 'sh'];
  const canIsolate = spawnSync(isolated[0], [...isolated.slice(1), 'true']).status === 0;
  if (!canIsolate)
    console.warn('No network namespace is allowed here: only their settings keep the clients on loopback.');
  await run([...(canIsolate ? isolated : []), ...vitest('--project=clients')]);
  await run(vitest('--project=dashboard'));
  await run(vitest('--project=faults'));
}

/** At a lower priority, so that it takes the time that the others spend waiting, and on ports of its own. */
function beside(project, firstPort) {
  const command = ['nice', '-n', '5', ...vitest(`--project=${project}`, '--maxWorkers=2')];
  return run(command, { env: { ...process.env, FIRST_PORT: String(firstPort) } });
}

// Fetched now, while there is a network.
const { tsImport } = await import('tsx/esm/api');
(await tsImport('../test/harness/redis-binary.ts', import.meta.url)).findRedis();
await Promise.all([serving(), beside('install', 20_000), beside('deploy', 24_000)]);
