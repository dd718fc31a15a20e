import type { Group } from '@aibridge/api';
import type { Queryable } from './database.ts';
import { groupSubject } from './subjects.ts';

/** `kept` and `unknown`: the identity provider's last word could not be read. `settled`: an admin has set them since. */
export type GroupsState = 'known' | 'kept' | 'unknown' | 'settled';

const LIMITS = ['aibridge_budgets', 'aibridge_allowances', 'aibridge_allowed_models'];

const someGroupIn = (table: string): string => `exists (select from ${table} where starts_with(subject, 'group:'))`;

/** Whether a limit of some group might be the user `u`'s, of whose groups nothing is known. */
export const AWAITS_GROUPS = `(u.groups_state = 'unknown' and (
  ${someGroupIn('aibridge_budgets')}
  or ${someGroupIn('aibridge_allowances')} and not exists (select from aibridge_budgets where subject = 'user:' || u.id)
  or ${someGroupIn('aibridge_allowed_models')} and not exists (select from aibridge_allowed_models where subject = 'user:' || u.id)))`;

/** A user's groups, and how sure they are. */
export interface GroupStanding {
  groups: string[];
  /** The keys of the names from before a renaming that still mean one of these groups. */
  formerNames: string[];
  state: GroupsState;
  problem: string | null;
}

/** That of the user `u`. Most keys are their name in lower case, which is quicker to see than to work the key out. */
export const GROUP_STANDING = `json_build_object('groups', u.groups, 'state', u.groups_state, 'problem', u.groups_problem,
  'formerNames', array(select key from aibridge_group_names where name = any(u.groups)
    and case when key = lower(name collate "C") then false else key <> aibridge_group_key(name) end))`;

/** Those of one user, or all that have members. */
export function listGroups(database: Queryable, userId: string | undefined): Promise<Group[]> {
  return database.rows(
    `select "name", count(*)::int members from users, unnest(groups) "name" where not deleted
     group by 1 having $1::uuid is null or bool_or(id = $1) order by 1`,
    [userId],
  );
}

/** Each name as its group is spelled here, without repeats. A new name stays as it is. */
export async function spellGroups(database: Queryable, names: readonly string[]): Promise<string[]> {
  const spelled = await database.rows<{ name: string }>(
    'select aibridge_group_name(given) "name" from unnest($1::text[]) with ordinality g (given, place) order by place',
    [names],
  );
  return [...new Set(spelled.map(({ name }) => name))];
}

export async function spellGroup(database: Queryable, name: string): Promise<string> {
  return (await spellGroups(database, [name]))[0] ?? name;
}

/** Those of the names that no user's groups answer to. */
export async function groupsWithoutMembers(database: Queryable, names: readonly string[]): Promise<string[]> {
  const empty = await database.rows<{ name: string }>(
    `select "name" from unnest($1::text[]) "name"
     where aibridge_group_name("name") not in (select distinct unnest(groups) from users where not deleted)`,
    [names],
  );
  return empty.map(({ name }) => name);
}

/** Those of the names whose groups have a budget, a member budget or a list of models, or are among `ruled`. */
export async function limitedGroups(
  database: Queryable,
  names: readonly string[],
  ruled: readonly string[] = [],
): Promise<string[]> {
  const subjects = LIMITS.map((table) => `select subject from ${table}`).join(' union all ');
  const limited = await database.rows<{ name: string }>(
    `select "name" from unnest($1::text[]) with ordinality g ("name", place)
     where 'group:' || aibridge_group_name("name") in (${subjects})
       or aibridge_group_name("name") in (select aibridge_group_name(unnest($2::text[]))) order by place`,
    [names, ruled],
  );
  return limited.map(({ name }) => name);
}

export async function setGroupsState(
  database: Queryable,
  userId: string,
  state: GroupsState,
  problem: string | null,
): Promise<void> {
  await database.rows('update users set groups_state = $2, groups_problem = $3 where id = $1', [
    userId,
    state,
    problem,
  ]);
}

/** An admin's word ends a doubt about a user's groups, and stands until the identity provider lists them. */
export async function settleGroups(database: Queryable, userId: string): Promise<void> {
  await database.rows(
    `update users set groups_state = 'settled', groups_problem = null where id = $1 and groups_problem is not null`,
    [userId],
  );
}

/** Whether the group, as it is spelled here, has a member or a limit. */
export async function isGroupInUse(database: Queryable, name: string): Promise<boolean> {
  const members = await database.rows('select from users where $1 = any(groups) and not deleted limit 1', [name]);
  return members.length > 0 || (await limitedGroups(database, [name])).length > 0;
}

/** Spend is kept for sets of groups. That of each set with `$1` goes to the set that has `$2` in its place. */
const MOVE_SPEND = `
  with replaced as (
    delete from aibridge_group_sets where subjects @> array[$1::text] returning id, last_day,
      array(select distinct subject collate "C" from unnest(array_replace(subjects, $1, $2)) subject order by 1) subjects
  ), sets as (
    insert into aibridge_group_sets as kept
    select aibridge_group_set_id(subjects), subjects, max(last_day) from replaced group by subjects
    on conflict (id) do update set last_day = greatest(kept.last_day, excluded.last_day)
  ), moved as (
    delete from aibridge_group_set_spend s using replaced where set_id = replaced.id returning subjects, s.*
  )
  insert into aibridge_group_set_spend as spend
  select aibridge_group_set_id(subjects), day, sum(micros), sum(corrected), sum(corrections) from moved group by 1, 2
  on conflict (set_id, day) do update set (micros, corrected, corrections) =
    (spend.micros + excluded.micros, spend.corrected + excluded.corrected, spend.corrections + excluded.corrections)`;

/**
 * Its members, limits and spend follow. If an identity provider may still send the old name, or the group is among
 * those that the settings name, the old name goes on meaning it. No other group in use may have the new one.
 */
export async function renameGroup(
  transaction: Queryable,
  from: string,
  to: string,
  inSettings: readonly string[] = [],
): Promise<void> {
  await transaction.rows(
    `delete from aibridge_group_names where key = aibridge_group_key($2) and name <> $1 and name = aibridge_group_name($2)
       or name = $1 and exists (select from users where $1 = any(groups) and not deleted)
         and not exists (select from users where groups_given_at is not null and not deleted)
         and $1 not in (select aibridge_group_name(unnest($3::text[])))`,
    [from, to, inSettings],
  );
  await transaction.rows('update aibridge_group_names set name = $2 where name = $1', [from, to]);
  await transaction.rows(
    'insert into aibridge_group_names (key, name) values (aibridge_group_key($1), $1) on conflict do nothing',
    [to],
  );
  await transaction.rows('update users set groups = array_replace(groups, $1, $2) where $1 = any(groups)', [from, to]);
  const subjects = [groupSubject(from), groupSubject(to)];
  await transaction.rows(`select pg_advisory_xact_lock(hashtext('aibridge group spend'))`);
  await transaction.rows(MOVE_SPEND, subjects);
  // A trigger gives a budget's new subject its own rows of spend.
  for (const table of LIMITS) await transaction.rows(`update ${table} set subject = $2 where subject = $1`, subjects);
  await transaction.rows('delete from aibridge_spend where subject = $1', [groupSubject(from)]);
}
