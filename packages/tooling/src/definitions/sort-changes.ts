import type { RecentMcpChange, StoredDefinition } from '@aibridge/store';

/** Entries in an hour: of the very same change, of one tool, and of one server. */
export const HOURLY = { same: 2, tool: 20, server: 1000 };

/** At least one side is there. */
export interface Change {
  subject: string;
  tool: string | null;
  before: StoredDefinition | undefined;
  after: StoredDefinition | undefined;
}

export interface SortedChanges {
  /** These get an entry. */
  fresh: Change[];
  /** One other user has seen these, so they are not that user's own. */
  shared: (Change & { id: number })[];
  /** These are over an allowance. A later list has them again, unless they have been undone. */
  putOff: Change[];
}

/** `gone` and `come` are what two lists do not have in common. Removals come first, so that the logged list stays short. */
export function changesBetween(gone: readonly StoredDefinition[], come: readonly StoredDefinition[]): Change[] {
  const changes = new Map<string, Change>();
  for (const before of gone) changes.set(before.subject, { ...before, before, after: undefined });
  for (const after of come) changes.set(after.subject, { ...after, before: changes.get(after.subject)?.before, after });
  return [...changes.values()].sort(
    (a, b) => Number(Boolean(a.after)) - Number(Boolean(b.after)) || ((a.tool ?? '') < (b.tool ?? '') ? -1 : 1),
  );
}

/** A change in a user's list that others have had within a day is in none of the three. */
export function sortChanges(
  changes: readonly Change[],
  recent: readonly RecentMcpChange[],
  userId: string | undefined,
): SortedChanges {
  const sorted: SortedChanges = { fresh: [], shared: [], putOff: [] };
  const bySubject = new Map<string, RecentMcpChange[]>();
  for (const entry of recent) bySubject.set(entry.subject, [...(bySubject.get(entry.subject) ?? []), entry]);
  const inLastHour = (entries: readonly RecentMcpChange[]): number =>
    entries.filter(({ isOfLastHour }) => isOfLastHour).length;
  const room = HOURLY.server - inLastHour(recent);

  for (const change of changes) {
    const ofTool = bySubject.get(change.subject) ?? [];
    const same = ofTool.filter(
      ({ previous_digest, digest }) =>
        previous_digest === (change.before?.digest ?? null) && digest === (change.after?.digest ?? null),
    );
    const ofOthers = userId ? same.filter(({ user_id }) => user_id !== userId) : [];
    if (ofOthers[0]) {
      if (ofOthers.every(({ user_id }) => user_id)) sorted.shared.push({ ...change, id: ofOthers[0].id });
    } else if (inLastHour(same) < HOURLY.same && inLastHour(ofTool) < HOURLY.tool && sorted.fresh.length < room)
      sorted.fresh.push(change);
    else sorted.putOff.push(change);
  }
  return sorted;
}
