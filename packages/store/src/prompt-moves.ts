import type { Queryable } from './database.ts';

// A prompt belongs to the request that got it answered. These statements move it there, and may run any number of times.

/** Whether any attempt at the prompt of `i` could have a retry or be one. For most, this one look is all. */
export const MAY_REPEAT = `(
  select true from aibridge_interceptions where metadata ->> 'attempt_key' = i.metadata ->> 'attempt_key'
    and (status in ('failed', 'cancelled', 'abandoned') or metadata ?| array['retry_count', 'prompt_id']) limit 1
)`;

const attemptsOf = (of: string, side: '<' | '>', limit: number): string => `
  select * from aibridge_interceptions other
  where other.metadata ->> 'attempt_key' = ${of}.metadata ->> 'attempt_key' and (other.started_at, other.id) ${side} (${of}.started_at, ${of}.id)
  order by other.started_at ${side === '<' ? 'desc' : ''}, other.id ${side === '<' ? 'desc' : ''} limit ${limit}`;

/**
 * The next request with the same prompt at the same place in a conversation is a retry if this one had come to nothing,
 * or if the client says so. A prompt is deleted only where a later attempt has the very same, and its context is kept.
 * A row that is locked is left for the next roll-up, which runs this again. The roll-up skips locked rows too, so a
 * recorder that locks one here brings it there as well.
 */
const DROP_RETRIED = `
  with touched as (
    select id, started_at, metadata from aibridge_interceptions i where id = any($1) and metadata ? 'attempt_key' and ${MAY_REPEAT}
  ), found as materialized (
    select i.id, i.initiator_id, i.started_at, i.metadata, next.id next_id
    from aibridge_interceptions i, lateral (${attemptsOf('i', '>', 1)}) next
    where i.id = any(array(select id from touched union select earlier.id from touched, lateral (${attemptsOf('touched', '<', 1)}) earlier))
      and next.started_at < coalesce(i.ended_at, i.started_at) + interval '1 hour'
      and (next.metadata ? 'retry_count' or next.metadata -> 'prompt_id' = i.metadata -> 'prompt_id'
        or (i.status in ('failed', 'cancelled', 'abandoned') and next.started_at > i.ended_at - interval '2 seconds'))
  ), retried as materialized (
    select found.* from found join aibridge_interceptions i using (id) for update of i skip locked
  ), dropped as (
    delete from aibridge_user_prompts p using retried r
    where p.interception_id = r.id and exists (
      select from (${attemptsOf('r', '>', 100)}) later join aibridge_user_prompts same on same.interception_id = later.id where same.prompt = p.prompt
    ) returning r.initiator_id, r.id, r.started_at, r.next_id, p.id prompt_id, p.metadata ->> 'context' context
  ), kept as (
    insert into aibridge_context_texts select initiator_id, prompt_id, id, -1, 'user', context, started_at from dropped d
    where context is not null and not exists (select from aibridge_user_prompts where interception_id = d.next_id and metadata ->> 'context' = d.context)
    on conflict do nothing
  ), noted as (insert into aibridge_unrolled (interception_id) select id from found where $2 or id not in (select id from retried))
  update aibridge_interceptions i set metadata = i.metadata || jsonb_build_object('retried_as', r.next_id)
  from retried r where i.id = r.id and i.metadata ->> 'retried_as' is distinct from r.next_id::text`;

/**
 * A message that was put into a conversation at the provider is answered by the next request that names it and completes.
 * One that is due to be erased stays where erasure will find it.
 */
const TAKE_ADDED = `
  update aibridge_user_prompts p set interception_id = answer.id
  from aibridge_interceptions answer, lateral (
    select id from aibridge_interceptions where metadata ->> 'adds_to' = answer.metadata ->> 'conversation_id'
      and initiator_id = answer.initiator_id and started_at <= answer.started_at
      and not exists (select from users where id = answer.initiator_id and erased_at >= started_at)
    order by started_at desc limit 100
  ) addition
  where answer.id = any($1) and answer.status = 'completed' and p.interception_id = addition.id`;

export async function dropRetriedPrompts(
  transaction: Queryable,
  interceptionIds: string | string[],
  by: 'recorder' | 'roll-up',
): Promise<void> {
  await transaction.rows(DROP_RETRIED, [interceptionIds, by === 'recorder']);
}

export async function takeAddedPrompts(transaction: Queryable, interceptionIds: string[]): Promise<void> {
  await transaction.rows(TAKE_ADDED, [interceptionIds]);
}
