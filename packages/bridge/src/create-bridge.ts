import type { IncomingMessage, ServerResponse } from 'node:http';
import { chatDialect, type Dialect } from '@aibridge/protocols';
import type { BreakerStatus } from '@aibridge/providers';
import { merged } from '@aibridge/runtime';
import { Ticket } from './admission.ts';
import { BridgeError, shuttingDown, toBridgeError } from './bridge-error.ts';
import { BodyMemory } from './http/body-memory.ts';
import { Downstream } from './http/downstream.ts';
import { errorReply } from './http/error-reply.ts';
import type { Initiator } from './initiator.ts';
import { listAcrossProviders, listAllModels } from './models/list-all.ts';
import { errorDialectOf } from './models/list-request.ts';
import { type BridgeContext, type BridgeOptions, type KnownCaller, withDefaults } from './options.ts';
import { passThrough } from './passthrough/pass-through.ts';
import { Proxies } from './passthrough/proxies.ts';
import { intercept } from './pipeline/intercept.ts';
import type { Arrival } from './pipeline/interception.ts';
import { chooseRoute } from './routing/choose-route.ts';
import { checkModelRoutes } from './routing/model-routes.ts';
import { createOpenRouter, type OpenRoute } from './routing/open-router.ts';
import { createRouter, type NoRoute, type Route } from './routing/router.ts';
import { Upstream } from './upstream/upstream.ts';

export interface Bridge {
  /**
   * A listener for `node:http` and a middleware for Express. A request for none of the providers goes to `next`, or
   * gets 404 without one. Mount it before any body parser.
   */
  handle(request: IncomingMessage, response: ServerResponse, next?: () => void): void;
  /**
   * Refuses new requests, and resolves when the running ones have ended and are recorded. Those still running when
   * `deadline` aborts are ended with an error.
   */
  close(deadline?: AbortSignal): Promise<void>;
  /** The requests that it has taken and not yet finished with, passthroughs included. `close` waits for these. */
  inflightRequests(): number;
  /** The circuit breakers that have seen an overload. */
  breakers(): BreakerStatus[];
  /**
   * Serves new requests with these providers and tools, while running ones go on with theirs. A provider that is left
   * out is closed when those have ended. The model routes stay unless others are given. Throws, and changes nothing,
   * if a fallback or a route's target is missing.
   */
  replace(next: Pick<BridgeOptions, 'providers' | 'tools' | 'modelRoutes'>): void;
}

