import type { Queryable } from './database.ts';

export const ROLES = ['admin', 'auditor', 'member'] as const;
export type Role = (typeof ROLES)[number];

/** Made by the first migration. */
export const ADMIN_USERNAME = 'admin';

export interface User {
  id: string;
  username: string;
  role: Role;
  groups: string[];
  created_at: Date;
}

const COLUMNS = 'id, username, role, groups, created_at';

/** Returns nothing if the name is taken. Names are compared without regard to case. */
export async function createUser(
  database: Queryable,
  { username, role, groups }: Pick<User, 'username' | 'role' | 'groups'>,
): Promise<User | undefined> {
  const sql = `insert into users (username, role, groups) values ($1, $2, $3) on conflict do nothing returning ${COLUMNS}`;
  return (await database.rows<User>(sql, [username, role, groups]))[0];
}

export async function findUser(database: Queryable, username: string): Promise<User | undefined> {
  const sql = `select ${COLUMNS} from users where lower(username) = lower($1) and not deleted`;
  return (await database.rows<User>(sql, [username]))[0];
}

export function listUsers(database: Queryable): Promise<User[]> {
  return database.rows(`select ${COLUMNS} from users where not deleted order by lower(username)`);
}

export async function setGroups(database: Queryable, id: string, groups: readonly string[]): Promise<void> {
  await database.rows('update users set groups = $2 where id = $1', [id, groups]);
}

/** Their keys stop working, their MCP tokens and hidden rounds go, and their records stay. */
export async function deleteUser(database: Queryable, id: string): Promise<void> {
  await database.rows(
    `with revoked as (update api_keys set revoked_at = now() where user_id = $1 and revoked_at is null),
       disconnected as (delete from aibridge_mcp_grants where user_id = $1),
       forgotten as (delete from aibridge_hidden_rounds where initiator_id = $1)
     update users set deleted = true where id = $1`,
    [id],
  );
}
