import {
  addMcpChanges,
  approveAllOffered,
  confirmList,
  type Database,
  findDefinitions,
  findList,
  knownDigests,
  lockMcpServer,
  type NewMcpChange,
  type Queryable,
  recentMcpChanges,
  type StoredDefinition,
  saveList,
  shareMcpChanges,
  weighDefinitions,
} from '@aibridge/store';
import { difference } from './difference.ts';
import { byDigest, type Offer, sizeOf } from './offer.ts';
import { type Change, changesBetween, sortChanges } from './sort-changes.ts';
import { cut } from './visible.ts';

const MAX_ENTRIES = 5000;
const MAX_CONDITIONAL = 1000;
const MAX_DIFFERENCE_LENGTH = 16_000;
/** For all of one server's users together. A shared list has bounds of its own. */
const MAX_DEFINITIONS = { count: 20_000, bytes: 64 * 1024 * 1024 };

/** What this replica was the first to learn, and so has to tell. */
export interface Recorded {
  fresh: NewMcpChange[];
  /** Changes that were one user's own until now. */
  shared: NewMcpChange[];
  putOff: number;
  /** The list was not stored, for lack of room. */
  isRefused?: boolean;
  /** How many definitions were approved, if the server was pinned with this list. */
  pinnedWith?: number;
}

const NOTHING: Recorded = { fresh: [], shared: [], putOff: 0 };

/** Compares a list with the last that any replica has stored. `ageMs` tells how long ago it was read. */
export async function recordOffer(database: Database, offer: Offer, ageMs: () => number): Promise<Recorded> {
  const { server, userId, definitions } = offer;
  const digests = definitions.map(({ digest }) => digest);
  if (await confirmList(database, { serverId: server.id, userId }, ageMs(), digests, server.pinned === true))
    return NOTHING;
  return database.transaction(async (transaction) => {
    const age = ageMs();
    const { isNew, wasPinned } = await lockMcpServer(transaction, server.id);
    const recorded = await store(transaction, await withConditional(transaction, offer, age), age, isNew);
    if (!server.pinned || wasPinned) return recorded;
    return { ...recorded, pinnedWith: await approveAllOffered(transaction, server.id) };
  });
}

/** A replica knows such tools only for the kinds of client that it has met, so one that it lacks has not been removed. */
async function withConditional(transaction: Queryable, offer: Offer, ageMs: number): Promise<Offer> {
  const { server, userId, definitions } = offer;
  const stored = await findList(transaction, { serverId: server.id, userId }, ageMs);
  const subjects = new Set(definitions.map(({ subject }) => subject));
  const lacking = without(
    stored?.digests ?? [],
    definitions.map(({ digest }) => digest),
  );
  const kept = (await findDefinitions(transaction, server.id, lacking)).filter(
    ({ conditional, subject }) => conditional && !subjects.has(subject),
  );
  return { ...offer, definitions: [...definitions, ...kept.slice(0, MAX_CONDITIONAL)].sort(byDigest) };
}

async function store(transaction: Queryable, offer: Offer, ageMs: number, isFirst: boolean): Promise<Recorded> {
  const { server, userId, definitions } = offer;
  const owner = { serverId: server.id, userId };
  const digests = definitions.map(({ digest }) => digest);
  const stored = await findList(transaction, owner, ageMs);
  const known = await knownDigests(transaction, server.id, digests);
  const unknown = definitions.filter(({ digest }) => !known.has(digest));
  const recent = await recentMcpChanges(transaction, server.id);
  // A list that comes late is passed over, unless it is the only witness of a definition.
  const isLogged = ({ digest }: StoredDefinition): boolean => recent.some((entry) => entry.previous_digest === digest);
  if (stored?.isNewer && unknown.every(isLogged)) return NOTHING;
  if (userId && unknown.length > 0 && !(await hasRoom(transaction, server.id, unknown)))
    return { ...NOTHING, isRefused: true };

  // A server's first list is no change. In a user's first list, only what nobody has had is one.
  const logged = new Set(stored?.logged ?? (isFirst ? digests : known));
  const changes = changesBetween(
    await findDefinitions(transaction, server.id, without([...logged], digests)),
    definitions.filter(({ digest }) => !logged.has(digest)),
  );
  const { fresh, shared, putOff } = sortChanges(changes, recent, userId);
  const entries = fresh.map(entryOf);
  await addMcpChanges(transaction, owner, entries, MAX_ENTRIES);
  await shareMcpChanges(
    transaction,
    shared.map(({ id }) => id),
  );

  const side = (name: 'before' | 'after'): string[] => putOff.flatMap((change) => change[name]?.digest ?? []);
  await saveList(transaction, owner, ageMs, {
    digests,
    logged: [...without(digests, side('after')), ...side('before')].sort(),
    unknown,
    taken: without([...known], stored?.digests ?? []),
    left: without([...(stored?.digests ?? []), ...logged], digests),
  });
  return { fresh: entries, shared: shared.map(entryOf), putOff: putOff.length };
}

async function hasRoom(database: Queryable, serverId: string, more: StoredDefinition[]): Promise<boolean> {
  const { count, bytes } = await weighDefinitions(database, serverId);
  return count + more.length <= MAX_DEFINITIONS.count && bytes + sizeOf(more) <= MAX_DEFINITIONS.bytes;
}

function without(digests: readonly string[], others: readonly string[]): string[] {
  const unwanted = new Set(others);
  return digests.filter((digest) => !unwanted.has(digest));
}

function entryOf({ subject, tool, before, after }: Change): NewMcpChange {
  return {
    subject,
    tool,
    previous_digest: before?.digest ?? null,
    digest: after?.digest ?? null,
    difference: cut(difference(before?.definition, after?.definition), MAX_DIFFERENCE_LENGTH),
  };
}
