import type { AuditRecord } from '@aibridge/records';
import type { Queryable } from './database.ts';
import { FORGET_DEFINITIONS } from './mcp-definitions.ts';

const BATCH = 1000;
const ERASED = `metadata = metadata - 'context' - 'error' || '{"erased": true}'`;

async function eraseInterceptions(database: Queryable, found: readonly { id: string }[]): Promise<void> {
  if (found.length === 0) return;
  await database.rows(
    `with prompts as (update aibridge_user_prompts set prompt = '', ${ERASED} where interception_id = any($1)),
       thoughts as (delete from aibridge_model_thoughts where interception_id = any($1)),
       tools as (
         update aibridge_tool_usages set input = '', invocation_error = case when invocation_error is not null then 'failed' end, ${ERASED}
         where interception_id = any($1)
       ),
       loose as (update aibridge_loose_content set initiator_id = null where interception_id = any($1))
     update aibridge_interceptions set ${ERASED} where id = any($1)`,
    [found.map(({ id }) => id).sort()],
  );
}

/** An alert keeps its key, by which it is not raised again. Its subject is an id. */
const FORGET = `
  with rounds as (delete from aibridge_hidden_rounds where initiator_id = $1::uuid),
    ${FORGET_DEFINITIONS},
    alerts as (
      update aibridge_alerts set fields = fields - array['name', 'owner', 'group'],
        text = 'A budget of a user whose content has been erased reached ' || (fields ->> 'percent') || '%.'
      where type = 'budget' and fields ->> 'subject' = any(array(select 'key:' || id from api_keys where user_id = $1) || ('user:' || $1))
    )
  update users set erased_at = now() where id = $1`;

/** Blanks all that a user has typed or a model has written for them, and keeps the counts. Returns for how many interceptions. */
export async function eraseContent(database: Queryable, userId: string): Promise<number> {
  await database.rows(FORGET, [userId]);
  const loose = 'select interception_id id from aibridge_loose_content where initiator_id = $1';
  await eraseInterceptions(database, await database.rows(loose, [userId]));
  let after = { at: '-infinity', id: userId };
  for (let total = 0; ; ) {
    const batch = await database.rows<typeof after>(
      `select to_json(started_at) #>> '{}' "at", id from aibridge_interceptions where initiator_id = $1 and (started_at, id) > ($2, $3)
       order by started_at, id limit ${BATCH}`,
      [userId, after.at, after.id],
    );
    await eraseInterceptions(database, batch);
    total += batch.length;
    if (batch.length < BATCH) return total;
    after = batch.at(-1) ?? after;
  }
}

/** An interception that is locked is put off until the next roll-up. */
const LATE = `
  with due as materialized (
    select id from aibridge_interceptions i where id = any($1) and exists (select from users where erased_at is not null)
      and (metadata ? 'erased' or started_at <= (select erased_at from users where id = i.initiator_id))
  ), held as materialized (select id from aibridge_interceptions where id = any(array(select id from due)) for update skip locked),
    put_off as (insert into aibridge_unrolled (interception_id) select id from due except select id from held)
  select id from held`;

/**
 * Erases those of the interceptions that began before their user's erasure. A writer does so at once. The roll-up does it
 * again, for a write that crossed the erasure and for the recorders of older releases.
 */
export async function eraseLate(transaction: Queryable, ids: string | string[]): Promise<void> {
  await eraseInterceptions(transaction, await transaction.rows(LATE, [ids]));
}

const LOOSE_AND_DUE = `
  select interception_id id from aibridge_loose_content l
  where created_at <= (select erased_at from users where id = l.initiator_id)`;

/** The same for content whose interception may be missing. Returns for how many. */
export async function eraseLoose(database: Queryable): Promise<number> {
  const due = await database.rows<{ id: string }>(`${LOOSE_AND_DUE} limit ${BATCH}`);
  await eraseInterceptions(database, due);
  return due.length;
}

/** For records that this transaction has just written. */
export async function eraseWritten(transaction: Queryable, records: readonly AuditRecord[]): Promise<void> {
  const ids = new Set(records.flatMap((record) => (record.kind === 'interception' ? record.id : [])));
  const apart = records.flatMap((record) =>
    record.kind === 'interception' || record.kind === 'token_usage' || ids.has(record.interceptionId) ? [] : record,
  );
  const apartIds = apart.map(({ interceptionId }) => interceptionId);
  if (apart.length > 0) {
    await transaction.rows(
      `update aibridge_loose_content set initiator_id = given.initiator from unnest($1::uuid[], $2::uuid[]) given (id, initiator)
       where interception_id = given.id and given.initiator is not null`,
      [apartIds, apart.map(({ initiatorId }) => initiatorId)],
    );
    const due = await transaction.rows<{ id: string }>(`${LOOSE_AND_DUE} and interception_id = any($1)`, [apartIds]);
    await eraseInterceptions(transaction, due);
  }
  await eraseLate(transaction, [...ids, ...apartIds]);
}
