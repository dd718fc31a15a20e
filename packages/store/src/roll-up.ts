import type { Database } from './database.ts';
import { eraseLate } from './erase.ts';
import { joinFollowers } from './followers.ts';
import { placeMcpCalls } from './mcp-calls.ts';
import { dropRetriedPrompts } from './prompt-moves.ts';
import { planMovesToServedModels } from './served-models.ts';
import { SESSION_ID, shortenChains } from './session-roots.ts';

export const ROLL_UP_BATCH = 5000;

const COUNTS = [
  'requests',
  'failed',
  'input_tokens',
  'output_tokens',
  'cache_read_input_tokens',
  'cache_write_input_tokens',
];
/** Triggers on `aibridge_unrolled` add the others, and the ledger, so that an older release's roll-up adds them too. */
const MEASURES = [...COUNTS, 'cost_micros', 'unpriced_rounds'];

const each = (names: readonly string[], spell: (name: string) => string): string => names.map(spell).join(', ');
const SUMS = each(MEASURES, (name) => `sum(${name})`);
const ADDED = each(MEASURES, (name) => `${name} = kept.${name} + excluded.${name}`);

/** A round whose interception has not arrived waits for it. Notes are never updated, so they keep their places. */
const CHOOSE = `
  select array_agg(ctid)::text places, array_agg(distinct interception_id)::text ids from (
    select ctid, interception_id from aibridge_unrolled u where (select true from aibridge_interceptions where id = u.interception_id) limit ${ROLL_UP_BATCH}
  ) notes`;

const TAKE = `
  with taken as (
    delete from aibridge_unrolled where ctid = any($1::tid[]) returning *
  ), summed as (
    select interception_id id, count(*) size, ${each(COUNTS, (name) => `sum(${name}) ${name}`)},
      coalesce(sum(cost_micros), 0) cost_micros, count(*) filter (where cost_micros is null) unpriced_rounds
    from taken group by 1
  )
  select json_agg(summed)::text changes, coalesce(sum(size), 0)::int size from summed`;

const ANSWERS = `metadata ->> 'answers_tool_call_id'`;

/** Some servers give every call the same id, so the calls that are looked at must be few. */
const callerBetween = (from: string, to: string): string => `(
  select p.id from aibridge_tool_usages t, lateral (select * from aibridge_interceptions where id = t.interception_id limit 1) p
  where t.provider_tool_call_id = c.call_id and t.created_at between c.started_at + interval '${from}' and c.started_at + interval '${to}'
    and p.initiator_id = c.initiator_id and p.client_session_id is not distinct from c.client_session_id
    and (p.started_at, p.id) < (c.started_at, c.id)
  order by t.created_at desc limit 1
)`;

/**
 * A request's parent is the one whose tool call it answers. Either may be recorded first, so both ends are looked at.
 * A row that a recorder is writing is skipped: that write brings it here again.
 */
const LINK = `
  with children as (
    select id, initiator_id, client_session_id, started_at, ${ANSWERS} call_id from aibridge_interceptions
    where thread_parent_id is null and ${ANSWERS} is not null and id = any($1::uuid[] || array(
      select waiting.id from aibridge_tool_usages t, lateral (
        select id from aibridge_interceptions where thread_parent_id is null and ${ANSWERS} = t.provider_tool_call_id
          and started_at > t.created_at - interval '1 minute' order by started_at limit 20
      ) waiting where t.interception_id = any($1)
    )) for update skip locked
  )
  update aibridge_interceptions i set thread_parent_id = parent.id
  from children c, lateral (${callerBetween('-7 days', '0')} union all ${callerBetween('0', '1 minute')} limit 1) parent
  where i.id = c.id returning i.id, i.client_session_id is null "isUnnamed"`;

const ON_SESSION = `on conflict (id, initiator_id) do update set ${ADDED},
    first_interception_id = case when excluded.started_at < kept.started_at then excluded.first_interception_id else kept.first_interception_id end,
    started_at = least(kept.started_at, excluded.started_at), last_active_at = greatest(kept.last_active_at, excluded.last_active_at)`;

/** A request that was taken for the start of a session, until its parent came. */
const MERGE = `
  with moved as (
    delete from aibridge_sessions s using aibridge_interceptions i
    where i.id = any($1) and s.id = i.id::text and s.initiator_id = i.initiator_id returning s.*, ${SESSION_ID} session_id
  )
  insert into aibridge_sessions as kept
  select session_id, initiator_id, (array_agg(first_interception_id order by started_at))[1], min(client), min(started_at), max(last_active_at), ${SUMS}
  from moved group by 1, 2 ${ON_SESSION}`;

const ADD = `
  with changed as materialized (
    select c.*, i.initiator_id, i.provider_name, i.model, i.client, i.started_at, coalesce(i.ended_at, i.started_at) active_at,
      (i.started_at at time zone 'UTC')::date "day", ${SESSION_ID} session_id
    from json_to_recordset($1) c (id uuid, ${each(MEASURES, (name) => `${name} bigint`)}),
      lateral (select * from aibridge_interceptions where id = c.id limit 1) i
  ), days as (
    insert into aibridge_daily_usage as kept
    select case when initiator_id is null then 'model' when model is null then 'user' else 'detail' end, day,
      coalesce(initiator_id, '00000000-0000-0000-0000-000000000000'), coalesce(provider_name, ''), coalesce(model, ''), coalesce(client, ''), ${SUMS}
    from changed group by day, grouping sets ((initiator_id, provider_name, model, client), (initiator_id), (provider_name, model, client))
    on conflict (level, day, initiator_id, provider, model, client) do update set ${ADDED}
  )
  insert into aibridge_sessions as kept
  select session_id, initiator_id, (array_agg(id order by started_at, id))[1], min(client), min(started_at), max(active_at), ${SUMS}
  from changed group by 1, 2 ${ON_SESSION}`;

/** Brings one batch of new records into threads, sessions and daily usage, exactly once. Returns its size. */
export function rollUp(database: Database): Promise<number> {
  return database.transaction(async (transaction) => {
    // Plans are for a few thousand rows, whatever the estimates say.
    await transaction.rows(`set local jit = off; select pg_advisory_xact_lock(hashtext('aibridge roll-up'))`);
    const [{ places, ids } = {}] = await transaction.rows<{ places?: string; ids?: string }>(CHOOSE);
    if (!ids) return 0;
    // From here on rows are looked up one by one, so that a batch costs the same however large the tables are.
    await transaction.rows(
      'set local enable_seqscan = off; set local enable_hashjoin = off; set local enable_mergejoin = off',
    );
    // Before the notes are taken, since their triggers look for sessions too.
    await shortenChains(transaction, ids);
    const moveToServedModels = await planMovesToServedModels(transaction, places, ids);
    const [taken] = await transaction.rows<{ changes: string; size: number }>(TAKE, [places]);
    await moveToServedModels?.();
    const linked = await transaction.rows<{ id: string; isUnnamed: boolean }>(LINK, [ids]);
    await dropRetriedPrompts(transaction, ids, 'roll-up');
    const followers = await joinFollowers(transaction, ids);
    const calls = await placeMcpCalls(transaction, ids);
    const joined = [...linked.filter(({ isUnnamed }) => isUnnamed), ...followers, ...calls].map(({ id }) => id);
    if (joined.length > 0) {
      await shortenChains(transaction, joined);
      await transaction.rows(MERGE, [joined]);
    }
    await transaction.rows(ADD, [taken?.changes]);
    await eraseLate(transaction, ids);
    return taken?.size ?? 0;
  });
}
