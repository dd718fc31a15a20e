import type { User } from '@aibridge/api';
import {
  type Database,
  findExternalUser,
  logChange,
  type Queryable,
  readTies,
  setExternalIds,
  updateUser,
} from '@aibridge/store';
import { syncGroups } from './external-groups.ts';
import { type ExternalIdentity, externalIdOf } from './external-identity.ts';
import { enrol, followName, isOf } from './external-names.ts';

/** Told when a user's groups become unknown. */
export type OnUnknownGroups = (event: { userId: string; username: string; problem: string }) => void;

/** Finds their user or makes it, and brings its name, groups and role up to date. `ruledGroups` have limits in the settings. */
export async function userFor(
  database: Database,
  identity: ExternalIdentity,
  onUnknownGroups: OnUnknownGroups,
  ruledGroups: readonly string[] = [],
): Promise<User> {
  const { issuer, subjects, login } = identity;
  const idOf = (subject: string): string => externalIdOf(issuer, subject);
  // Earlier releases find a user by the login alone.
  const ids = [...subjects, ...(login ? [login] : [])].map(idOf);
  const [before, after] = await database.transaction(async (transaction): Promise<[User, User]> => {
    const known =
      (await findExternalUser(transaction, subjects.map(idOf))) ??
      (login ? await findByLogin(transaction, issuer, idOf(login)) : undefined);
    const { user, isNew } = known ? { user: known, isNew: false } : await enrol(transaction, identity);
    const ties = await readTies(transaction, user.id);
    if (ids.some((id) => !ties.externalIds.includes(id)))
      await setExternalIds(transaction, user.id, [...ties.externalIds.filter((id) => !ids.includes(id)), ...ids]);
    const username = known ? await followName(transaction, user, ties, identity) : user.username;
    const { groups, problem } = await syncGroups(transaction, user, ties, identity, isNew, ruledGroups);
    const role = identity.role ?? user.role;
    if (!known || role !== user.role || groups !== user.groups || problem !== user.groups_unknown) {
      await updateUser(transaction, user.id, { role, groups });
      const details = { username, issuer, role, groups, ...(problem && { groups_unknown: problem }) };
      await logChange(transaction, { id: user.id, username }, known ? 'syncUser' : 'enrolUser', details);
    }
    return [user, { ...user, username, role, groups, groups_unknown: problem }];
  });
  if (after.groups_unknown && !before.groups_unknown)
    onUnknownGroups({ userId: after.id, username: after.username, problem: after.groups_unknown });
  return after;
}

async function findByLogin(transaction: Queryable, issuer: string, id: string): Promise<User | undefined> {
  const user = await findExternalUser(transaction, [id]);
  return user && (await readTies(transaction, user.id)).externalIds.filter(isOf(issuer)).length === 1
    ? user
    : undefined;
}
