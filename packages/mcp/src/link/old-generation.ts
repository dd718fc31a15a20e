import type { JsonObject } from '@aibridge/protocols';
import { untilAborted } from '@aibridge/runtime';
import type { FetchLike } from '@modelcontextprotocol/sdk/shared/transport.js';
import { type Asker, RpcError, type ServerFacts } from '../link.ts';
import { relayed } from './asking.ts';
import { announced, type Generation, type Listener, type ServerTraits } from './generation.ts';
import { GenerationDoubt, HandshakeError, HttpRefusal, rpcErrorOf, UNSUPPORTED_REVISION } from './messages.ts';
import { Session } from './session.ts';
import { within } from './signals.ts';

const MAX_SESSIONS = 64;
const MAX_IDLE_SESSIONS = 4;

interface Slot {
  /** The capabilities that the session was opened with, as text. */
  kind: string;
  opening: Promise<Session>;
  session?: Session;
  requests: number;
}

/**
 * One user's sessions with a server of a revision before 2026-07-28. Calls share a session, since it may hold state,
 * unless their clients' capabilities differ or nothing else would tell whose question is whose.
 */
export class OldGeneration implements Generation {
  readonly #url: URL;
  readonly #fetch: FetchLike;
  readonly #traits: ServerTraits;
  /** The one that was opened first comes first. */
  readonly #slots = new Set<Slot>();
  #isClosed = false;

  constructor(url: URL, fetch: FetchLike, traits: ServerTraits) {
    this.#url = url;
    this.#fetch = fetch;
    this.#traits = traits;
  }

  /** Tried a second time only if the server did not know the session, in which case it has run nothing. */
  async request(method: string, params: JsonObject, asker: Asker): Promise<JsonObject> {
    const capabilities = relayed(asker.ask && asker.capabilities);
    for (let attempt = 1; ; attempt++) {
      const slot = this.#slotFor(capabilities);
      try {
        return await this.#use(slot, asker.signal, (session) => session.request(method, params, asker));
      } catch (error) {
        if (slot.session?.hasExpired(error)) {
          void this.#retire(slot);
          if (attempt === 1) continue;
        }
        const isForeign = error instanceof HttpRefusal && error.isAtTheDoor;
        throw isForeign || rpcErrorOf(error)?.code === UNSUPPORTED_REVISION ? doubt(error) : error;
      }
    }
  }

  describe(signal: AbortSignal): Promise<ServerFacts> {
    const slot = this.#slotFor({});
    if (slot.session?.hasOldFacts) void this.#retire(slot);
    return this.#use(this.#slotFor({}), signal, async ({ facts }) => facts);
  }

  /** In a session of its own, whose end is also the end of its subscriptions. */
  async listen({ hear, onReady, ...listener }: Listener): Promise<void> {
    const opening = this.#open({});
    await within([listener.signal], async (own) => {
      const { signal } = own;
      try {
        const session = await untilAborted(opening, signal);
        const { lists, uris } = announced(session.facts, listener.uris);
        if (lists.length + uris.length === 0) return;
        const { opened, ended } = session.follow(hear, signal);
        const over = ended.catch((error: unknown) => {
          if (!(error instanceof HttpRefusal && error.isAtTheDoor)) throw error;
        });
        const subscribed = opened.then(async () => {
          await subscribe(session, uris, signal);
          onReady();
          return over;
        });
        await Promise.race([over, subscribed]);
      } finally {
        own.abort();
        void closeSession(opening);
      }
    });
  }

  /** Requests that are under way finish first. */
  async close(): Promise<void> {
    this.#isClosed = true;
    await Promise.all([...this.#slots].map((slot) => this.#retire(slot)));
  }

  #slotFor(capabilities: JsonObject): Slot {
    const kind = JSON.stringify(capabilities);
    const needsItsOwn = this.#traits.asksAside && kind !== '{}';
    for (const slot of this.#slots) {
      const isSpent = slot.session?.isBroken || (needsItsOwn && slot.kind === kind && slot.session?.mayRunUnheard);
      if (isSpent) void this.#retire(slot);
      else if (slot.kind === kind && !(needsItsOwn && slot.requests > 0)) return slot;
    }
    if (this.#slots.size >= MAX_SESSIONS) throw new Error(`one user may have ${MAX_SESSIONS} sessions with it at once`);
    const slot: Slot = { kind, opening: this.#open(capabilities), requests: 0 };
    this.#slots.add(slot);
    slot.opening.then(
      (session) => (slot.session = session),
      () => this.#slots.delete(slot),
    );
    return slot;
  }

  async #use<Result>(slot: Slot, signal: AbortSignal, work: (session: Session) => Promise<Result>): Promise<Result> {
    slot.requests++;
    try {
      return await work(await untilAborted(slot.opening, signal));
    } finally {
      slot.requests--;
      if (!this.#slots.has(slot) && slot.requests === 0) void closeSession(slot.opening);
      this.#trim();
    }
  }

  /** Of the idle sessions, second ones of a kind go first, and then the oldest. */
  #trim(): void {
    const idle = [...this.#slots].filter(({ requests }) => requests === 0);
    const isSpare = (slot: Slot): boolean => [...this.#slots].find(({ kind }) => kind === slot.kind) !== slot;
    idle.sort((a, b) => Number(isSpare(b)) - Number(isSpare(a)));
    for (const slot of this.#isClosed ? idle : idle.slice(0, -MAX_IDLE_SESSIONS)) void this.#retire(slot);
  }

  async #retire(slot: Slot): Promise<void> {
    if (this.#slots.delete(slot) && slot.requests === 0) await closeSession(slot.opening);
  }

  #open(capabilities: JsonObject): Promise<Session> {
    const onAsksAside = (): void => {
      this.#traits.asksAside = true;
    };
    return Session.open({ url: this.#url, fetch: this.#fetch, capabilities, onAsksAside }).catch((error: unknown) => {
      if (!(error instanceof RpcError || error instanceof HttpRefusal)) throw error;
      const isForeign = error instanceof RpcError || error.isAtTheDoor;
      const failure = new HandshakeError(error);
      throw isForeign ? doubt(failure) : failure;
    });
  }
}

const doubt = (error: unknown): GenerationDoubt =>
  error instanceof GenerationDoubt ? error : new GenerationDoubt(error);

async function closeSession(opening: Promise<Session>): Promise<void> {
  await (await opening.catch(() => undefined))?.close();
}

async function subscribe(session: Session, uris: readonly string[], signal: AbortSignal): Promise<void> {
  for (const uri of uris)
    await session.request('resources/subscribe', { uri }, { signal }).catch((error: unknown) => {
      // One resource that the server refuses costs none of the others.
      if (!(error instanceof RpcError)) throw error;
    });
}
