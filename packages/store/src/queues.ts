import type { Queryable } from './database.ts';

/** Recorders report every few seconds. */
const DRAINED_WITHIN = `interval '10 seconds'`;

export interface KnownQueue {
  tags: string[];
  isDrained: boolean;
}

export async function registerQueue(database: Queryable, tags: readonly string[]): Promise<void> {
  await database.rows('insert into aibridge_queues (tags) values ($1) on conflict do nothing', [tags]);
}

export function listQueues(database: Queryable): Promise<KnownQueue[]> {
  return database.rows(
    `select tags, coalesce(drained_at > now() - ${DRAINED_WITHIN}, false) "isDrained" from aibridge_queues order by tags`,
  );
}

/**
 * The queues that a recorder with these tags drains, which are noted as drained: those all of whose tags it has. The
 * untagged queue is only for a recorder with none.
 */
export async function claimQueues(database: Queryable, tags: readonly string[]): Promise<string[][]> {
  const rows = await database.rows<{ tags: string[] }>(
    `update aibridge_queues set drained_at = now() where tags in (
       select tags from aibridge_queues where tags <@ $1 and (tags = '{}') = ($1::text[] = '{}') order by tags for update
     ) returning tags`,
    [tags],
  );
  return rows.map((row) => row.tags);
}
