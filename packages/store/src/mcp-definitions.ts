import type { Queryable } from './database.ts';

/** A tool, or a server's instructions. */
export interface StoredDefinition {
  digest: string;
  /** The same for all definitions of one tool. */
  subject: string;
  /** Fit to be shown. Null for the instructions. */
  tool: string | null;
  /** JSON. */
  definition: string;
  /** The server lists it only to some kinds of client. */
  conditional: boolean;
}

/** Whose list it is. One that all users share has no user. */
export interface ListOwner {
  serverId: string;
  userId: string | undefined;
}

export interface StoredList {
  digests: string[];
  logged: string[];
  /** It was read after the one that it is compared with. */
  isNewer: boolean;
}

const OWNED = `server_id = $1 and coalesce(user_id::text, '') = coalesce($2::text, '')`;
const READ_AT = `now() - $3::float8 * interval '1 millisecond'`;

/** The list `l` has the definition `d`, or had it when it was last logged. */
export const NAMES_IT = '(l.digests || l.logged) @> array[d.digest] and l.server_id = d.server_id';
export const IS_APPROVED =
  'exists (select from aibridge_mcp_approvals a where (a.server_id, a.digest) = (d.server_id, d.digest))';
export const IS_UNUSED = `not ${IS_APPROVED} and not exists (select from aibridge_mcp_lists l where ${NAMES_IT})`;

/** Notes that a list was read `ageMs` ago, if there is nothing else to note of it. Returns whether that was so. */
export async function confirmList(
  database: Queryable,
  { serverId, userId }: ListOwner,
  ageMs: number,
  digests: readonly string[],
  isPinned: boolean,
): Promise<boolean> {
  const confirmed = await database.rows(
    `update aibridge_mcp_lists set listed_at = greatest(listed_at, ${READ_AT})
     where ${OWNED} and digests = $4 and logged = digests
       and (not $5 or (select pinned_at from aibridge_mcp_servers where id = $1) is not null) returning 1`,
    [serverId, userId, ageMs, digests, isPinned],
  );
  return confirmed.length > 0;
}

/** Makes those who write of one server take turns, until their transactions end. */
export async function lockMcpServer(
  transaction: Queryable,
  serverId: string,
): Promise<{ isNew: boolean; wasPinned: boolean }> {
  // The limits free the lock if a replica freezes while it holds it.
  await transaction.rows(`set local idle_in_transaction_session_timeout = '10s'; set local lock_timeout = '15s'`);
  const made = await transaction.rows(
    'insert into aibridge_mcp_servers (id) values ($1) on conflict do nothing returning 1',
    [serverId],
  );
  const [server] = await transaction.rows<{ wasPinned: boolean }>(
    'select pinned_at is not null "wasPinned" from aibridge_mcp_servers where id = $1 for update',
    [serverId],
  );
  return { isNew: made.length > 0, wasPinned: server?.wasPinned === true };
}

export async function findList(
  database: Queryable,
  { serverId, userId }: ListOwner,
  ageMs: number,
): Promise<StoredList | undefined> {
  const [list] = await database.rows<StoredList>(
    `select digests, logged, listed_at > ${READ_AT} "isNewer" from aibridge_mcp_lists where ${OWNED}`,
    [serverId, userId, ageMs],
  );
  return list;
}

export async function knownDigests(
  database: Queryable,
  serverId: string,
  digests: readonly string[],
): Promise<Set<string>> {
  const known = await database.rows<{ digest: string }>(
    'select digest from aibridge_mcp_definitions where server_id = $1 and digest = any($2)',
    [serverId, digests],
  );
  return new Set(known.map(({ digest }) => digest));
}

export function findDefinitions(
  database: Queryable,
  serverId: string,
  digests: readonly string[],
): Promise<StoredDefinition[]> {
  return database.rows(
    'select digest, subject, tool, definition, conditional from aibridge_mcp_definitions where server_id = $1 and digest = any($2)',
    [serverId, digests],
  );
}

export async function weighDefinitions(
  database: Queryable,
  serverId: string,
): Promise<{ count: number; bytes: number }> {
  const [weight] = await database.rows<{ count: number; bytes: number }>(
    `select count(*)::int, coalesce(sum(octet_length(definition)), 0)::float8 bytes from aibridge_mcp_definitions where server_id = $1`,
    [serverId],
  );
  return weight as { count: number; bytes: number };
}

/** `unknown` has those of the list's definitions that are not stored yet, and `left` the digests that it may have lost. */
export async function saveList(
  transaction: Queryable,
  { serverId, userId }: ListOwner,
  ageMs: number,
  list: Omit<StoredList, 'isNewer'> & { unknown: readonly StoredDefinition[]; taken: string[]; left: string[] },
): Promise<void> {
  await transaction.rows(
    `with shared as (
       update aibridge_mcp_definitions set seen_at = now(), user_id = case when user_id = $2 then user_id end
       where server_id = $1 and digest = any($4)
     )
     insert into aibridge_mcp_definitions (server_id, user_id, digest, subject, tool, definition, conditional)
     select $1, $2, given.*
     from json_to_recordset($3) given (digest text, subject text, tool text, definition text, conditional boolean)`,
    [serverId, userId, JSON.stringify(list.unknown), list.taken],
  );
  // A server has one shared list or its users' own, and its settings may have changed from one sort to the other.
  await transaction.rows(
    `with former as (delete from aibridge_mcp_lists where server_id = $1 and (user_id is null) <> ($2::uuid is null)),
       told as (update aibridge_mcp_servers set lists_version = gen_random_uuid() where id = $1)
     insert into aibridge_mcp_lists (server_id, user_id, listed_at, digests, logged) values ($1, $2, ${READ_AT}, $4, $5)
     on conflict (server_id, coalesce(user_id::text, '')) do update
     set (listed_at, digests, logged) = (excluded.listed_at, excluded.digests, excluded.logged)`,
    [serverId, userId, ageMs, list.digests, list.logged],
  );
  await transaction.rows(
    `delete from aibridge_mcp_definitions d where server_id = $1 and digest = any($2) and ${IS_UNUSED}`,
    [serverId, list.left],
  );
}

/** Clauses of a `with` that delete what only the user `$1` was offered. An approval stays, as a digest. */
export const FORGET_DEFINITIONS = ['lists', 'definitions', 'changes']
  .map((name) => `mcp_${name} as (delete from aibridge_mcp_${name} where user_id = $1::uuid)`)
  .join(', ');
