import type { User } from '@aibridge/api';
import {
  type GroupStanding,
  type GroupsState,
  issuerGivesGroups,
  limitedGroups,
  type Queryable,
  setGroupsGivenAt,
  setGroupsState,
  spellGroups,
  type Ties,
} from '@aibridge/store';
import type { ExternalIdentity } from './external-identity.ts';

export interface Membership {
  groups: string[];
  state: GroupsState;
  problem: string | null;
}

const OMITTED = 'the identity provider no longer sends a groups claim for them';
const UNSAID = 'their token has no groups claim, and they have never signed in to the dashboard';

/**
 * Whether a user's groups may give them something. Those that are kept after the claim has gone are kept for their
 * limits alone: the user has most likely left them.
 */
export function areVouchedFor({ state, problem }: GroupStanding): boolean {
  return state !== 'unknown' && !(state === 'kept' && problem === OMITTED);
}

/** The user's groups, given what the issuer has said. It stores all but the groups themselves. */
export async function syncGroups(
  transaction: Queryable,
  user: User,
  ties: Ties,
  identity: ExternalIdentity,
  isNew: boolean,
  ruledGroups: readonly string[],
): Promise<Membership> {
  const { groups: said, saidAt, isFresh } = identity;
  const before = { groups: user.groups, state: ties.groupsState, problem: user.groups_unknown };
  // A token that is older than their groups must not bring earlier ones back.
  if (!said || (!isFresh && saidAt !== undefined && saidAt < (ties.groupsGivenAt ?? 0))) return before;

  const after = await decide();
  const isChanged = !isSameSet(after.groups, before.groups);
  if (isChanged || (said.kind === 'listed' && ties.groupsGivenAt === null))
    await setGroupsGivenAt(transaction, user.id, saidAt ?? ties.groupsGivenAt ?? 0);
  if (after.state !== before.state || after.problem !== before.problem)
    await setGroupsState(transaction, user.id, after.state, after.problem);
  return isChanged ? after : { ...after, groups: before.groups };

  async function decide(): Promise<Membership> {
    if (said?.kind === 'listed') return known(await spellGroups(transaction, said.names));
    if (before.state === 'settled') return before;
    if (said?.kind === 'unreadable') return doubted(before.groups, said.problem);
    if (said?.kind === 'unsaid') return isNew && (await issuerGivesGroups(transaction)) ? doubted([], UNSAID) : before;
    if (ties.groupsGivenAt === null) return known(before.groups);
    const limited = await limitedGroups(transaction, before.groups, ruledGroups);
    return limited.length > 0 ? doubted(limited, OMITTED) : known([]);
  }
}

const known = (groups: string[]): Membership => ({ groups, state: 'known', problem: null });

function doubted(groups: string[], problem: string): Membership {
  return { groups, state: groups.length > 0 ? 'kept' : 'unknown', problem };
}

function isSameSet(one: readonly string[], other: readonly string[]): boolean {
  return JSON.stringify(one.toSorted()) === JSON.stringify(other.toSorted());
}
