import { randomBytes } from 'node:crypto';
import { hostname } from 'node:os';
import { markAlive, type Queryable } from '@aibridge/store';

/** Tells Postgres that this process lives, so that recorders leave its open interceptions alone however long they run. */
export async function startHeartbeat(
  database: Queryable,
  abandonAfterMs: number,
): Promise<{ replicaId: string; stop(): void }> {
  const replicaId = `${hostname()}-${randomBytes(4).toString('hex')}`;
  // The check of keys already reports an outage.
  const beat = (): Promise<void> => markAlive(database, replicaId).catch(() => {});
  await beat();
  const timer = setInterval(beat, abandonAfterMs / 6);
  return { replicaId, stop: () => clearInterval(timer) };
}
