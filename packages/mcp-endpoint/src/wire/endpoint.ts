import { setMaxListeners } from 'node:events';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { BridgeError } from '@aibridge/bridge';
import { BodyMemory, type BodyRoom, shuttingDown } from '@aibridge/bridge/internal';
import type { Authenticated } from '@aibridge/identity';
import { RpcError } from '@aibridge/mcp';
import { asObject, type JsonObject } from '@aibridge/protocols';
import type { Clock } from '@aibridge/runtime';
import type { Logger } from '@aibridge/telemetry';
import { classifyInboundRequest, INVALID_REQUEST } from '@modelcontextprotocol/server';
import type { Service } from '../service.ts';
import { Allowance } from './allowance.ts';
import { MAX_BATCH, MAX_BODY_BYTES } from './bounds.ts';
import { checkOrigin } from './check-origin.ts';
import { emptyService } from './empty-service.ts';
import { type Exchange, headerOf, type SessionMeans } from './exchange.ts';
import { failureOf, Rejection } from './failure.ts';
import { Listeners } from './listeners.ts';
import { serveNew } from './new-generation.ts';
import { serveDelete, serveGet, serveOld } from './old-generation.ts';
import { CALLS, NEW_REVISIONS } from './protocol.ts';
import { readJson } from './read-json.ts';
import { Reply } from './reply.ts';

/** A larger body is read only if the caller's allowance would cover its not being a call. */
const SMALL_BODY_BYTES = 64 * 1024;

export interface EndpointOptions {
  /** Rejects with a `BridgeError` to refuse. It is asked again now and then for a stream that listens. */
  authenticate(request: IncomingMessage): Promise<Authenticated>;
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
  /** Refuses new requests, and resolves when the running ones have ended. At `deadline` it ends them with an error. */
  close(deadline: AbortSignal): Promise<void>;
}

/** Streamable HTTP in both generations. It turns requests into the calls of a `Service`. */
export function createEndpoint(options: EndpointOptions): Endpoint {
  const { clock, logger } = options;
  const [listeners, allowance] = [new Listeners(), new Allowance(clock)];
  const memory = new BodyMemory(options.maxBodyMemory);
  const running = new Map<Reply, Promise<void>>();
  const filled = new AbortController();
  setMaxListeners(0, filled.signal);
  let offered: Pick<Exchange, 'service' | 'means'> = { service: emptyService(filled.signal), means: undefined };
  let isClosing = false;

  function report(cause: unknown): void {
    if (cause instanceof BridgeError || cause instanceof RpcError)
      logger.debug({ code: cause.code }, 'an MCP request was answered with an error');
    else logger.error({ cause }, 'an MCP request failed');
  }

  async function serve(reply: Reply, serverId: string | undefined, room: BodyRoom): Promise<void> {
    const { request } = reply;
    if (isClosing) throw shuttingDown();
    checkOrigin(request.headers.origin, options.accessUrl);
    const renew = (): Promise<Authenticated> => options.authenticate(request);
    const caller = await renew();
    const exchange = { ...offered, reply, caller, serverId, listeners, allowance, clock, renew, report };
    if (request.method === 'POST') return servePost(exchange, await readCounted(exchange, room));
    allowance.take(caller.holder.userId);
    const hasSessions = !NEW_REVISIONS.includes(headerOf(exchange, 'mcp-protocol-version') ?? '');
    if (hasSessions && request.method === 'GET') return serveGet(exchange);
    if (hasSessions && request.method === 'DELETE') return serveDelete(exchange);
    const allow = hasSessions ? 'GET, POST, DELETE' : 'POST';
    throw new BridgeError(405, 'method_not_allowed', `The MCP endpoint takes ${allow}.`, { headers: { allow } });
  }

  /** Whatever is not a call is taken from the allowance, a body that cannot be read included. */
  async function readCounted({ reply, caller }: Exchange, room: BodyRoom): Promise<unknown> {
    const { userId } = caller.holder;
    const { headers } = reply.request;
    const isSmall = Number(headers['content-length']) <= SMALL_BODY_BYTES && !headers['content-encoding'];
    if (!isSmall) allowance.take(userId);
    const limit = Math.min(options.maxBodyBytes, MAX_BODY_BYTES);
    const body = await readJson(reply, limit, room, clock).catch((cause: unknown) => {
      if (isSmall) allowance.take(userId);
      throw cause;
    });
    if (Array.isArray(body) && body.length > MAX_BATCH) {
      if (isSmall) allowance.take(userId);
      throw new Rejection(400, INVALID_REQUEST, `A batch can hold ${MAX_BATCH} messages at most.`);
    }
    const { id, method } = asObject(body);
    if (typeof method === 'string' && (typeof id === 'string' || typeof id === 'number')) reply.id = id;
    if (!isSmall) allowance.giveBack(userId);
    allowance.take(userId, [body].flat().filter((one) => !CALLS.includes(asObject(one).method as string)).length);
    return body;
  }

  return {
    handle(request, response, serverId) {
      const [reply, room] = [new Reply(request, response, options.keepAliveMs, clock), memory.room()];
      const done = serve(reply, serverId, room)
        .catch((thrown: unknown) => {
          const cause: unknown = reply.signal.reason ?? thrown;
          report(cause);
          reply.fail(failureOf(cause));
        })
        .finally(() => {
          room.release();
          running.delete(reply);
        });
      running.set(reply, done);
    },

    offer(service, means) {
      offered = { service, means };
      filled.abort();
    },

    stopListening: () => listeners.close(),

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

/** The SDK tells the generations apart, and checks the shape of the messages. It never sees a result. */
async function servePost(exchange: Exchange, body: unknown): Promise<void> {
  const [protocolVersionHeader, mcpMethodHeader] = ['mcp-protocol-version', 'mcp-method'].map((name) =>
    headerOf(exchange, name),
  );
  const route = classifyInboundRequest({
    httpMethod: 'POST',
    body,
    ...(protocolVersionHeader !== undefined && { protocolVersionHeader }),
    ...(mcpMethodHeader !== undefined && { mcpMethodHeader }),
  });
  if (route.kind === 'reject') throw new Rejection(route.httpStatus, route.code, route.message, route.data);
  if (route.kind === 'legacy') return serveOld(exchange, body as JsonObject | JsonObject[]);
  return route.messageKind === 'request' ? serveNew(exchange, route.message) : exchange.reply.accept();
}
