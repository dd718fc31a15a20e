import { BridgeError } from '@aibridge/bridge';
import { shuttingDown } from '@aibridge/bridge/internal';
import { INVALID_PARAMS, RpcError } from '@aibridge/mcp';
import { asObject, type JsonObject } from '@aibridge/protocols';
import type { Interests } from '../service.ts';
import { MAX_STREAMS, MAX_URI_LENGTH, MAX_URIS } from './bounds.ts';
import type { Reply } from './reply.ts';

/** The streams that only wait for changes. They are bounded apart from calls, and never hold a shutdown up. */
export class Listeners {
  readonly #open = new Set<AbortController>();
  readonly #ofUser = new Map<string, number>();
  #isClosed = false;

  get count(): number {
    return this.#open.size;
  }

  /** Runs `listen` if there is room. Its controller aborts when the client leaves, and at `close`. */
  async hold(userId: string, reply: Reply, listen: (stop: AbortController) => Promise<void>): Promise<void> {
    if (!reply.canStream) throw new BridgeError(406, 'not_acceptable', 'To listen, send "Accept: text/event-stream".');
    if (this.#isClosed) throw shuttingDown();
    const [held, headers] = [this.#ofUser.get(userId) ?? 0, { 'retry-after': '30' }];
    if (held >= MAX_STREAMS.user) {
      const message = `You are at the limit of ${MAX_STREAMS.user} open MCP listening streams.`;
      throw new BridgeError(429, 'concurrency_limit', message, { headers });
    }
    if (this.count >= MAX_STREAMS.all) {
      const message = `The gateway is at its limit of ${MAX_STREAMS.all} open MCP listening streams.`;
      throw new BridgeError(503, 'at_capacity', message, { headers });
    }
    reply.signal.throwIfAborted();
    const stop = new AbortController();
    reply.signal.addEventListener('abort', () => stop.abort());
    this.#open.add(stop);
    this.#ofUser.set(userId, held + 1);
    try {
      await listen(stop);
    } finally {
      stop.abort();
      this.#open.delete(stop);
      const left = (this.#ofUser.get(userId) ?? 1) - 1;
      if (left > 0) this.#ofUser.set(userId, left);
      else this.#ofUser.delete(userId);
    }
  }

  close(): void {
    this.#isClosed = true;
    for (const stop of this.#open) stop.abort();
  }
}

/** A change must not be dropped in silence, so a client that has stopped reading loses its stream. */
export function tellChange(reply: Reply, method: string, params: JsonObject): void {
  if (!reply.tell({ method, params })) reply.response.destroy();
}

export function changingLists(capabilities: JsonObject): Interests['lists'] {
  return (['tools', 'prompts', 'resources'] as const).filter((list) => asObject(capabilities[list]).listChanged);
}

export function checkUris(uris: readonly unknown[]): string[] {
  if (uris.length > MAX_URIS) throw new RpcError(INVALID_PARAMS, `A client can watch ${MAX_URIS} resources at most.`);
  return uris.map((uri) => {
    if (typeof uri === 'string' && uri && uri.length <= MAX_URI_LENGTH && uri.isWellFormed()) return uri;
    throw new RpcError(
      INVALID_PARAMS,
      `The URI of a resource to watch is a text of 1 to ${MAX_URI_LENGTH} characters.`,
    );
  });
}
