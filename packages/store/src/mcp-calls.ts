import { MCP_PROVIDER } from '@aibridge/records';
import type { Queryable } from './database.ts';

// A call through the MCP endpoint that names no session would be a session of its own. These statements find it one.

/** Spelt so that the rows are found by their ids, and never by an index of providers or of unlinked requests. */
const IS_CALL = `provider || '' = '${MCP_PROVIDER}'`;
const IS_LOOSE = `${IS_CALL} and thread_parent_id is null and client_session_id is null`;
const CALL_ID = `metadata ->> 'answers_tool_call_id'`;
/** An agent may run a call while the reply that holds it is still streaming, and so is not yet recorded. */
const LONGEST_REPLY = `interval '30 minutes'`;

/**
 * A call joins the thread of the model's call that it carries out. Either may be recorded first, so both ends are looked
 * at. One that others already follow stays with them.
 */
const JOIN_CONVERSATION = `
  with calls as materialized (
    select id, initiator_id, started_at, ${CALL_ID} call_id from aibridge_interceptions i
    where ${IS_LOOSE} and metadata ? 'answers_tool_call_id' and id = any($1::uuid[] || array(
      select waiting.id from aibridge_tool_usages t, lateral (
        select id from aibridge_interceptions where thread_parent_id is null and ${CALL_ID} = t.provider_tool_call_id
          and started_at > t.created_at - ${LONGEST_REPLY} order by started_at limit 20
      ) waiting where t.interception_id = any($1)
    )) and (select true from aibridge_interceptions where thread_parent_id = i.id limit 1) is null
    for update skip locked
  )
  update aibridge_interceptions i set thread_parent_id = parent.id, client_session_id = parent.client_session_id
  from calls c, lateral (
    select p.id, p.client_session_id from aibridge_tool_usages t,
      lateral (select * from aibridge_interceptions where id = t.interception_id limit 1) p
    where t.provider_tool_call_id = c.call_id and t.created_at between c.started_at - interval '1 day' and c.started_at + ${LONGEST_REPLY}
      and p.initiator_id = c.initiator_id and (p.started_at, p.id) < (c.started_at, c.id)
    order by t.created_at desc limit 1
  ) parent where i.id = c.id returning i.id`;

/** The user's last requests before the call `c`. They are read in the order of an index, and only as far as needed. */
const BEFORE = `(
  select id, provider, client, client_session_id, started_at, metadata from aibridge_interceptions
  where initiator_id = c.initiator_id and (started_at, id) < (c.started_at, c.id) order by started_at desc, id desc limit 50
) earlier`;
const IS_RECENT = `client = c.client and started_at > c.started_at - interval '30 minutes'`;

/**
 * Otherwise it follows the same client's last such call of the past half hour. One that names a model's call waits for
 * that instead, if the client's model traffic comes through the gateway too. A call may be recorded after the next one.
 */
const FOLLOW_LAST_CALL = `
  with calls as materialized (
    select * from aibridge_interceptions where ${IS_LOOSE} and id = any($1::uuid[] || array(
      select next.id from aibridge_interceptions p, lateral (
        select id from aibridge_interceptions where initiator_id = p.initiator_id and (started_at, id) > (p.started_at, p.id)
        order by started_at, id limit 1
      ) next where p.id = any($1) and p.${IS_CALL}
    )) for update skip locked
  )
  update aibridge_interceptions i set thread_parent_id = last.id
  from calls c, lateral (
    select id from ${BEFORE} where ${IS_RECENT} and provider = c.provider and client_session_id is null
      and metadata ->> 'client_name' is not distinct from c.metadata ->> 'client_name' and (${CALL_ID} is null) = (c.${CALL_ID} is null)
      and (c.${CALL_ID} is null or (select true from ${BEFORE} where ${IS_RECENT} and provider <> c.provider limit 1) is null)
    order by started_at desc, id desc limit 1
  ) last where i.id = c.id returning i.id`;

const ANY_CALL = `select from aibridge_interceptions where provider = '${MCP_PROVIDER}' limit 1`;

/** Returns the calls that have left a session of their own. */
export async function placeMcpCalls(transaction: Queryable, ids: string): Promise<{ id: string }[]> {
  if ((await transaction.rows(ANY_CALL)).length === 0) return [];
  const joined = await transaction.rows<{ id: string }>(JOIN_CONVERSATION, [ids]);
  // With statistics from before a burst, Postgres would read and sort all of a user's requests for each call.
  await transaction.rows('set local enable_sort = off');
  const followers = await transaction.rows<{ id: string }>(FOLLOW_LAST_CALL, [ids]);
  await transaction.rows('set local enable_sort to default');
  return [...joined, ...followers];
}
