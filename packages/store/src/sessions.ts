import type { Session } from '@aibridge/api';
import { isClient, OWNER_CONDITIONS, type OwnerFilter, where } from './conditions.ts';
import type { Queryable } from './database.ts';
import { measures } from './measures.ts';
import { SESSION_ID } from './session-roots.ts';

export interface SessionFilter extends OwnerFilter {
  id?: string | undefined;
  client?: string | undefined;
  /** A session fits if any part of it does. */
  started_after?: Date | undefined;
  started_before?: Date | undefined;
  cursor?: string | undefined;
}

const CONDITIONS = {
  ...OWNER_CONDITIONS,
  id: (value: string) => `id = ${value}`,
  client: isClient,
  started_after: (value: string) => `last_active_at >= ${value}`,
  started_before: (value: string) => `started_at < ${value}`,
  cursor: (value: string) =>
    `(last_active_at, first_interception_id) < (to_timestamp(0) + split_part(${value}, '_', 1)::bigint * interval '1 microsecond', split_part(${value}, '_', 2)::uuid)`,
};

/** The first prompt of the session `s`. Side requests and failed attempts may come before it. */
const OPENING = `
  with recursive attempts as (
    select id, model, started_at, metadata ->> 'retried_as' next, 1 depth from aibridge_interceptions
    where id = any(s.first_interception_id || array(
      select id from aibridge_interceptions where thread_parent_id = s.first_interception_id and metadata ->> 'follows' = 'prelude' limit 1
    ))
    union all select i.id, i.model, i.started_at, i.metadata ->> 'retried_as', depth + 1
    from attempts join aibridge_interceptions i on i.id = next::uuid where depth < 100
  )
  select model, left(prompt, 300) prompt from (
    select id, model, started_at from attempts union all (
      select id, model, started_at from aibridge_interceptions where client_session_id = s.id and initiator_id = s.initiator_id
      order by started_at, id limit 20
    )
  ) i, lateral (select prompt from aibridge_user_prompts where interception_id = i.id order by created_at, id limit 1) p
  order by started_at, i.id limit 1`;

/** The most recently active first. */
export function listSessions(database: Queryable, filter: SessionFilter, limit: number): Promise<Session[]> {
  const values: unknown[] = [limit];
  return database.rows(
    `select s.id, json_build_object('id', initiator_id, 'username', u.username) initiator, client, started_at, last_active_at, ${measures()},
       coalesce(opening.model, (select model from aibridge_interceptions where id = first_interception_id)) model, opening.prompt first_prompt,
       (select provider from aibridge_interceptions where id = first_interception_id) provider,
       (extract(epoch from last_active_at) * 1e6)::bigint || '_' || first_interception_id "cursor"
     from (
       select * from aibridge_sessions where ${where(CONDITIONS, filter, values)} order by last_active_at desc, first_interception_id desc limit $1
     ) s left join users u on u.id = initiator_id left join lateral (${OPENING}) opening on true
     order by last_active_at desc, first_interception_id desc`,
    values,
  );
}

export async function sessionOfInterception(
  database: Queryable,
  id: string,
  visibleTo: string | undefined,
): Promise<{ id: string; initiator: string } | undefined> {
  const sql = `select ${SESSION_ID} id, initiator_id initiator from aibridge_interceptions i where id = $1 and ($2::uuid is null or initiator_id = $2)`;
  return (await database.rows<{ id: string; initiator: string }>(sql, [id, visibleTo]))[0];
}

/** A page of a session's interceptions, oldest first, each with the first interception of its thread. */
export function listSessionMembers(
  database: Queryable,
  { id, initiator }: Session,
  afterId: string | undefined,
  limit: number,
): Promise<{ id: string; thread_id: string }[]> {
  return database.rows(
    `with recursive members as (
       select id, id thread_id, started_at from aibridge_interceptions i
       where initiator_id = $2 and (client_session_id = $1 or ((id = $3 or thread_parent_id = $3) and client_session_id is null))
         and (select true from aibridge_interceptions where id = i.thread_parent_id) is null
       union all
       select child.id, case when child.answers then thread_id else child.id end, child.started_at from members,
         lateral (select id, started_at, metadata ? 'answers_tool_call_id' answers from aibridge_interceptions where thread_parent_id = members.id offset 0) child
     )
     select id, thread_id from members
     where $4::uuid is null or (started_at, id) > (select started_at, id from aibridge_interceptions where id = $4)
     order by started_at, id limit $5`,
    [id, initiator.id, /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/.test(id) ? id : null, afterId, limit],
  );
}
