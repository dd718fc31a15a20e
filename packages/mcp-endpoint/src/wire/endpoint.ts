import { setMaxListeners } from 'node:events';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { BridgeError, type KnownCaller } from '@aibridge/bridge';
import { type BodyRoom, shuttingDown } from '@aibridge/bridge/internal';
import type { Authenticated } from '@aibridge/identity';
import { RpcError } from '@aibridge/mcp';
import type { Clock } from '@aibridge/runtime';
import type { Logger } from '@aibridge/telemetry';
import type { Service } from '../service.ts';
import { Allowance } from './allowance.ts';
import { BodyRooms } from './body-rooms.ts';
import { checkOrigin } from './check-origin.ts';
import { emptyService } from './empty-service.ts';
import { type Exchange, headerOf, type SessionMeans } from './exchange.ts';
import { failureOf } from './failure.ts';
import { Listeners } from './listeners.ts';
import { serveDelete, serveGet } from './old-generation.ts';
import { servePost } from './post.ts';
import { NEW_REVISIONS } from './protocol.ts';
import { Reply } from './reply.ts';

export interface EndpointOptions {
  /** Rejects with a `BridgeError` to refuse. It is asked again now and then for a stream that listens. */
  authenticate(request: IncomingMessage): Promise<Authenticated>;
  /** For each request that is answered with a `BridgeError`, whoever threw it. */
  onRefused(error: BridgeError, caller: KnownCaller | undefined): void;
  accessUrl(): string;
  maxBodyBytes: number;
  /** For the bodies of all running requests. */
  maxBodyMemory: number;
  /** 0 sends none. */
  keepAliveMs: number;
  clock: Clock;
  logger: Logger;
}

export interface Endpoint {
  /** `serverId` is that of `/mcp/servers/{id}`. */
  handle(request: IncomingMessage, response: ServerResponse, serverId: string | undefined): void;
  /** Until this is called, its lists are empty and it has no sessions. */
  offer(service: Service, means: SessionMeans): void;
  /** Ends the streams that only listen, and refuses new ones. */
  stopListening(): void;
  listeningStreams(): number;
  /** Refuses new requests, and resolves when the running ones have ended. At `deadline` it ends them with an error. */
  close(deadline: AbortSignal): Promise<void>;
}

/** Streamable HTTP in both generations. It turns requests into the calls of a `Service`. */
export function createEndpoint(options: EndpointOptions): Endpoint {
  const { clock, logger } = options;
  const [listeners, allowance] = [new Listeners(), new Allowance(clock)];
  const rooms = new BodyRooms(options.maxBodyMemory);
  const running = new Map<Reply, Promise<void>>();
  const filled = new AbortController();
  setMaxListeners(0, filled.signal);
  let offered: Pick<Exchange, 'service' | 'means'> = { service: emptyService(filled.signal), means: undefined };
  let isClosing = false;

  /** Logs and counts what the caller is about to be told. */
  function report(cause: unknown, caller?: Authenticated): void {
    if (!(cause instanceof BridgeError || cause instanceof RpcError)) logger.error({ cause }, 'an MCP request failed');
    else if (cause instanceof BridgeError && cause.status !== 499)
      options.onRefused(cause, caller && { id: caller.holder.userId, name: caller.holder.username });
    else logger.debug({ code: cause.code }, 'an MCP request was answered with an error');
  }

  async function serve(reply: Reply, serverId: string | undefined): Promise<void> {
    const { request } = reply;
    const renew = (): Promise<Authenticated> => options.authenticate(request);
    let room: BodyRoom | undefined;
    let caller: Authenticated | undefined;
    try {
      if (isClosing) throw shuttingDown();
      checkOrigin(request.headers.origin, options.accessUrl);
      caller = await renew();
      room = rooms.roomFor(caller.holder.userId);
      const own = { reply, caller, serverId, renew, report: (cause: unknown) => report(cause, caller) };
      const exchange = { ...offered, ...own, listeners, allowance, clock };
      await (request.method === 'POST'
        ? servePost(exchange, { maxBodyBytes: options.maxBodyBytes, room })
        : serveOther(exchange));
    } catch (thrown) {
      const cause: unknown = reply.signal.reason ?? thrown;
      report(cause, caller);
      reply.fail(failureOf(cause));
    } finally {
      room?.release();
    }
  }

  return {
    handle(request, response, serverId) {
      const reply = new Reply(request, response, options.keepAliveMs, clock);
      running.set(
        reply,
        serve(reply, serverId).finally(() => running.delete(reply)),
      );
    },

    offer(service, means) {
      offered = { service, means };
      filled.abort();
    },

    stopListening: () => listeners.close(),

    listeningStreams: () => listeners.count,

    async close(deadline) {
      isClosing = true;
      listeners.close();
      const giveUp = (): void => {
        for (const reply of running.keys()) {
          reply.abort(shuttingDown());
          if (!reply.request.complete) reply.request.destroy();
        }
      };
      if (deadline.aborted) giveUp();
      deadline.addEventListener('abort', giveUp);
      await Promise.all(running.values());
      deadline.removeEventListener('abort', giveUp);
    },
  };
}

function serveOther(exchange: Exchange): Promise<void> {
  const { method } = exchange.reply.request;
  exchange.allowance.take(exchange.caller.holder.userId);
  const hasSessions = !NEW_REVISIONS.includes(headerOf(exchange, 'mcp-protocol-version') ?? '');
  if (hasSessions && method === 'GET') return serveGet(exchange);
  if (hasSessions && method === 'DELETE') return serveDelete(exchange);
  const allow = hasSessions ? 'GET, POST, DELETE' : 'POST';
  throw new BridgeError(405, 'method_not_allowed', `The MCP endpoint takes ${allow}.`, { headers: { allow } });
}
