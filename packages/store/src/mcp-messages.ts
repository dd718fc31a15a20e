import type { Queryable } from './database.ts';

export async function postMcpMessage(database: Queryable, id: string, sealed: Buffer, lifeMs: number): Promise<void> {
  await database.rows(
    `insert into aibridge_mcp_messages (id, sealed, expires_at) values ($1, $2, now() + $3 * interval '1 millisecond')
     on conflict (id) do nothing`,
    [id, sealed, lifeMs],
  );
}

export function listMcpMessages(database: Queryable): Promise<{ id: string; isReceived: boolean }[]> {
  return database.rows('select id, sealed is null as "isReceived" from aibridge_mcp_messages where expires_at > now()');
}

export async function readMcpMessage(database: Queryable, id: string): Promise<Buffer | undefined> {
  const [row] = await database.rows<{ sealed: Buffer | null }>(
    'select sealed from aibridge_mcp_messages where id = $1',
    [id],
  );
  return row?.sealed ?? undefined;
}

export async function markMcpMessageReceived(database: Queryable, id: string): Promise<void> {
  await database.rows('update aibridge_mcp_messages set sealed = null where id = $1', [id]);
}

export async function deleteMcpMessage(database: Queryable, id: string): Promise<void> {
  await database.rows('delete from aibridge_mcp_messages where id = $1', [id]);
}
