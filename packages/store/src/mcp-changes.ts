import type { McpChange } from '@aibridge/api';
import { where } from './conditions.ts';
import type { Queryable } from './database.ts';

export interface NewMcpChange {
  subject: string;
  tool: string | null;
  previous_digest: string | null;
  digest: string | null;
  difference: string;
}

export interface RecentMcpChange extends Omit<NewMcpChange, 'tool' | 'difference'> {
  id: number;
  user_id: string | null;
  isOfLastHour: boolean;
}

/** Those of the last day. */
export function recentMcpChanges(database: Queryable, serverId: string): Promise<RecentMcpChange[]> {
  return database.rows(
    `select id::float8, subject, previous_digest, digest, user_id, seen_at > now() - interval '1 hour' "isOfLastHour"
     from aibridge_mcp_changes where server_id = $1 and seen_at > now() - interval '1 day'`,
    [serverId],
  );
}

/** Keeps the server's newest `most` entries. */
export async function addMcpChanges(
  transaction: Queryable,
  { serverId, userId }: { serverId: string; userId: string | undefined },
  changes: readonly NewMcpChange[],
  most: number,
): Promise<void> {
  if (changes.length === 0) return;
  await transaction.rows(
    `insert into aibridge_mcp_changes (server_id, user_id, subject, tool, previous_digest, digest, difference)
     select $1, $2, given.*
     from json_to_recordset($3) given (subject text, tool text, previous_digest text, digest text, difference text)`,
    [serverId, userId, JSON.stringify(changes)],
  );
  await transaction.rows(
    `delete from aibridge_mcp_changes where server_id = $1
       and id <= (select id from aibridge_mcp_changes where server_id = $1 order by id desc offset $2 limit 1)`,
    [serverId, most],
  );
}

/** For changes that a second user has seen. */
export async function shareMcpChanges(database: Queryable, ids: readonly number[]): Promise<void> {
  if (ids.length > 0) await database.rows('update aibridge_mcp_changes set user_id = null where id = any($1)', [ids]);
}

const CONDITIONS = {
  server: (value: string) => `server_id = ${value}`,
  tool: (value: string) => `tool = ${value}`,
  after_id: (value: string) => `c.id < ${value}`,
};

/** Newest first. */
export function listMcpChanges(
  database: Queryable,
  filter: { server?: string | undefined; tool?: string | undefined; after_id?: number | undefined },
  limit: number,
): Promise<McpChange[]> {
  const values: unknown[] = [limit];
  return database.rows(
    `select id::float8, seen_at, server_id "server", tool, (select username from users where id = c.user_id) "user",
       case when previous_digest is null then 'added' when digest is null then 'removed' else 'changed' end "change",
       previous_digest, digest, difference
     from aibridge_mcp_changes c where ${where(CONDITIONS, filter, values)} order by c.id desc limit $1`,
    values,
  );
}
