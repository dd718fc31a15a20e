import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';

const CACHE = path.resolve(import.meta.dirname, '../../.cache/redis');
const INSTALL = { darwin: 'brew install redis', linux: 'apt-get install redis-server, or dnf install redis' };

const works = ({ command, env }) =>
  spawnSync(command, ['--version'], { env: { PATH: process.env.PATH, ...env } }).status === 0;

function cached() {
  const lib = path.join(CACHE, 'root/usr/lib');
  const folders = fs.existsSync(lib) ? fs.readdirSync(lib).map((name) => path.join(lib, name)) : [];
  return { command: path.join(CACHE, 'root/usr/bin/redis-server'), env: { LD_LIBRARY_PATH: folders.join(':') } };
}

/** Unpacks the distribution's packages into the cache, with package lists of its own: it needs no root and installs nothing. */
function download() {
  fs.rmSync(CACHE, { recursive: true, force: true });
  fs.mkdirSync(path.join(CACHE, 'lists/partial'), { recursive: true });
  const run = (command, ...args) => execFileSync(command, args, { cwd: CACHE, encoding: 'utf8', stdio: 'pipe' });
  const own = ['-o', `Dir::State::Lists=${CACHE}/lists`, '-o', `Dir::Cache=${CACHE}`];
  run('apt-get', ...own, 'update');
  const needs = run('apt-cache', ...own, 'depends', 'redis-tools').match(/(?<=Depends: )lib\S+/g) ?? [];
  const absent = needs.filter((name) => spawnSync('dpkg', ['-s', name]).status !== 0);
  run('apt-get', ...own, 'download', 'redis-server', 'redis-tools', ...absent);
  for (const file of fs.readdirSync(CACHE).filter((name) => name.endsWith('.deb'))) run('dpkg', '-x', file, 'root');
  fs.rmSync(path.join(CACHE, 'lists'), { recursive: true });
}

/** A real redis-server: the one that REDIS_SERVER names, the one on PATH, or Debian's, fetched into .cache. */
export function findRedis() {
  const named = process.env.REDIS_SERVER;
  if (named && !works({ command: named })) throw new Error(`REDIS_SERVER is ${named}, which does not run.`);
  const found = [{ command: named || 'redis-server' }, cached()].find(works);
  if (found) return found;
  let reason = 'it does not run';
  try {
    download();
  } catch (error) {
    reason = error.message;
  }
  if (works(cached())) return cached();
  const advice = INSTALL[process.platform] ?? 'use WSL';
  throw new Error(
    `The tests need redis-server. Install it (${advice}) or set REDIS_SERVER. Fetching it failed: ${reason}`,
  );
}
