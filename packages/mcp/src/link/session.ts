import { asObject, asText, type JsonObject } from '@aibridge/protocols';
import { pause, systemClock, untilAborted } from '@aibridge/runtime';
import type { FetchLike } from '@modelcontextprotocol/sdk/shared/transport.js';
import { LATEST_PROTOCOL_VERSION, SUPPORTED_PROTOCOL_VERSIONS } from '@modelcontextprotocol/sdk/types.js';
import { type Asker, INVALID_PARAMS, RpcError, type ServerFacts } from '../link.ts';
import { severityOf, tell } from './asking.ts';
import { type Carrier, HttpCarrier, SseCarrier } from './carriers.ts';
import { FACTS_KEPT_MS } from './generation.ts';
import { CLIENT_INFO, HttpRefusal, type Incoming, withMeta } from './messages.ts';
import { OpenQuestions } from './open-questions.ts';
import { within } from './signals.ts';

const CONNECT_TIMEOUT_MS = 15_000;
/** Some servers send a stream's headers only with its first event. */
const STREAM_WAIT_MS = 1000;
/** For how long a cancelled call may still be the one that asks. */
const AFTERMATH_MS = 60_000;

export interface SessionOptions {
  url: URL;
  fetch: FetchLike;
  capabilities: JsonObject;
  /** Called when it shows that the server's questions do not come on the streams of their calls. */
  onAsksAside(): void;
}

/** One session with a server of a revision before 2026-07-28. */
export class Session {
  readonly facts: ServerFacts;
  readonly #carrier: Carrier;
  readonly #options: SessionOptions;
  readonly #questions: OpenQuestions;
  readonly #calls = new Map<unknown, Asker>();
  readonly #closed = new AbortController();
  readonly #sending = new Set<Promise<void>>();
  readonly #openedAt = systemClock.uptime();
  #lastId = 1;
  #wasTurnedAway = false;
  #givenUpAt = -Infinity;
  #following: Promise<unknown> | undefined;
  #log: { severity: number; set: Promise<unknown> } | undefined;

