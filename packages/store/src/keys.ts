import type { ApiKey, Role } from '@aibridge/api';
import type { NamedBudget } from '@aibridge/records';
import { GENERAL_VERSION } from './access-changes.ts';
import { ALLOWED_MODELS } from './allowed-models.ts';
import { HOLDER_BUDGETS } from './budgets.ts';
import type { Database, Queryable } from './database.ts';
import { AWAITS_GROUPS, GROUP_STANDING, type GroupStanding } from './groups.ts';
import { SUBJECTS } from './subjects.ts';
import { ADMIN_USERNAME } from './users.ts';

/** All that is stored of a key's secret. */
export interface KeyDigest {
  hash: Buffer;
  hint: string;
}

export interface KeyHolder {
  /** Null for a user who has shown an external token. */
  keyId: string | null;
  userId: string;
  username: string;
  role: Role;
  /** In milliseconds since 1970. */
  expiresAt: number | null;
  erasedAt: number | null;
  /** The user, their groups and lastly the key, to all of which their spend counts. */
  subjects: string[];
  budgets: NamedBudget[];
  /** The user's own list, or else all that their groups' lists hold, or else the default. Null allows any. */
  allowedModels: string[] | null;
  /** Nothing is known of their groups, and a group's limit might be theirs. */
  awaitsGroups: boolean;
  /** For the rules of MCP servers. Unlike `subjects`, it stays when no budget applies. */
  standing: GroupStanding;
  /** The access version at the moment that this was read. */
  accessVersion: string;
}

/** The admin key has no hint, since a person chose it. */
export const hintOf = (id: string): string =>
  `(select coalesce(nullif(hint, ''), name) from api_keys where id = ${id})`;

/** Who made the key `k`, by the log of changes. */
export const LOGGED_MAKER = `(select actor_id from aibridge_changes where action = 'createKey' and details ->> 'id' = k.id::text limit 1)`;

/** `makers` is for a statement that adds to that table, and so cannot yet read it. */
export const selectKeys = (keys: string, makers = 'aibridge_key_makers'): string => `
  select k.id, k.user_id, u.username, k.name, k.hint, k.created_at, k.expires_at, k.revoked_at,
    case when k.revoked_at is not null then 'revoked' when k.expires_at <= now() then 'expired' else 'active' end status,
    (select username from users where id = coalesce(m.made_by, ${LOGGED_MAKER})) made_by, m.made_with, ${hintOf('m.made_with')} made_with_hint,
    exists (select from aibridge_key_makers where made_with = k.id) has_made_keys
  from ${keys} k join users u on u.id = k.user_id left join ${makers} m on m.key_id = k.id`;

const holders = (keyJoin: string): string => `
  select k.id "keyId", u.id "userId", u.username, u.role, (extract(epoch from k.expires_at) * 1000)::float8 "expiresAt", ${GENERAL_VERSION} "accessVersion",
    array_remove(subjects || ('key:' || k.id), null) subjects, ${HOLDER_BUDGETS} budgets, ${ALLOWED_MODELS} "allowedModels",
    ${AWAITS_GROUPS} "awaitsGroups", ${GROUP_STANDING} standing,
    (extract(epoch from u.erased_at) * 1000)::float8 "erasedAt"
  from users u ${keyJoin}, lateral (select ${SUBJECTS} subjects) s
  where k.revoked_at is null and not (u.deleted or u.disabled)`;

const HOLDERS = holders('join api_keys k on k.user_id = u.id');

export async function createKey(
  database: Queryable,
  key: KeyDigest & { userId: string; name: string; expiresAt: Date | null },
  maker?: { userId: string; keyId: string | null },
): Promise<ApiKey> {
  const [created] = await database.rows<ApiKey>(
    `with created as (
       insert into api_keys (user_id, name, secret_hash, hint, expires_at) values ($1, $2, $3, $4, $5) returning *
     ), noted as (
       insert into aibridge_key_makers select id, $6, $7 from created where $6::uuid is not null returning *
     ) ${selectKeys('created', 'noted')}`,
    [key.userId, key.name, key.hash, key.hint, key.expiresAt, maker?.userId, maker?.keyId],
  );
  return created as ApiKey;
}

/** Newest first; everyone's without a user. */
export function listKeys(
  database: Queryable,
  userId: string | undefined,
  afterId?: string,
  limit?: number,
): Promise<ApiKey[]> {
  const where = 'not u.deleted and ($1::uuid is null or k.user_id = $1)';
  const after = '($2::uuid is null or (k.created_at, k.id) < (select created_at, id from api_keys where id = $2))';
  return database.rows(
    `${selectKeys('api_keys')} where ${where} and ${after} order by k.created_at desc, k.id desc limit $3`,
    [userId, afterId, limit],
  );
}

export async function hasKey(database: Queryable, id: string, userId: string | undefined): Promise<boolean> {
  const sql = 'select from api_keys where id = $1 and ($2::uuid is null or user_id = $2)';
  return (await database.rows(sql, [id, userId])).length > 0;
}

/** Finds a key that is not revoked. Its expiry is left to the caller, who may keep the result. */
export async function findKeyHolder(database: Queryable, hash: Buffer): Promise<KeyHolder | undefined> {
  return (await database.rows<KeyHolder>(`${HOLDERS} and k.secret_hash = $1`, [hash]))[0];
}

/** Those of the keys that are not revoked, as `findKeyHolder` would give them. */
export function findKeyHolders(database: Queryable, hashes: readonly Buffer[]): Promise<KeyHolder[]> {
  return database.rows(`${HOLDERS} and k.secret_hash = any($1)`, [hashes]);
}

/** The same for users who have shown no key. */
export function findUserHolders(database: Queryable, userIds: readonly string[]): Promise<KeyHolder[]> {
  return database.rows(`${holders('left join api_keys k on false')} and u.id = any($1)`, [userIds]);
}

/**
 * Stores the admin key, and returns whether it is now in force. With `replace`, the one before it expires; without,
 * nothing happens if there has ever been one. A key that was revoked, or is another user's, changes nothing.
 */
export function installAdminKey(
  database: Database,
  key: KeyDigest,
  { replace }: { replace: boolean },
): Promise<boolean> {
  return database.transaction(async (transaction) => {
    await transaction.rows(`select pg_advisory_xact_lock(hashtext('aibridge admin key'))`);
    if (!replace && (await transaction.rows('select from api_keys where is_admin_key')).length > 0) return false;
    await transaction.rows(
      `insert into api_keys (user_id, name, secret_hash, hint, is_admin_key)
       select id, 'admin key', $1, $2, true from users where username = $3 and not deleted
       on conflict (secret_hash) do nothing`,
      [key.hash, key.hint, ADMIN_USERNAME],
    );
    if ((await findKeyHolder(transaction, key.hash))?.username !== ADMIN_USERNAME) return false;
    await transaction.rows(
      `update api_keys set expires_at = case when secret_hash <> $1 then now() end
       where is_admin_key and (secret_hash = $1) = (expires_at is not null)`,
      [key.hash],
    );
    return true;
  });
}
