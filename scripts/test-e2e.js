// Real agents, the dashboard in Chromium, a cluster under faults, and each way of installing.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { ROOT } from './pnpm.js';

await import('./build.js');

async function run([command, ...args], options) {
  const [status] = await once(spawn(command, args, { cwd: ROOT, stdio: 'inherit', ...options }), 'close');
  if (status !== 0) process.exitCode = 1;
}

const vitest = (...args) => [process.execPath, 'node_modules/vitest/vitest.mjs', 'run', ...args];

async function serving() {
  await run([process.execPath, 'scripts/test-agents.js']);
  await run(vitest('--project=dashboard'));
  await run(vitest('--project=faults'));
}

/** At a lower priority, so that it takes the time that the others spend waiting, and on ports of its own. */
function beside(project, firstPort) {
  const command = ['nice', '-n', '5', ...vitest(`--project=${project}`, '--maxWorkers=2')];
  return run(command, { env: { ...process.env, FIRST_PORT: String(firstPort) } });
}

await import('./fetch-test-programs.js');
await Promise.all([serving(), beside('install', 20_000), beside('deploy', 24_000)]);
