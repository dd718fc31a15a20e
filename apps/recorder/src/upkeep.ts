import { pause } from '@aibridge/runtime';
import {
  closeAbandoned,
  type Database,
  deleteExpired,
  deleteOldInterceptions,
  deleteOldLooseContent,
  deleteOldMcpChanges,
  deleteOldRefusals,
  deleteOldSessions,
  EXPIRING_TABLES,
  eraseLoose,
  ROLL_UP_BATCH,
  rollUp,
  UPKEEP_BATCH,
} from '@aibridge/store';
import { repeat, type Schedule } from '@aibridge/telemetry';
import type { RetentionReview } from './retention-review.ts';

const CLEAN_UP_MS = 60_000;
const ROLL_UP_MS = 1000;
/** Between batches, so that a large deletion leaves Postgres time for records. */
const PAUSE_MS = 50;

export interface UpkeepSettings {
  retention: Pick<RetentionReview, 'inForce'>;
  abandonAfter: number;
}

export function startUpkeep(
  database: Database,
  { retention, abandonAfter }: UpkeepSettings,
  schedule: Required<Schedule>,
): void {
  const { clock, stopping, logger } = schedule;

  async function inBatches(batch: () => Promise<number>): Promise<number> {
    for (let total = 0; ; await pause(clock, PAUSE_MS)) {
      const count = await batch();
      total += count;
      if (count < UPKEEP_BATCH || stopping.aborted) return total;
    }
  }

  void repeat(schedule, 'roll_up', ROLL_UP_MS, async () => {
    while ((await rollUp(database)) === ROLL_UP_BATCH && !stopping.aborted) await pause(clock, PAUSE_MS);
  });

  void repeat(schedule, 'expiry', CLEAN_UP_MS, () =>
    eachOf([
      () => inBatches(() => eraseLoose(database)),
      ...EXPIRING_TABLES.map((table) => () => inBatches(() => deleteExpired(database, table))),
    ]),
  );

  void repeat(schedule, 'retention', CLEAN_UP_MS, async () => {
    const ageMs = await retention.inForce();
    if (ageMs === undefined) return;
    await eachOf([
      async () => {
        const deleted = await inBatches(() => deleteOldInterceptions(database, ageMs));
        if (deleted > 0) logger.info({ interceptions: deleted }, 'deleted records that are past their retention');
      },
      () => inBatches(() => deleteOldLooseContent(database, ageMs)),
      () => inBatches(() => deleteOldSessions(database, ageMs)),
      () => inBatches(() => deleteOldRefusals(database, ageMs)),
      () => inBatches(() => deleteOldMcpChanges(database, ageMs)),
    ]);
  });

  // While Postgres is away no replica can say that it lives, so silence counts only once it has been back for a while.
  let [reachedAt, steadySince] = [-Infinity, 0];
  void repeat(schedule, 'abandoned_requests', abandonAfter / 6, async () => {
    await database.ping();
    if (clock.uptime() - reachedAt > abandonAfter / 2) steadySince = clock.uptime();
    reachedAt = clock.uptime();
    if (reachedAt - steadySince < abandonAfter / 2) return;
    const closed = await inBatches(() => closeAbandoned(database, abandonAfter));
    if (closed > 0) logger.warn({ interceptions: closed }, 'closed the interceptions of a replica that has died');
  });
}

/** Runs every step, also after one has failed, and then throws the first failure. */
async function eachOf(steps: readonly (() => Promise<unknown>)[]): Promise<void> {
  const failures: unknown[] = [];
  for (const step of steps) await step().catch((error: unknown) => failures.push(error));
  if (failures.length > 0) throw failures[0];
}