  static async open(options: SessionOptions): Promise<Session> {
    const signal = AbortSignal.timeout(CONNECT_TIMEOUT_MS);
    const { url, fetch } = options;
    try {
      return await Session.#initialize(new HttpCarrier(url, fetch), options, signal);
    } catch (error) {
      if (signal.aborted) throw new Error('it did not accept a connection in time');
      if (!(error instanceof HttpRefusal && [400, 404, 405].includes(error.status))) throw error;
      const session = await Session.#initialize(new SseCarrier(url, fetch), options, signal).catch(() =>
        Promise.reject(error),
      );
      options.onAsksAside();
      void session.#follow();
      return session;
    }
  }

  static async #initialize(carrier: Carrier, options: SessionOptions, signal: AbortSignal): Promise<Session> {
    try {
      const { capabilities } = options;
      const params = { protocolVersion: LATEST_PROTOCOL_VERSION, capabilities, clientInfo: CLIENT_INFO };
      const result = await carrier.request({ id: 1, method: 'initialize', params }, () => {}, signal);
      const revision = String(result.protocolVersion);
      if (!SUPPORTED_PROTOCOL_VERSIONS.includes(revision))
        throw new Error(`it speaks a revision of MCP that the gateway does not know: ${revision}`);
      carrier.revision = revision;
      await carrier.send({ method: 'notifications/initialized' });
      const facts = {
        revision,
        capabilities: asObject(result.capabilities),
        instructions: asText(result.instructions),
      };
      return new Session(carrier, facts, options);
    } catch (error) {
      void carrier.close();
      throw error;
    }
  }

  private constructor(carrier: Carrier, facts: ServerFacts, options: SessionOptions) {
    this.#carrier = carrier;
    this.facts = facts;
    this.#options = options;
    this.#questions = new OpenQuestions((message) => this.#send(message));
  }

  get isBroken(): boolean {
    return this.#carrier.isBroken || this.#wasTurnedAway;
  }

  /** A server that keeps no sessions can be replaced unnoticed, and only a new handshake shows its instructions. */
  get hasOldFacts(): boolean {
    return !this.#carrier.hasSession && systemClock.uptime() - this.#openedAt >= FACTS_KEPT_MS;
  }

  /** Whether the server may still be at work on a call that was given up. */
  get mayRunUnheard(): boolean {
    return systemClock.uptime() - this.#givenUpAt < AFTERMATH_MS;
  }

  /**
   * The specification says 404. Servers built from the SDK's examples say 400, and name the session. One that has
   * changed its transport says 405 or 406.
   */
  hasExpired(error: unknown): boolean {
    if (!(error instanceof HttpRefusal && error.isAtTheDoor) || error.said?.code === INVALID_PARAMS) return false;
    const isGone = !error.isAnswer && [404, 405, 406].includes(error.status);
    return this.#carrier.hasSession && (isGone || /session|not initialized/i.test(error.message));
  }

  async request(method: string, params: JsonObject, asker: Asker): Promise<JsonObject> {
    await untilAborted(this.#prepare(asker), asker.signal);
    const id = ++this.#lastId;
    const request = { id, method, params: asker.onProgress ? withMeta(params, { progressToken: id }) : params };
    return within([asker.signal], async (own) => {
      const { signal } = own;
      const call = { ...asker, signal };
      this.#calls.set(id, call);
      try {
        return await this.#carrier.request(request, (message) => this.#hear(message, call), signal);
      } catch (error) {
        if (!(error instanceof RpcError || error instanceof HttpRefusal)) this.#givenUpAt = systemClock.uptime();
        // Where there is no session, a new handshake loses nothing, and the server may have come to want one.
        if (error instanceof HttpRefusal && error.isAtTheDoor && !this.#carrier.hasSession) this.#wasTurnedAway = true;
        if (signal.aborted) void this.#send({ method: 'notifications/cancelled', params: { requestId: id } });
        throw error;
      } finally {
        this.#calls.delete(id);
        own.abort(new Error('The call is over.'));
      }
    });
  }

  /** Gives `hear` the notifications on the session's own stream, and rejects when that ends. */
  follow(
    hear: (message: Incoming) => void,
    signal: AbortSignal,
  ): { opened: Promise<unknown>; ended: Promise<unknown> } {
    let onOpen = (): void => {};
    const open = new Promise<void>((resolve) => (onOpen = resolve));
    const hearAll = (message: Incoming): void => {
      this.#hear(message, undefined);
      if (message.id === undefined) hear(message);
    };
    const ended = this.#carrier.follow(hearAll, onOpen, signal);
    return { ended, opened: Promise.race([open, ended.catch(() => {}), pause(systemClock, STREAM_WAIT_MS, signal)]) };
  }

  async close(): Promise<void> {
    await Promise.all(this.#sending);
    this.#closed.abort();
    await this.#carrier.close();
  }

  async #prepare({ log }: Asker): Promise<void> {
    const mayBeAsked = Object.keys(this.#options.capabilities).length > 0;
    // Without a session, that stream might carry what is meant for other users.
    if ((log || mayBeAsked) && this.#carrier.hasSession) await this.#follow();
    if (!log || !this.facts.capabilities.logging) return;
    // The level is the session's, so it only ever falls, and each call's own is applied here.
    const severity = severityOf(log.level);
    if (!this.#log || severity < this.#log.severity) {
      const request = { id: ++this.#lastId, method: 'logging/setLevel', params: { level: log.level } };
      const set = this.#carrier.request(request, () => {}, AbortSignal.timeout(CONNECT_TIMEOUT_MS));
      this.#log = { severity, set: set.catch(() => {}) };
    }
    await this.#log.set;
  }

  #follow(): Promise<unknown> {
    if (this.#following) return this.#following;
    const { opened, ended } = this.follow(() => {}, this.#closed.signal);
    ended.catch((error: unknown) => {
      if (!(error instanceof HttpRefusal && error.isAtTheDoor)) this.#following = undefined;
    });
    this.#following = opened;
    return opened;
  }

  /** `call` is the one on whose stream the message came. */
  #hear(message: Incoming, call: Asker | undefined): void {
    const { id, method, params } = message;
    if (id !== undefined) {
      // Servers ask for roots when a session starts, and not for any call.
      if (!call && method !== 'ping' && method !== 'roots/list') this.#options.onAsksAside();
      void this.#questions.answer(id, message, call ?? this.#onlyCall());
    } else if (method === 'notifications/cancelled') {
      this.#questions.withdraw(params?.requestId);
    } else {
      const asker =
        method === 'notifications/progress'
          ? this.#calls.get(Number(params?.progressToken))
          : (call ?? this.#onlyCall());
      if (asker) tell(asker, message);
    }
  }

  #onlyCall(): Asker | undefined {
    const isCertain = this.#calls.size === 1 && !this.mayRunUnheard;
    return isCertain ? this.#calls.values().next().value : undefined;
  }

  #send(message: JsonObject): Promise<void> {
    const sending: Promise<void> = this.#carrier
      .send(message)
      .catch(() => {})
      .then(() => void this.#sending.delete(sending));
    this.#sending.add(sending);
    return sending;
  }
}
