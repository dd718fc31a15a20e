import { hash } from 'node:crypto';
import { isObject, parseObject } from '../json/values.ts';

/** What identifies a model's turn in a client's copy, however the client has reshaped it. */
export interface TurnDigest {
  text: string;
  /** `input` is a value, or JSON text. */
  calls: { id: unknown; name: unknown; input: unknown }[];
  /** Values that the provider made for this reply alone, such as signatures and item ids. */
  marks: string[];
}

/** The two ways to find a turn's hidden rounds. Both depend on the turn and on the conversation before it. */
export interface TurnKeys {
  /** Within its session; or, with no session, under the very same instructions and context. */
  scoped: string;
  /** One for each mark. They hold in any session, as when one is forked. */
  marked: string[];
  /** Enough of `marked` to find the turn by, whichever marks its client has kept. */
  sought: string[];
  /** The turn has marks that are surely the provider's, so rounds that were stored under others are not its own. */
  isDistinct: boolean;
}

const MAX_MARKS = 16;
const LONGEST_PLAIN_MARK = 64;
/** Some servers number their calls from 0 in every reply. An id this long was drawn at random. */
const SHORTEST_UNIQUE_ID = 16;
/** What a client makes up in place of an item's id. */
const CLIENT_MADE_ID = /[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
const UNSTABLE_MEMBERS = new Set(['cache_control', 'type', 'role']);

/** Every string in a value but those that clients move or respell, as when a text becomes a list of blocks. */
export function stringsOf(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  if (Array.isArray(value)) return value.flatMap(stringsOf);
  return isObject(value)
    ? Object.keys(value).flatMap((key) => (UNSTABLE_MEMBERS.has(key) ? [] : stringsOf(value[key])))
    : [];
}

const isUnique = (id: unknown): boolean => String(id).length >= SHORTEST_UNIQUE_ID;

function inputText(input: unknown): string {
  return JSON.stringify(typeof input === 'string' ? (parseObject(input || '{}') ?? input) : input);
}

export function hashOf(...parts: unknown[]): string {
  return hash('sha256', JSON.stringify(parts), 'base64url');
}

/** How far a fingerprint has come. */
export interface Position {
  dialogue: string;
  scope: string;
}

/** Follows a conversation from its start, and names each model turn by all that came before it. */
export class Fingerprint {
  readonly #hasSession: boolean;
  #dialogue: string;
  #scope: string;

  constructor(origin: unknown, sessionId: string | undefined) {
    this.#hasSession = sessionId !== undefined;
    this.#dialogue = hashOf(origin);
    this.#scope = hashOf(sessionId);
  }

  get position(): Position {
    return { dialogue: this.#dialogue, scope: this.#scope };
  }

  set position({ dialogue, scope }: Position) {
    this.#dialogue = dialogue;
    this.#scope = scope;
  }

  addTyped(texts: string[]): void {
    for (const text of texts) this.#dialogue = hashOf(this.#dialogue, text);
  }

  /** Instructions, reminders and tool results. Agents rewrite these as they go, so they count only without a session. */
  addContext(value: unknown): void {
    if (!this.#hasSession) for (const text of stringsOf(value)) this.#scope = hashOf(this.#scope, text);
  }

  /** The keys that a turn would get, without adding it. */
  keysOf(digests: readonly TurnDigest[]): TurnKeys {
    const before = this.#dialogue;
    const keys = this.addTurn(digests);
    this.#dialogue = before;
    return keys;
  }

  addTurn(digests: readonly TurnDigest[]): TurnKeys {
    const calls = digests.flatMap((digest) => digest.calls);
    const text = digests.map((digest) => digest.text.replace(/\s+/g, '')).join('');
    this.#dialogue = hashOf(
      this.#dialogue,
      text,
      // Agents tidy the input of their calls, so it counts only where the id does not tell calls apart.
      calls.map(({ id, name, input }) => [id, name, isUnique(id) ? '' : inputText(input)]),
    );
    const marks = digests.flatMap((digest) => digest.marks).slice(0, MAX_MARKS);
    // The ids of the calls are part of every key, so one of them survives if any key does.
    const callId = calls.map(({ id }) => String(id)).find(isUnique);
    const marked = [...marks, ...(callId ? [callId] : [])].map(
      (mark) => `${this.#dialogue} mark ${mark.length > LONGEST_PLAIN_MARK ? hashOf(mark) : mark}`,
    );
    return {
      scoped: `${this.#dialogue} scope ${this.#scope}`,
      marked,
      sought: callId ? marked.toSpliced(1, marked.length - 2) : marked,
      isDistinct: !callId && marks.some((mark) => mark.length > LONGEST_PLAIN_MARK || !CLIENT_MADE_ID.test(mark)),
    };
  }
}
