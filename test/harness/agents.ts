import fs from 'node:fs';
import path from 'node:path';
import { ROOT, run, scratch } from './processes.ts';

/** The pinned releases of the agents, unless the newest are being tried. */
export const MODULES = path.join(process.env.AGENTS_FOLDER ?? path.join(ROOT, 'test/e2e/clients'), 'node_modules');

const PATH = `${path.join(MODULES, '.bin')}:${process.env.PATH}`;

export const QUIET_CLAUDE = {
  CLAUDE_CODE_DISABLE_NONESSENTIAL_TRAFFIC: '1',
  DISABLE_TELEMETRY: '1',
  DISABLE_ERROR_REPORTING: '1',
  DISABLE_AUTOUPDATER: '1',
};
export const QUIET_CODEX = `check_for_update_on_startup = false
analytics.enabled = false
feedback.enabled = false
features.plugins = false
features.apps = false
`;

/** A shell with a new HOME, in which the real clients are on PATH with their telemetry off. */
export function agentShell(codexConfig = '') {
  const home = scratch();
  fs.mkdirSync(path.join(home, '.codex'));
  fs.writeFileSync(path.join(home, '.codex/config.toml'), QUIET_CODEX + codexConfig);
  return (line, env) =>
    run('sh', ['-c', line], { PATH, HOME: home, ...QUIET_CLAUDE, ...env }, { cwd: home, timeout: 45_000 });
}

/** The command that a server printed under this heading, for a person to paste. */
export async function pasteLine(gateway, heading) {
  const [, line] = await gateway.prints(new RegExp(`^  ${heading}\\n(.+?)\\n\\n`, 'ms'));
  return line.trim();
}
