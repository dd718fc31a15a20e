import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import pg from 'pg';
import { Cluster } from '../../apps/cli/src/embedded/cluster.ts';
import { cleanUp, freePort, launch, scratch, until } from './processes.ts';
import { findRedis } from './redis-binary.ts';

const types = { getTypeParser: (oid) => (oid === pg.types.builtins.INT8 ? Number : pg.types.getTypeParser(oid)) };

const pools = new Map();

/** It works across restarts of the server, since a pool drops the connections that are lost. */
export function sqlOn(url) {
  if (!pools.has(url)) {
    const pool = new pg.Pool({ connectionString: url, types, allowExitOnIdle: true });
    pools.set(
      url,
      pool.on('error', () => {}).on('connect', (client) => client.on('error', () => {})),
    );
  }
  return async (text, values) => (await pools.get(url).query(text, values)).rows;
}

const pidIn = (folder) => Number.parseInt(fs.readFileSync(path.join(folder, 'data/postmaster.pid'), 'utf8'), 10);

/** The Postgres that a server has embedded in its data folder. */
export function embeddedIn(dataDir) {
  const cluster = new Cluster(path.join(dataDir, 'postgres'));
  return {
    sql: (text, values) => sqlOn(cluster.url(cluster.runningPort()))(text, values),
    isRunning: () => cluster.runningPort() !== undefined,
    pid: () => pidIn(path.join(dataDir, 'postgres')),
    stop: async () => cluster.runningPort() && cluster.stop(),
  };
}

export async function startPostgres() {
  const folder = scratch();
  const cluster = new Cluster(folder);
  const port = await freePort();
  const { POSTGRES_TEMPLATE } = process.env;
  if (POSTGRES_TEMPLATE) execFileSync('cp', ['-Rp', path.join(POSTGRES_TEMPLATE, 'data'), folder]);
  await cluster.initialise();
  // After a kill, the old processes may take a moment to let go of their memory.
  const start = () => until('Postgres', async () => cluster.runningPort() || cluster.start(port).then(() => true));
  const stop = async () => cluster.runningPort() && cluster.stop();
  cleanUp(stop);
  await start();
  const url = cluster.url(port);
  let databases = 0;
  async function newDatabase() {
    const name = `test_${++databases}`;
    await sqlOn(url)(`create database ${name}`);
    const own = url.replace('/postgres?', `/${name}?`);
    return { url: own, sql: sqlOn(own), start, stop };
  }
  /** To the server and every process of it. The server is stopped first, so that it starts no more. */
  async function signal(name) {
    const pid = pidIn(folder);
    const children = () => execFileSync('pgrep', ['-P', pid], { encoding: 'utf8' }).trim().split('\n').map(Number);
    process.kill(pid, 'SIGSTOP');
    for (const one of [...children(), pid]) process.kill(one, name);
    if (name === 'SIGKILL') await until('the end of Postgres', () => !cluster.runningPort());
  }
  async function lock(table) {
    const client = new pg.Client(url);
    await client.connect();
    await client.query(`begin; lock table ${table}`);
    return () => client.end();
  }
  return { url, sql: sqlOn(url), start, stop, signal, lock, newDatabase };
}

export async function startRedis(...options) {
  const { command, env } = findRedis();
  const [port, folder] = [await freePort(), scratch()];
  const args = [
    '--port',
    port,
    '--bind',
    '127.0.0.1',
    '--dir',
    folder,
    '--save',
    '',
    '--appendonly',
    'yes',
    ...options,
  ];
  const redis = {
    port,
    url: `redis://127.0.0.1:${port}`,
    async start() {
      redis.process = launch(command, args, env);
      await redis.process.prints(/Ready to accept/);
    },
  };
  await redis.start();
  return redis;
}
