import { once } from 'node:events';
import fs from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ServerHold } from '@aibridge/store';
import { describeError, type Logger } from '@aibridge/telemetry';
import { CliError } from '../cli-error.ts';
import { Cluster } from './cluster.ts';

const START_PATIENCE_MS = 15_000;

export interface EmbeddedDatabase {
  url: string;
  close(): Promise<void>;
}

/**
 * Starts the Postgres in the data folder, or joins it if it is running: for another command, or still from a process
 * that was killed. The last process to leave stops it. One that dies while in use is started again.
 */
export async function openEmbeddedDatabase(dataDir: string, logger: Logger): Promise<EmbeddedDatabase> {
  const cluster = await prepare(dataDir);
  let closed = false;
  let held = await hold(cluster, await freePort(), onLost);

  function onLost(): void {
    logger.error({ log: cluster.logFile }, 'the embedded Postgres has stopped; starting it again');
    hold(cluster, held.port, onLost).then(
      (again) => {
        held = again;
      },
      () => closed || onLost(),
    );
  }

  return {
    url: cluster.url(held.port),
    async close() {
      closed = true;
      await held.hold.release(() => cluster.stop());
    },
  };
}

async function prepare(dataDir: string): Promise<Cluster> {
  try {
    const cluster = new Cluster(path.join(dataDir, 'postgres'));
    await cluster.initialise();
    return cluster;
  } catch (error) {
    if (error instanceof CliError) throw error;
    const advice = 'Set AIBRIDGE_DATA_DIR to another folder, or AIBRIDGE_DATABASE_URL to a Postgres of your own.';
    throw new CliError(`Cannot set up the embedded Postgres in ${dataDir}: ${describeError(error)}\n${advice}`);
  }
}

/** Tries for a while, because the server may be starting, recovering or stopping for another process. */
async function hold(
  cluster: Cluster,
  preferredPort: number,
  onLost: () => void,
): Promise<{ hold: ServerHold; port: number }> {
  for (const giveUpAt = Date.now() + START_PATIENCE_MS; ; await sleep(200)) {
    try {
      const running = cluster.runningPort();
      if (running === undefined) await cluster.start(preferredPort);
      const port = running ?? preferredPort;
      return { hold: await ServerHold.take(cluster.url(port), onLost), port };
    } catch (error) {
      if (Date.now() < giveUpAt) continue;
      const log = fs.existsSync(cluster.logFile) ? fs.readFileSync(cluster.logFile, 'utf8').trimEnd().split('\n') : [];
      const lines = [`The embedded Postgres did not start: ${describeError(error)}`, `The end of ${cluster.logFile}:`];
      throw new CliError([...lines, ...log.slice(-5)].join('\n'));
    }
  }
}

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}