export function createBridge<Caller extends Initiator>(options: BridgeOptions<Caller>): Bridge {
  let { providers } = options;
  let context = withDefaults(options);
  checkModelRoutes(context.modelRoutes, providers);
  let findRoute = createRouter(options);
  let findOpenRoute = createOpenRouter(options);
  const retiring = new Set<Promise<unknown>>();
  const bodyMemory = new BodyMemory(options.maxBodyMemory ?? Infinity);
  const proxies = new Proxies();
  const running = new Map<Downstream, Promise<void>>();
  const callers = new WeakMap<Downstream, KnownCaller>();
  let routesByModel = options.modelRoutes !== undefined;
  let closing = false;
  const breakers = (): BreakerStatus[] => context.breakers.list();
  const unwatch = context.monitor.watch?.({ providers: () => providers, breakers });

  async function serve(route: Route | OpenRoute | NoRoute, downstream: Downstream): Promise<void> {
    const { request } = downstream;
    // Its providers are those that the route was found among.
    const asFound = context;
    if (/websocket/i.test(request.headers.upgrade ?? '')) throw webSocketRefusal();
    if (route.kind === 'none') throw notFound(request);
    if (closing) throw shuttingDown();
    const initiator = await options.authenticate(request);
    if (!initiator) throw new BridgeError(401, 'invalid_api_key', 'The request has no valid gateway key.');
    callers.set(downstream, { id: initiator.id, name: initiator.name });
    if (route.kind === 'open') return serveOpen(asFound, route, initiator, downstream);
    const upstream = new Upstream(context, route, initiator, downstream);
    const ticket = new Ticket(await options.admit?.(initiator, route.kind));
    const arrival = {
      context,
      route,
      initiator,
      downstream,
      upstream,
      ticket,
      room: bodyMemory.room(),
      received: undefined,
    };
    try {
      await (route.kind === 'intercepted' ? intercept(arrival) : relay(arrival));
    } finally {
      arrival.room.release();
      await ticket.release();
    }
  }

  async function serveOpen(
    context: BridgeContext,
    open: OpenRoute,
    initiator: Caller,
    downstream: Downstream,
  ): Promise<void> {
    const ticket = new Ticket(await options.admit?.(initiator, open.like.kind));
    const reception = { context, initiator, downstream, ticket, room: bodyMemory.room() };
    try {
      const asked = listAcrossProviders(reception, open);
      if (asked) return await listAllModels(reception, asked);
      const { route, received } = await chooseRoute(reception, open);
      const upstream = new Upstream(context, route, initiator, downstream);
      const arrival = merged(reception, { route, upstream, received });
      await (route.kind === 'intercepted' ? intercept(arrival) : relay(arrival));
    } finally {
      reception.room.release();
      await ticket.release();
    }
  }

  async function relay(arrival: Arrival): Promise<void> {
    const { route, downstream } = arrival;
    const error = await passThrough(arrival, proxies).then(() => undefined, toBridgeError);
    if (error) fail(downstream, errorDialectOf(route, downstream.request), error);
    const method = downstream.request.method ?? '';
    const caller = callers.get(downstream);
    context.monitor.passedThrough?.({ provider: route.provider.name, route: route.name, method, error, caller });
  }

  function refuse(downstream: Downstream, dialect: Dialect, error: BridgeError): void {
    fail(downstream, dialect, error);
    context.monitor.refused?.(error, callers.get(downstream));
  }

  return {
    handle(request, response, next) {
      const { method = '', url = '' } = request;
      const found = findRoute(method, url) ?? (routesByModel || !next ? findOpenRoute(method, url) : undefined);
      if (!found && next) return next();
      if (found?.kind === 'probe') return void response.end();
      const route = found ?? { kind: 'none', dialect: chatDialect };
      const downstream = new Downstream(request, response, patienceFor(route));
      const done = serve(route, downstream)
        .catch((error: unknown) => refuse(downstream, errorDialectOf(route, request), toBridgeError(error)))
        .finally(() => running.delete(downstream));
      running.set(downstream, done);
    },

    inflightRequests: () => running.size,

    breakers,

    replace(next) {
      const { modelRoutes = context.modelRoutes } = next;
      checkModelRoutes(modelRoutes, next.providers);
      findRoute = createRouter({ ...options, providers: next.providers });
      findOpenRoute = createOpenRouter({ ...options, providers: next.providers });
      routesByModel ||= next.modelRoutes !== undefined;
      context = { ...context, providers: next.providers, modelRoutes, tools: next.tools };
      const retired = providers.filter((provider) => !next.providers.includes(provider));
      providers = next.providers;
      for (const { name } of retired) context.breakers.forget(name);
      const closed: Promise<unknown> = Promise.all(running.values())
        .then(() => Promise.allSettled(retired.map((provider) => provider.close())))
        .finally(() => retiring.delete(closed));
      retiring.add(closed);
    },

    async close(deadline) {
      closing = true;
      const giveUp = (): void => {
        for (const downstream of running.keys()) {
          downstream.abort(shuttingDown());
          if (!downstream.request.complete) downstream.request.destroy();
        }
      };
      if (deadline?.aborted) giveUp();
      deadline?.addEventListener('abort', giveUp);
      await Promise.all(running.values());
      deadline?.removeEventListener('abort', giveUp);
      await Promise.all([...providers.map((provider) => provider.close()), ...retiring]);
      unwatch?.();
    },
  };
}

function patienceFor(route: Route | OpenRoute | NoRoute): number {
  return route.kind === 'none' ? 0 : (route.kind === 'open' ? route : route.provider).timeoutMs;
}

/** Once the headers are out, cutting the connection is the only way left to say that the body is not whole. */
function fail(downstream: Downstream, dialect: Dialect, error: BridgeError): void {
  if (downstream.response.headersSent) downstream.response.destroy();
  else downstream.send(errorReply(dialect, error, downstream.request.headers));
}

function notFound({ method, url }: IncomingMessage): BridgeError {
  const path = url?.split('?', 1)[0]?.slice(0, 200);
  return new BridgeError(404, 'not_found', `The gateway does not serve ${method} ${path}.`);
}

/** A tunnel would skip recording. Codex falls back to HTTP at once on this status. */
function webSocketRefusal(): BridgeError {
  const message = 'The gateway does not serve WebSockets. Send the request over HTTP.';
  return new BridgeError(426, 'websocket_unsupported', message, { headers: { connection: 'close' } });
}
