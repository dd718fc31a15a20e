import type { JsonObject } from '@aibridge/protocols';
import { untilAborted } from '@aibridge/runtime';
import { SSEClientTransport, SseError } from '@modelcontextprotocol/sdk/client/sse.js';
import { StreamableHTTPClientTransport } from '@modelcontextprotocol/sdk/client/streamableHttp.js';
import type { FetchLike } from '@modelcontextprotocol/sdk/shared/transport.js';
import type { JSONRPCMessage } from '@modelcontextprotocol/sdk/types.js';
import { exchange, refusing, settle } from './exchange.ts';
import type { Incoming, RpcRequest } from './messages.ts';
import { sharedController, within } from './signals.ts';

const SEND_TIMEOUT_MS = 5000;
const GOODBYE_TIMEOUT_MS = 1000;

type Hear = (message: Incoming) => void;

/** A transport of the revisions that have sessions. */
export interface Carrier {
  /** Whether the server tells this session from others. */
  readonly hasSession: boolean;
  /** Whether the session is known to be over. */
  readonly isBroken: boolean;
  /** Set once the handshake has settled it. */
  revision: string | undefined;
  /** `hear` gets what comes on this request's own stream. */
  request(request: RpcRequest, hear: Hear, signal: AbortSignal): Promise<JsonObject>;
  /** A notification, or the answer to a request of the server's. */
  send(message: JsonObject): Promise<void>;
  /** Follows the stream that belongs to no request, and rejects when that ends. */
  follow(hear: Hear, onOpen: () => void, signal: AbortSignal): Promise<unknown>;
  close(): Promise<void>;
}

const framed = (message: object): JSONRPCMessage => ({ jsonrpc: '2.0', ...message }) as JSONRPCMessage;

export class HttpCarrier implements Carrier {
  readonly isBroken = false;
  revision: string | undefined;
  readonly #url: URL;
  readonly #fetch: FetchLike;
  #sessionId: string | undefined;

  constructor(url: URL, fetch: FetchLike) {
    this.#url = url;
    this.#fetch = async (address, init) => {
      const response = await fetch(address, init);
      if (response.ok) this.#sessionId = response.headers.get('mcp-session-id') || this.#sessionId;
      return response;
    };
  }

  get hasSession(): boolean {
    return this.#sessionId !== undefined;
  }

  request(request: RpcRequest, hear: Hear, signal: AbortSignal): Promise<JsonObject> {
    return exchange({
      fetch: this.#fetch,
      create: (fetch) => this.#transport(fetch),
      begin: (transport, options) => transport.send(framed(request), options),
      id: request.id,
      hear,
      signal,
    });
  }

  send(message: JsonObject): Promise<void> {
    return this.#briefly(SEND_TIMEOUT_MS).send(framed(message));
  }

  follow(hear: Hear, onOpen: () => void, signal: AbortSignal): Promise<unknown> {
    return exchange({
      fetch: this.#fetch,
      create: (fetch) => this.#transport(fetch),
      begin: (transport, options) => transport.resumeStream('', options).then(onOpen),
      id: undefined,
      hear,
      signal,
    });
  }

  async close(): Promise<void> {
    await this.#briefly(GOODBYE_TIMEOUT_MS)
      .terminateSession()
      .catch(() => {});
  }

  /** The SDK opens the session's stream unasked, which would hold a socket for each user of each server. */
  #briefly(timeoutMs: number): StreamableHTTPClientTransport {
    return this.#transport(async (url, init) =>
      init?.method === 'GET'
        ? new Response(null, { status: 405 })
        : refusing(this.#fetch)(url, { ...init, signal: AbortSignal.timeout(timeoutMs) }),
    );
  }

  #transport(fetch: FetchLike): StreamableHTTPClientTransport {
    const transport = new StreamableHTTPClientTransport(this.#url, { fetch, sessionId: this.#sessionId });
    if (this.revision) transport.setProtocolVersion(this.revision);
    return transport;
  }
}

/** The transport of 2024-11-05, where one stream carries all that the server says. */
export class SseCarrier implements Carrier {
  readonly hasSession = true;
  readonly #transport: SSEClientTransport;
  readonly #ended = sharedController();
  readonly #waiting = new Map<string, (answer: JsonObject) => void>();
  #started: Promise<void> | undefined;
  #hear: Hear | undefined;

  constructor(url: URL, fetch: FetchLike) {
    this.#transport = new SSEClientTransport(url, { fetch: refusing(fetch) });
    this.#transport.onmessage = (message) => {
      if ('method' in message) this.#hear?.(message);
      else this.#waiting.get(String(message.id))?.(message);
    };
    // It would reconnect by itself, to a new session that was never initialised.
    this.#transport.onerror = (error) => {
      if (error instanceof SseError) void this.close(new Error('its stream ended', { cause: error }));
    };
  }

  get isBroken(): boolean {
    return this.#ended.signal.aborted;
  }

  set revision(revision: string) {
    this.#transport.setProtocolVersion(revision);
  }

  async request(request: RpcRequest, _hear: Hear, signal: AbortSignal): Promise<JsonObject> {
    this.#started ??= this.#transport.start();
    await untilAborted(this.#started, signal);
    const answer = new Promise<JsonObject>((resolve, reject) => {
      this.#waiting.set(String(request.id), (message) => settle(message, resolve, reject));
      this.#transport.send(framed(request)).catch(reject);
    });
    return this.#wait(answer, signal).finally(() => this.#waiting.delete(String(request.id)));
  }

  send(message: JsonObject): Promise<void> {
    return untilAborted(this.#transport.send(framed(message)), AbortSignal.timeout(SEND_TIMEOUT_MS));
  }

  follow(hear: Hear, onOpen: () => void, signal: AbortSignal): Promise<unknown> {
    this.#hear = hear;
    onOpen();
    return this.#wait(new Promise(() => {}), signal);
  }

  async close(reason = new Error('its session was closed')): Promise<void> {
    this.#ended.abort(reason);
    await this.#transport.close();
  }

  #wait<Result>(work: Promise<Result>, signal: AbortSignal): Promise<Result> {
    return within([signal, this.#ended.signal], (own) => untilAborted(work, own.signal));
  }
}
