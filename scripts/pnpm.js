import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';

export const ROOT = path.resolve(import.meta.dirname, '..');

/** Runs the workspace's own version of pnpm through npx, so that Node is the only prerequisite. Exits if it fails. */
export function pnpm(...args) {
  const { packageManager } = JSON.parse(readFileSync(path.join(ROOT, 'package.json'), 'utf8'));
  const { status, error } = spawnSync('npx', ['--yes', '--prefer-offline', packageManager, ...args], {
    cwd: ROOT,
    env: { ...process.env, TURBO_TELEMETRY_DISABLED: '1' },
    // Standard output is kept for the command that is being built.
    stdio: ['ignore', 2, 2],
    shell: process.platform === 'win32',
  });
  if (status === 0) return;
  console.error(`"pnpm ${args.join(' ')}" failed${error ? `: ${error.message}` : '; its output is above'}.`);
  process.exit(status ?? 1);
}
