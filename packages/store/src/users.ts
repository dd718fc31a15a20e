import type { Role, User } from '@aibridge/api';
import { where } from './conditions.ts';
import type { Queryable } from './database.ts';
import { FORGET_DEFINITIONS } from './mcp-definitions.ts';
import { isInGroup, isNamed, sameName } from './names.ts';

/** Made by the first migration. */
export const ADMIN_USERNAME = 'admin';

export const USER_COLUMNS = `u.id, u.username, u.role, u.groups, u.groups_problem groups_unknown, u.disabled, u.external_ids <> '{}' "external", u.created_at`;

/** Makes those who are about to give someone this name take turns, until their transactions end. */
async function lockName(database: Queryable, username: string): Promise<void> {
  await database.rows(`select pg_advisory_xact_lock(hashtext('name ' || aibridge_name_key($1)))`, [username]);
}

/** Returns nothing if the name is taken, in any case or Unicode form. */
export async function createUser(
  database: Queryable,
  { username, role, groups }: Pick<User, 'username' | 'role' | 'groups'>,
): Promise<User | undefined> {
  await lockName(database, username);
  const [user] = await database.rows<User>(
    `insert into users as u (username, role, groups) select $1::text, $2, $3
     where not exists (select from users where ${sameName('username', '$1')} and not deleted)
     on conflict do nothing returning ${USER_COLUMNS}`,
    [username, role, groups],
  );
  return user;
}

/** Returns false if another user has the name. A chosen name no longer follows an identity provider's. */
export async function renameUser(
  transaction: Queryable,
  id: string,
  username: string,
  { isChosen }: { isChosen: boolean },
): Promise<boolean> {
  await lockName(transaction, username);
  const renamed = await transaction.rows(
    `update users set username = $2, namesake = 0, name_is_chosen = $3
     where id = $1 and not exists (select from users where ${sameName('username', '$2')} and not deleted and id <> $1) returning id`,
    [id, username, isChosen],
  );
  return renamed.length > 0;
}

/** One user at most, unless several had spellings of the name before those counted as one, and this is none of theirs. */
export async function findUsersNamed(database: Queryable, username: string): Promise<User[]> {
  const found = await database.rows<User>(
    `select ${USER_COLUMNS} from users u where ${sameName('username', '$1')} and not deleted order by namesake`,
    [username],
  );
  const exact = found.filter((user) => user.username === username);
  return exact.length > 0 ? exact : found;
}

export async function findUser(database: Queryable, username: string): Promise<User | undefined> {
  const found = await findUsersNamed(database, username);
  return found.length === 1 ? found[0] : undefined;
}

export async function findUserById(database: Queryable, id: string): Promise<User | undefined> {
  return (await database.rows<User>(`select ${USER_COLUMNS} from users u where id = $1 and not deleted`, [id]))[0];
}

/** The user with this id; or else all who have or had this name, the oldest first. */
export async function findPastUsers(database: Queryable, name: string): Promise<{ id: string; deleted: boolean }[]> {
  const found = await database.rows<{ id: string; deleted: boolean }>(
    `select id, deleted from users u where ${isNamed('$1')} order by created_at`,
    [name],
  );
  const withId = found.filter(({ id }) => id === name.toLowerCase());
  return withId.length > 0 ? withId : found;
}

export interface UserFilter {
  search?: string | undefined;
  group?: string | undefined;
  /** The last username of the page before. */
  after?: string | undefined;
}

/** The name itself comes second, so that a page can end between namesakes. */
const placeOf = (name: string): string => `aibridge_name_key(${name}), ${name} collate "C"`;

const CONDITIONS = {
  search: (value: string) => `strpos(aibridge_name_key(username), aibridge_name_key(${value})) > 0`,
  group: isInGroup,
  after: (value: string) =>
    `(${placeOf('username')}) > (${placeOf(`${value}::text`)})
     and (not ${sameName('username', value)} or exists (select from users where username = ${value} and not deleted))`,
};

export function listUsers(database: Queryable, filter: UserFilter, limit: number | undefined): Promise<User[]> {
  const values: unknown[] = [limit];
  return database.rows(
    `select ${USER_COLUMNS} from users u where not deleted and ${where(CONDITIONS, filter, values)} order by ${placeOf('username')} limit $1`,
    values,
  );
}

export interface UserChanges {
  role?: Role | undefined;
  groups?: readonly string[] | undefined;
  disabled?: boolean | undefined;
}

/** A row that would stay as it is is not written, since every write makes all replicas check the user's keys again. */
export async function updateUser(
  database: Queryable,
  id: string,
  { role, groups, disabled }: UserChanges,
): Promise<void> {
  const wanted = '(coalesce($2, role), coalesce($3, groups), coalesce($4, disabled))';
  await database.rows(
    `update users set (role, groups, disabled) = ${wanted} where id = $1 and (role, groups, disabled) <> ${wanted}`,
    [id, role, groups, disabled],
  );
}

/** Their keys stop working, their MCP tokens, own tool definitions and hidden rounds go, and their records stay. */
export async function deleteUser(database: Queryable, id: string): Promise<void> {
  await database.rows(
    `with revoked as (update api_keys set revoked_at = now() where user_id = $1 and revoked_at is null),
       disconnected as (delete from aibridge_mcp_grants where user_id = $1),
       forgotten as (delete from aibridge_hidden_rounds where initiator_id = $1),
       ${FORGET_DEFINITIONS}
     update users set deleted = true where id = $1`,
    [id],
  );
}
