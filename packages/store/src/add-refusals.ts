import { MAX_REFUSED_MODELS, OTHER_MODELS } from '@aibridge/api';
import { type Queryable, sqlState } from './database.ts';

const UNTRANSLATABLE_CHARACTER = '22P05';

/** Refusals within one hour of UTC. Times are in milliseconds since 1970. */
export interface RefusalCount {
  userId: string;
  reason: string;
  model: string | null;
  count: number;
  firstAt: number;
  lastAt: number;
}

export interface RefusalBatch {
  replicaId: string;
  /** From 1 up. A replica sends the next only when this one has been acknowledged. */
  number: number;
  counts: readonly RefusalCount[];
}

/** Rows are written in the order of their key, so that replicas cannot deadlock. */
const ADD = `
  with fresh as (
    insert into aibridge_replicas as r (id, seen_at, refusal_batch) values ($1, now(), $2)
    on conflict (id) do update set refusal_batch = $2 where r.refusal_batch < $2 returning id
  ), given as (
    select "userId" initiator_id, to_timestamp("firstAt" / 3600000 * 3600) "hour", reason, model, count,
      to_timestamp("firstAt" / 1000.0) first_at, to_timestamp("lastAt" / 1000.0) last_at
    from fresh, json_to_recordset($3) c ("userId" uuid, reason text, model text, count bigint, "firstAt" bigint, "lastAt" bigint)
  ), placed as (
    select g.*, is_new,
      taken + count(*) filter (where is_new) over (partition by initiator_id, hour, reason order by first_at, model) place
    from given g, lateral (
      select count(*) taken, g.model <> $4 and count(*) filter (where r.model = g.model) = 0 is_new from aibridge_refusals r
      where (r.initiator_id, r.hour, r.reason) = (g.initiator_id, g.hour, g.reason) and r.model <> $4
    ) stored
  )
  insert into aibridge_refusals as r (initiator_id, hour, reason, model, count, first_at, last_at)
  select initiator_id, hour, reason, case when is_new and place > ${MAX_REFUSED_MODELS} then $4 else model end,
    sum(count), min(first_at), max(last_at)
  from placed group by 1, 2, 3, 4 order by 1, 2, 3, 4
  on conflict (initiator_id, hour, reason, coalesce(model, '')) do update set count = r.count + excluded.count,
    first_at = least(r.first_at, excluded.first_at), last_at = greatest(r.last_at, excluded.last_at)`;

/** Adds a batch once, however often it is sent. Models for which a user has no rows left count as `OTHER_MODELS`. */
export async function addRefusals(database: Queryable, { replicaId, number, counts }: RefusalBatch): Promise<void> {
  const add = (rows: readonly RefusalCount[]): Promise<unknown> =>
    database.rows(ADD, [replicaId, number, JSON.stringify(rows), OTHER_MODELS]);
  await add(counts).catch((error: unknown) => {
    if (sqlState(error) !== UNTRANSLATABLE_CHARACTER) throw error;
    // In a database that is not UTF-8, one user's model name would otherwise hold up everyone's counts for good.
    return add(counts.map((one) => ({ ...one, model: one.model?.replace(/[^ -~]/gu, '?') ?? null })));
  });
}
