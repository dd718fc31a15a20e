import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { cleanUp } from './clean-up.ts';

export { cleanUp, shareAcrossTests } from './clean-up.ts';

export const ROOT = path.resolve(import.meta.dirname, '../..');
export const CLI = path.join(ROOT, 'apps/cli/bin/aibridge.js');

/** A private folder (0700), as `mktemp -d` makes. */
export function scratch() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'aibridge-test-'));
  cleanUp(() => fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

/** Below the range that the system hands out and apart for each worker, so that no other socket takes it meanwhile. */
let nextPort = Number(process.env.FIRST_PORT ?? 12_000) + (Number(process.env.VITEST_POOL_ID ?? 0) % 8) * 1000;

export async function freePort() {
  for (;;) {
    const port = nextPort++;
    const probe = net.createServer().listen(port, '127.0.0.1');
    if (!(await once(probe, 'listening').catch(() => false))) continue;
    await once(probe.close(), 'close');
    return port;
  }
}

/** Tries `probe` until it returns something truthy. */
export async function until(what, probe, milliseconds = 30_000) {
  let last = '';
  // The pauses grow with the wait, because a probe may cost as much as what it waits for.
  const startedAt = Date.now();
  for (let waited = 0; waited < milliseconds; waited = Date.now() - startedAt) {
    try {
      const value = await probe();
      if (value) return value;
    } catch (error) {
      last = `: ${error.message}`;
    }
    await sleep(Math.min(20 + waited / 10, 200));
  }
  throw new Error(`timed out waiting for ${what}${last}`);
}

/** A child whose environment is `env` and PATH alone. */
export function launch(command, args, env = {}, options = {}) {
  const child = spawn(command, args, {
    env: { PATH: process.env.PATH, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
    ...options,
  });
  const handle = { pid: child.pid, stdout: '', stderr: '', running: true };
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => {
      handle[name] += text;
    });
  }
  handle.exited = once(child, 'close').then(([code, signal]) => {
    handle.running = false;
    return code ?? signal;
  });
  handle.signal = (name) => child.kill(name);
  handle.stop = (name = 'SIGTERM') => {
    child.kill(name);
    return handle.exited;
  };
  /** Waits for a pattern in the output, and fails with that output if the process ends first. */
  handle.prints = async (pattern, milliseconds) => {
    const output = () => handle.stdout + handle.stderr;
    await until(`${pattern}`, () => !handle.running || pattern.test(output()), milliseconds).catch(() => {});
    const match = pattern.exec(output());
    if (!match) throw new Error(`${command} did not print ${pattern}:\n${output().slice(-3000)}`);
    return match;
  };
  cleanUp(async () => {
    child.kill('SIGCONT');
    const force = setTimeout(() => child.kill('SIGKILL'), 15_000);
    await handle.stop();
    clearTimeout(force);
  });
  return handle;
}

export async function run(command, args, env, options) {
  const child = launch(command, args, env, options);
  const code = await child.exited;
  return { code, stdout: child.stdout, stderr: child.stderr };
}
