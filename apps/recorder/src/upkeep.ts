import { setTimeout as sleep } from 'node:timers/promises';
import {
  closeAbandoned,
  type Database,
  deleteExpired,
  deleteOldInterceptions,
  deleteOldSessions,
  ROLL_UP_BATCH,
  rollUp,
  UPKEEP_BATCH,
} from '@aibridge/store';
import type { Logger } from '@aibridge/telemetry';

const CLEAN_UP_MS = 60_000;
const ROLL_UP_MS = 1000;
/** Between batches, so that a large deletion leaves Postgres time for records. */
const PAUSE_MS = 50;

export interface UpkeepSettings {
  retention: number;
  abandonAfter: number;
}

/** Runs `work` now and then every `intervalMs`, until `stopping`. A failure waits for the next turn. */
export async function repeat(
  intervalMs: number,
  stopping: AbortSignal,
  logger: Logger,
  work: () => Promise<void>,
): Promise<void> {
  while (!stopping.aborted) {
    await work().catch((cause: unknown) => logger.debug({ cause }, 'a periodic task of the recorder failed'));
    await sleep(intervalMs, undefined, { signal: stopping }).catch(() => {});
  }
}

export function startUpkeep(
  database: Database,
  { retention, abandonAfter }: UpkeepSettings,
  logger: Logger,
  stopping: AbortSignal,
): void {
  async function inBatches(batch: () => Promise<number>): Promise<number> {
    for (let total = 0; ; await sleep(PAUSE_MS)) {
      const count = await batch();
      total += count;
      if (count < UPKEEP_BATCH || stopping.aborted) return total;
    }
  }

  void repeat(ROLL_UP_MS, stopping, logger, async () => {
    while ((await rollUp(database)) === ROLL_UP_BATCH && !stopping.aborted) await sleep(PAUSE_MS);
  });

  void repeat(CLEAN_UP_MS, stopping, logger, async () => {
    await inBatches(() => deleteExpired(database));
    const deleted = retention > 0 ? await inBatches(() => deleteOldInterceptions(database, retention)) : 0;
    if (retention > 0) await inBatches(() => deleteOldSessions(database, retention));
    if (deleted > 0) logger.info({ interceptions: deleted }, 'deleted records that are past their retention');
  });

  // While Postgres is away no replica can say that it lives, so silence counts only once it has been back for a while.
  let [reachedAt, steadySince] = [-Infinity, 0];
  void repeat(abandonAfter / 6, stopping, logger, async () => {
    await database.ping();
    if (performance.now() - reachedAt > abandonAfter / 2) steadySince = performance.now();
    reachedAt = performance.now();
    if (reachedAt - steadySince < abandonAfter / 2) return;
    const closed = await inBatches(() => closeAbandoned(database, abandonAfter));
    if (closed > 0) logger.warn({ interceptions: closed }, 'closed the interceptions of a replica that has died');
  });
}
