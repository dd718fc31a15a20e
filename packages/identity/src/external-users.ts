import type { Role, User } from '@aibridge/api';
import { BridgeError } from '@aibridge/bridge';
import {
  ADMIN_USERNAME,
  createUser,
  type Database,
  findExternalUser,
  findUser,
  groupsGivenAt,
  linkUser,
  logChange,
  type Queryable,
  setGroupsGivenAt,
  updateUser,
} from '@aibridge/store';

/** Who someone is to an identity provider. What it does not say is left as the gateway has it. */
export interface ExternalIdentity {
  issuer: string;
  subject: string;
  username: string;
  groups?: string[] | undefined;
  /** When it said so, in seconds since 1970. */
  saidAt?: number | undefined;
  /** It has said all that it knows, so groups that it once gave and now leaves out are gone. */
  isWhole?: boolean;
  role?: Role | undefined;
  /** Whether they may become a user who already has this name. */
  mayLink: boolean;
}

/** Finds their user or makes it, and brings its groups and role up to date. */
export function userFor(database: Database, identity: ExternalIdentity): Promise<User> {
  const { issuer, subject, role, saidAt = Date.now() / 1000 } = identity;
  return database.transaction(async (transaction) => {
    const known = await findExternalUser(transaction, `${issuer} ${subject}`);
    const user = known ?? (await enrol(transaction, identity));
    const givenAt = await groupsGivenAt(transaction, user.id);
    // A token that is older than their groups must not bring earlier ones back.
    const isOutdated = !identity.isWhole && saidAt < (givenAt ?? 0);
    const groups = isOutdated ? undefined : (identity.groups ?? (identity.isWhole && givenAt ? [] : undefined));
    if (groups && (!givenAt || String(groups) !== String(user.groups)))
      await setGroupsGivenAt(transaction, user.id, saidAt);
    const wanted = { role: role ?? user.role, groups: groups ?? user.groups };
    if (known && JSON.stringify(wanted) === JSON.stringify({ role: user.role, groups: user.groups })) return user;
    await updateUser(transaction, user.id, wanted);
    await logChange(transaction, user, known ? 'syncUser' : 'enrolUser', {
      username: user.username,
      issuer,
      ...wanted,
    });
    return { ...user, ...wanted };
  });
}

async function enrol(
  transaction: Queryable,
  { issuer, subject, username: given, mayLink }: ExternalIdentity,
): Promise<User> {
  const username =
    given
      .replace(/[^\p{L}\p{M}\p{N}._@+-]+/gu, '-')
      .replace(/^[^\p{L}\p{N}]+/u, '')
      .slice(0, 100)
      .toWellFormed() || 'user';
  const made = await createUser(transaction, { username, role: 'member', groups: [] });
  const user = made ?? (mayLink && username === given ? await findUser(transaction, username) : undefined);
  if (user && user.username !== ADMIN_USERNAME && (await linkUser(transaction, user.id, issuer, subject))) return user;
  const advice = 'An administrator can delete that user, or allow the two to be linked with link_users_by_name.';
  throw new BridgeError(403, 'username_taken', `The gateway already has another user named ${username}. ${advice}`);
}
