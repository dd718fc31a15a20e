import type { Queryable } from './database.ts';
import { IS_UNUSED } from './mcp-definitions.ts';
import { SESSION_ID } from './session-roots.ts';

export const UPKEEP_BATCH = 500;

const ago = (milliseconds: string): string => `now() - ${milliseconds} * interval '1 millisecond'`;

export async function markAlive(database: Queryable, replicaId: string, abandonAfterMs: number): Promise<void> {
  await database.rows(
    `insert into aibridge_replicas (id, seen_at, abandon_after_ms) values ($1, now(), $2)
     on conflict (id) do update set (seen_at, abandon_after_ms) = (now(), $2)`,
    [replicaId, abandonAfterMs],
  );
}

/** Each of the following does one batch, which recorders can take side by side, and returns its size. */

/** An end that arrives afterwards, from a queue that was behind, still replaces `abandoned`. */
export async function closeAbandoned(database: Queryable, silentMs: number): Promise<number> {
  const closed = await database.rows(
    `update aibridge_interceptions i set status = 'abandoned', ended_at = greatest(i.started_at, dead.seen_at)
     from (
       select o.id, r.seen_at from aibridge_interceptions o left join aibridge_replicas r on r.id = o.metadata ->> 'replica'
       where o.status = 'in_progress' and coalesce(r.seen_at, o.started_at) < ${ago('greatest($1, r.abandon_after_ms)')}
       order by o.id limit ${UPKEEP_BATCH} for update of o skip locked
     ) dead where i.id = dead.id returning i.id`,
    [silentMs],
  );
  return closed.length;
}

const DELETE_DETAILS = ['token_usages', 'user_prompts', 'tool_usages', 'model_thoughts']
  .map(
    (name) => `${name} as (delete from aibridge_${name} where interception_id = any(array(select id from old_ones)))`,
  )
  .join(', ');
const HAS_INTERCEPTION = '(select true from aibridge_interceptions where id = interception_id)';

/** What is left of a thread without a session is linked to the id of its start, by which it is known. */
export async function deleteOldInterceptions(database: Queryable, ageMs: number): Promise<number> {
  const deleted = await database.rows(
    `with old_ones as (
       select id from aibridge_interceptions where started_at < ${ago('$1')} and status <> 'in_progress'
       order by started_at limit ${UPKEEP_BATCH} for update skip locked
     ), ${DELETE_DETAILS},
     orphans as (
       update aibridge_interceptions i set thread_parent_id = (${SESSION_ID})::uuid
       where thread_parent_id = any(array(select id from old_ones)) and client_session_id is null and id not in (select id from old_ones)
     )
     delete from aibridge_interceptions where id = any(array(select id from old_ones)) returning id`,
    [ageMs],
  );
  return deleted.length;
}

/** Records that came after retention had deleted their interception, or whose interception never came. */
export async function deleteOldLooseContent(database: Queryable, ageMs: number): Promise<number> {
  const deleted = await database.rows(
    `with old_ones as (
       select interception_id id from aibridge_loose_content where created_at < ${ago('$1')} and ${HAS_INTERCEPTION} is null
       limit ${UPKEEP_BATCH} for update skip locked
     ), ${DELETE_DETAILS}
     delete from aibridge_loose_content where interception_id = any(array(select id from old_ones)) returning 1`,
    [ageMs],
  );
  return deleted.length;
}

export function deleteOldSessions(database: Queryable, ageMs: number): Promise<number> {
  return deleteBatch(database, 'aibridge_sessions', `last_active_at < ${ago('$1')}`, [ageMs]);
}

export function deleteOldRefusals(database: Queryable, ageMs: number): Promise<number> {
  return deleteBatch(database, 'aibridge_refusals', `last_at < ${ago('$1')}`, [ageMs]);
}

export function deleteOldMcpChanges(database: Queryable, ageMs: number): Promise<number> {
  return deleteBatch(database, 'aibridge_mcp_changes', `seen_at < ${ago('$1')}`, [ageMs]);
}

/** For a write that crossed the deletion, and for a user whom an older release has deleted. */
const OF_DELETED_USER = 'user_id in (select id from users where deleted)';

const EXPIRED = {
  aibridge_alerts: `raised_at < now() - interval '40 days'`,
  aibridge_hidden_rounds: 'expires_at <= now()',
  aibridge_mcp_changes: OF_DELETED_USER,
  aibridge_mcp_lists: `user_id is not null and (listed_at < now() - interval '30 days' or ${OF_DELETED_USER})`,
  aibridge_mcp_definitions: `${OF_DELETED_USER} or ctid in (
    select ctid from aibridge_mcp_definitions d where seen_at < now() - interval '1 hour' and ${IS_UNUSED})`,
  aibridge_mcp_links: 'expires_at <= now()',
  aibridge_mcp_messages: 'expires_at <= now()',
  aibridge_sign_ins: 'expires_at <= now()',
  aibridge_unrolled: `added_at < now() - interval '30 days' and ${HAS_INTERCEPTION} is null`,
  aibridge_loose_content: HAS_INTERCEPTION,
  aibridge_repricings: `due_at is null and created_at < now() - interval '400 days'`,
  aibridge_replicas: `seen_at < now() - interval '7 days'`,
  aibridge_retention_settings: `seen_at < now() - interval '1 day'`,
  aibridge_stored_objects: `kind <> 'conversation' and created_at < now() - interval '90 days'`,
  aibridge_spend: `starts_at < now() - interval '70 days'`,
  aibridge_group_set_spend: `day < now() - interval '70 days'`,
  aibridge_group_sets: `last_day < now() - interval '72 days'`,
  aibridge_reads: `read_at < now() - interval '400 days'`,
};

export const EXPIRING_TABLES = Object.keys(EXPIRED) as (keyof typeof EXPIRED)[];

/** Working state that is of no more use. */
export function deleteExpired(database: Queryable, table: keyof typeof EXPIRED): Promise<number> {
  return deleteBatch(database, table, EXPIRED[table]);
}

async function deleteBatch(database: Queryable, table: string, condition: string, values?: unknown[]): Promise<number> {
  const batch = `select ctid from ${table} where ${condition} limit ${UPKEEP_BATCH} for update skip locked`;
  return (await database.rows(`delete from ${table} where ctid = any(array(${batch})) returning 1`, values)).length;
}
