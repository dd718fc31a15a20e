import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from './processes.ts';

/** All that an install needs from this machine: the way to its registry. */
export const REGISTRY_ACCESS = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => /^(NODE_EXTRA_CA_CERTS|SSL_CERT_\w+|\w+_PROXY)$/i.test(name)),
  ),
  ...registryOf(execFileSync('npm', ['config', 'get', 'registry'], { encoding: 'utf8' }).trim()),
};

function registryOf(url) {
  return { npm_config_registry: url, pnpm_config_registry: url };
}

/** Copies what a clone would hold if the work tree were committed. */
export function copyCheckout(to, isWanted = () => true) {
  const files = execFileSync('git', ['ls-files', '-zco', '--exclude-standard'], { cwd: ROOT, encoding: 'utf8' });
  for (const file of files.split('\0').filter((name) => name && fs.existsSync(path.join(ROOT, name)) && isWanted(name)))
    fs.cpSync(path.join(ROOT, file), path.join(to, file));
}
