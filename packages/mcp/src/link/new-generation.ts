import { asArray, asObject, asText, type JsonObject } from '@aibridge/protocols';
import { systemClock } from '@aibridge/runtime';
import {
  CLIENT_CAPABILITIES_META_KEY,
  CLIENT_INFO_META_KEY,
  type JSONRPCMessage,
  LOG_LEVEL_META_KEY,
  PROTOCOL_VERSION_META_KEY,
  StreamableHTTPClientTransport,
} from '@modelcontextprotocol/client';
import type { FetchLike } from '@modelcontextprotocol/sdk/shared/transport.js';
import { type Asker, INVALID_PARAMS, METHOD_NOT_FOUND, RpcError, type ServerFacts } from '../link.ts';
import { relayed, tell } from './asking.ts';
import { exchange } from './exchange.ts';
import { announced, FACTS_KEPT_MS, type Generation, type Listener } from './generation.ts';
import {
  CLIENT_INFO,
  GenerationDoubt,
  HEADER_MISMATCH,
  HttpRefusal,
  type Incoming,
  MISSING_CAPABILITY,
  rpcErrorOf,
  UNSUPPORTED_REVISION,
  withMeta,
} from './messages.ts';
import { within } from './signals.ts';

export const NEW_REVISION = '2026-07-28';
/** Errors that this revision sends with a status of 400 or 404. */
const OWN_ERRORS = [METHOD_NOT_FOUND, INVALID_PARAMS, HEADER_MISMATCH, MISSING_CAPABILITY];

/** A server of the revision 2026-07-28, where each request stands alone. Dropping its connection cancels it. */
export class NewGeneration implements Generation {
  readonly #url: URL;
  readonly #fetch: FetchLike;
  #lastId = 0;
  #known: { facts: ServerFacts; at: number } | undefined;

  constructor(url: URL, fetch: FetchLike) {
    this.#url = url;
    this.#fetch = fetch;
  }

  request(method: string, params: JsonObject, asker: Asker, headers: Record<string, string>): Promise<JsonObject> {
    return this.#send(method, params, asker, (message) => tell(asker, message), headers);
  }

  async describe(signal: AbortSignal): Promise<ServerFacts> {
    const known = this.#known;
    return known && systemClock.uptime() - known.at < FACTS_KEPT_MS ? known.facts : this.discover(signal);
  }

  async discover(signal: AbortSignal): Promise<ServerFacts> {
    this.#known = undefined;
    const { supportedVersions, capabilities, instructions } = await this.#send('server/discover', {}, { signal });
    if (!asArray(supportedVersions).includes(NEW_REVISION))
      throw new GenerationDoubt(new RpcError(UNSUPPORTED_REVISION, '', { supported: supportedVersions }));
    const facts = { revision: NEW_REVISION, capabilities: asObject(capabilities), instructions: asText(instructions) };
    this.#known = { facts, at: systemClock.uptime() };
    return facts;
  }

  async listen({ hear, onReady, ...listener }: Listener): Promise<void> {
    const { lists, uris } = announced(await this.describe(listener.signal), listener.uris);
    if (lists.length + uris.length === 0) return;
    const notifications = {
      ...Object.fromEntries(lists.map((list) => [`${list}ListChanged`, true])),
      ...(uris.length > 0 && { resourceSubscriptions: uris }),
    };
    await within([listener.signal], async (own) => {
      const hearAll = (message: Incoming): void => {
        if (message.method !== 'notifications/subscriptions/acknowledged') hear(message);
        else if (Object.keys(message.params?.notifications ?? notifications).length === 0) own.abort();
        else onReady();
      };
      try {
        await this.#send('subscriptions/listen', { notifications }, { signal: own.signal }, hearAll);
      } catch (error) {
        if (own.signal.aborted || rpcErrorOf(error)?.code === METHOD_NOT_FOUND) return;
        throw error;
      }
      throw new Error('its stream ended');
    });
  }

  async #send(
    method: string,
    params: JsonObject,
    { signal, ask, takesInputRequired, capabilities, onProgress, log }: Asker,
    hear: (message: Incoming) => void = () => {},
    headers: Record<string, string> = {},
  ): Promise<JsonObject> {
    for (let attempt = 1; ; attempt++) {
      const id = ++this.#lastId;
      const meta = {
        [PROTOCOL_VERSION_META_KEY]: NEW_REVISION,
        [CLIENT_INFO_META_KEY]: CLIENT_INFO,
        [CLIENT_CAPABILITIES_META_KEY]: relayed(ask || takesInputRequired ? capabilities : undefined),
        ...(log && { [LOG_LEVEL_META_KEY]: log.level }),
        ...(onProgress && { progressToken: id }),
      };
      const message = { jsonrpc: '2.0', id, method, params: withMeta(params, meta) } as JSONRPCMessage;
      try {
        return await exchange({
          fetch: this.#fetch,
          create: (fetch) => new StreamableHTTPClientTransport(this.#url, { fetch }),
          begin: (transport) => transport.send(message, { headers }),
          id,
          hear,
          signal,
        });
      } catch (error) {
        const isAtTheDoor = error instanceof HttpRefusal && error.isAtTheDoor;
        const said = rpcErrorOf(error);
        // During a roll-out, one instance may refuse the very revision that the server names.
        const isNamed = said?.code === UNSUPPORTED_REVISION && supportedBy(said).includes(NEW_REVISION);
        if (isAtTheDoor && isNamed && attempt === 1) continue;
        const isForeign = isAtTheDoor && !(error.isAnswer && OWN_ERRORS.includes(said?.code ?? 0));
        // These run nothing, so any error may be how an older server asks for its handshake.
        const isHarmless =
          method === 'server/discover' || (method.endsWith('/list') && said?.code !== METHOD_NOT_FOUND);
        throw isForeign || (isHarmless && (said || error instanceof HttpRefusal)) ? new GenerationDoubt(error) : error;
      }
    }
  }
}

/** The revisions that a server names when it refuses one. */
export function supportedBy({ data }: RpcError): string[] {
  return asArray(asObject(data).supported).flatMap((revision) => asText(revision) ?? []);
}
