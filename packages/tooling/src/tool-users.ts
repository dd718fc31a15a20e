import { type Authenticated, areVouchedFor } from '@aibridge/identity';
import { Membership, type ToolUser } from '@aibridge/mcp';
import type { GroupStanding } from '@aibridge/store';

/** Gives the function that tells how the rules see a caller. Their groups are worked out once for each reading of their key. */
export function toolUsers(): (caller: Authenticated) => ToolUser {
  const known = new WeakMap<GroupStanding, Membership>();
  return ({ holder: { userId, standing }, coderToken }) => {
    if (!areVouchedFor(standing)) return { userId, coderToken, groups: undefined };
    const groups = known.get(standing) ?? new Membership(standing.groups, standing.formerNames);
    known.set(standing, groups);
    return { userId, coderToken, groups };
  };
}
