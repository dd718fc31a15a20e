import type { McpServerSettings } from '@aibridge/config';
import type { JsonObject } from '@aibridge/protocols';
import { describeError } from '@aibridge/telemetry';
import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { SSEClientTransport, SseError } from '@modelcontextprotocol/sdk/client/sse.js';
import { StreamableHTTPClientTransport, StreamableHTTPError } from '@modelcontextprotocol/sdk/client/streamableHttp.js';
import type { FetchLike, Transport } from '@modelcontextprotocol/sdk/shared/transport.js';
import type { Dispatcher } from 'undici';
import { z } from 'zod';
import type { Asker, Link, ServerFacts } from './link.ts';
import { OpenRequests } from './open-requests.ts';
import { SecretMask } from './secret-mask.ts';
import { serverFetch, type TokenSource } from './server-fetch.ts';

const CONNECT_TIMEOUT_MS = 15_000;
const GOODBYE_TIMEOUT_MS = 1000;
/** The caller's signal is the limit; the SDK's own minute is turned off. */
const NEVER_MS = 2 ** 31 - 1;
/** The SDK's own schemas would reject a whole list for one odd tool, and a result for not matching its schema. */
const ANY_RESULT = z.looseObject({});

interface Connection {
  client: Promise<Client>;
  requests: number;
}

/** One MCP session, which connects when it is first needed and again after the server has forgotten it. */
export class Session implements Link {
  readonly #mask: SecretMask;
  readonly #url: URL;
  readonly #fetch: FetchLike;
  readonly #isCoder: boolean;
  #current: Connection | undefined;
  #closed = false;

  constructor({ url, isCoder = false }: McpServerSettings, dispatcher: Dispatcher, tokens: TokenSource) {
    this.#isCoder = isCoder;
    this.#url = new URL(url);
    this.#mask = new SecretMask(this.#url);
    const noted: TokenSource = async (rejected) => {
      const token = await tokens(rejected);
      this.#mask.addToken(token);
      return token;
    };
    this.#fetch = serverFetch(dispatcher, noted, isCoder);
  }

  /** Tried a second time only if the server did not know the session, in which case it has run nothing. An error's message is fit for users and models to read. */
  async request(method: string, params: JsonObject, { signal }: Asker): Promise<JsonObject> {
    for (let attempt = 1; ; attempt++) {
      this.#current ??= this.#open();
      const connection = this.#current;
      connection.requests++;
      let client: Client | undefined;
      // The SDK never stops listening to a signal, and would cancel a request that has long finished.
      const own = new AbortController();
      const cancel = (): void => own.abort(signal.reason);
      signal.addEventListener('abort', cancel);
      try {
        client = await connection.client;
        signal.throwIfAborted();
        const result = await client.request({ method, params }, ANY_RESULT, { signal: own.signal, timeout: NEVER_MS });
        // Coder's tools run commands in workspaces, whose environment and files hold the very token.
        return this.#isCoder ? JSON.parse(this.#mask.apply(JSON.stringify(result))) : result;
      } catch (error) {
        const expired = client !== undefined && isExpiry(error, client);
        if (!client || expired) this.#forget(connection);
        if (!expired || attempt > 1) throw new Error(this.#mask.apply(describeError(error)).slice(0, 500));
      } finally {
        signal.removeEventListener('abort', cancel);
        connection.requests--;
        if (this.#closed) this.#forget(connection);
        if (connection !== this.#current && connection.requests === 0) void disconnect(connection);
      }
    }
  }

  async describe(): Promise<ServerFacts> {
    this.#current ??= this.#open();
    const client = await this.#current.client;
    const { transport } = client;
    return {
      revision: (transport instanceof StreamableHTTPClientTransport && transport.protocolVersion) || '2024-11-05',
      capabilities: client.getServerCapabilities() ?? {},
      instructions: client.getInstructions(),
    };
  }

  /** The optional stream of notifications is declined. */
  async listen(): Promise<void> {}

  mask(text: string): string {
    return this.#mask.apply(text);
  }

  /** Requests that are under way finish first. */
  async close(): Promise<void> {
    this.#closed = true;
    const connection = this.#current;
    this.#current = undefined;
    if (connection?.requests === 0) await disconnect(connection);
  }

  #forget(connection: Connection): void {
    if (this.#current === connection) this.#current = undefined;
  }

  #open(): Connection {
    const connection: Connection = { client: this.#connect(), requests: 0 };
    connection.client.then(
      (client) => {
        // The older transport would reconnect by itself, to a new session that was never initialised.
        client.onerror = (error) => {
          if (!(error instanceof SseError)) return;
          this.#forget(connection);
          void client.close();
        };
      },
      () => {},
    );
    return connection;
  }

  async #connect(): Promise<Client> {
    try {
      const requests = new OpenRequests(this.#fetch);
      const transport = new StreamableHTTPClientTransport(this.#url, { fetch: requests.fetch });
      transport.onclose = () => requests.close();
      return await connect(transport);
    } catch (error) {
      if (!(error instanceof StreamableHTTPError && [400, 404, 405].includes(error.code ?? 0))) throw error;
      return connect(new SSEClientTransport(this.#url, { fetch: this.#fetch })).catch(() => Promise.reject(error));
    }
  }
}

async function connect(transport: Transport): Promise<Client> {
  const client = new Client({ name: 'aibridge', version: '1' });
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new Error('it did not accept a connection in time')), CONNECT_TIMEOUT_MS).unref();
  });
  try {
    await Promise.race([client.connect(transport), late]);
    return client;
  } catch (error) {
    await client.close();
    throw error;
  } finally {
    clearTimeout(timer);
  }
}

async function disconnect(connection: Connection): Promise<void> {
  const client = await connection.client.catch(() => undefined);
  const giveUp = setTimeout(() => void client?.close(), GOODBYE_TIMEOUT_MS);
  if (client?.transport instanceof StreamableHTTPClientTransport)
    await client.transport.terminateSession().catch(() => {});
  clearTimeout(giveUp);
  await client?.close();
}

/** The specification says 404. Servers built from the SDK's examples say 400, and name the session. */
function isExpiry(error: unknown, { transport }: Client): boolean {
  if (transport instanceof SSEClientTransport) return /\(HTTP 404\)/.test(String(error));
  if (!(error instanceof StreamableHTTPError) || transport?.sessionId === undefined) return false;
  return error.code === 404 || (error.code === 400 && /session|not initialized/i.test(error.message));
}
