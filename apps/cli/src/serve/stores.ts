import { setTimeout as sleep } from 'node:timers/promises';
import type { Settings } from '@aibridge/config';
import { exposeQueueStatus, type QueueLocation, RecordQueue, withDeadline } from '@aibridge/queue';
import { Database, isUnreachable, migrate, SchemaTooNewError } from '@aibridge/store';
import { describeError, type Logger, type Metrics } from '@aibridge/telemetry';
import { CliError } from '../cli-error.ts';
import { openEmbeddedDatabase } from '../embedded/embedded-database.ts';
import type { Lifetime } from './lifetime.ts';

/** A database that is started together with the gateway may need this long. */
const DATABASE_PATIENCE_MS = 10_000;

export interface Service {
  lifetime: Lifetime;
  logger: Logger;
}

/** Starts the embedded database if no other is set, and brings the schema up to date. */
export async function prepareDatabase(
  { lifetime, logger }: Service,
  settings: Pick<Settings, 'databaseUrl' | 'dataDir'>,
): Promise<{ url: string; applied: string[] }> {
  let url = settings.databaseUrl;
  if (!url) {
    const embedded = await openEmbeddedDatabase(settings.dataDir, logger);
    lifetime.onClose(embedded.close);
    url = embedded.url;
  }
  const database = new Database(url, logger, { connections: 1, timeoutMs: 0 });
  try {
    for (const giveUpAt = Date.now() + DATABASE_PATIENCE_MS; ; await sleep(250)) {
      try {
        return { url, applied: await migrate(database) };
      } catch (error) {
        if (error instanceof SchemaTooNewError) throw new CliError(error.message);
        if (isUnreachable(error) && Date.now() < giveUpAt && !lifetime.stopping) continue;
        const which = settings.databaseUrl ? 'the Postgres of AIBRIDGE_DATABASE_URL' : 'the embedded Postgres';
        throw new CliError(`Cannot use ${which}: ${describeError(error)}.`);
      }
    }
  } finally {
    await database.close();
  }
}

/** For work that a request waits on: it fails in seconds rather than hanging. */
export function openDatabase(
  { lifetime, logger }: Service,
  url: string,
  connections: number,
  timeoutMs: number,
): Database {
  const database = new Database(url, logger, { connections, timeoutMs });
  lifetime.onClose(() => withDeadline(database.close(), 2000));
  return database;
}

/** Redis may be down at the start, as at any other time. Wrong credentials will not mend themselves, so they stop it. */
export async function openQueue(
  { lifetime, logger }: Service,
  location: QueueLocation,
  metrics: Metrics,
): Promise<RecordQueue> {
  const queue = new RecordQueue(location, logger);
  lifetime.onClose(() => queue.close());
  exposeQueueStatus(queue, metrics);
  await queue.ready(location.redisUrl ? 3000 : 60_000).catch((cause: unknown) => {
    const reason = describeError(cause);
    if (!location.redisUrl) throw new CliError(`Cannot set up the queue in Postgres: ${reason}.`);
    if (/WRONGPASS|NOAUTH/.test(reason)) throw new CliError(`Cannot use the Redis of AIBRIDGE_REDIS_URL: ${reason}`);
    logger.warn({ cause }, 'the Redis of AIBRIDGE_REDIS_URL does not answer yet');
  });
  return queue;
}
