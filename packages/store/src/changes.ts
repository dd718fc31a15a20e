import type { Change } from '@aibridge/api';
import type { Queryable } from './database.ts';

export async function logChange(
  database: Queryable,
  actor: { id: string; username: string },
  action: string,
  details: object,
): Promise<void> {
  await database.rows('insert into aibridge_changes (actor_id, actor, action, details) values ($1, $2, $3, $4)', [
    actor.id,
    actor.username,
    action,
    JSON.stringify(details),
  ]);
}

/** Newest first; of one actor, or of all. */
export function listChanges(
  database: Queryable,
  actorId: string | undefined,
  afterId: number | undefined,
  limit: number,
): Promise<Change[]> {
  return database.rows(
    `select id::float8, made_at, actor_id, actor, action, details from aibridge_changes c
     where ($1::uuid is null or actor_id = $1) and ($2::bigint is null or id < $2) order by c.id desc limit $3`,
    [actorId, afterId, limit],
  );
}
