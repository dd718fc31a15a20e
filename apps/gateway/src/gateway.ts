import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Recorder } from '@aibridge/bridge';
import { ConfigError, type Configuration, type ServerCertificate, urlOf } from '@aibridge/config';
import { ExternalTokens, KeyCache, newKeySecret, userFor } from '@aibridge/identity';
import type { SharedState } from '@aibridge/limits';
import { Limiter } from '@aibridge/limits';
import { sellerOf } from '@aibridge/models';
import { Pricing } from '@aibridge/pricing';
import type { QueueDirectory } from '@aibridge/queue';
import { type Clock, pause } from '@aibridge/runtime';
import { globalFetch } from '@aibridge/runtime/global-fetch';
import { type Database, readSpend } from '@aibridge/store';
import { type Logger, type Metrics, type Readiness, serveHealth, type Tracing } from '@aibridge/telemetry';
import { DrainingServer } from './draining-server.ts';
import { startHeartbeat } from './heartbeat.ts';
import { countFailedHandshakes } from './monitoring/failed-handshakes.ts';
import { reportUnknownGroups } from './monitoring/unknown-groups.ts';
import { Destinations } from './traffic/destinations.ts';
import { noteKeyHints } from './traffic/key-hints.ts';
import { McpRoute } from './traffic/mcp-route.ts';
import { createTraffic, type Traffic } from './traffic/traffic.ts';
import { basePathOf, stripBasePath } from './web/base-path.ts';
import { BrowserSessions } from './web/browser-session.ts';
import { createWebApp } from './web/web-app.ts';

/** How long the error events of streams that were cut at the deadline get to leave. */
const FLUSH_MS = 1000;
/** At shutdown: how long a kept connection is left open for one more request. A short grace time shortens it. */
const QUIET_MS = 2000;

export interface GatewayOptions extends Configuration {
  certificate: ServerCertificate | undefined;
  sharedState: SharedState;
  queues: QueueDirectory;
  /** For the management API. */
  database: Database;
  /** For what a model request waits on. */
  trafficDatabase: Database;
  recorder: Recorder;
  /** The readiness of the process as a whole. */
  readiness: Readiness;
  /** Where the dashboard's built files are. */
  dashboardFolder: string;
  isDemo: boolean;
  /** The cluster's time. */
  clock: Clock;
  logger: Logger;
  metrics: Metrics;
  tracing: Tracing | undefined;
}

export interface Gateway {
  /** Not yet listening. */
  server: Server;
  /** Those with a shared credential. */
  providerNames: string[];
  localToken: string;
  readiness: Readiness;
  /** Does what can fail, and returns the step that takes over the providers, MCP servers, prices and the way out. */
  prepare(next: Configuration): Promise<() => void>;
  /** For new connections. */
  useCertificate(certificate: ServerCertificate): void;
  /** Stops listening and lets running requests finish, until `deadline`. */
  close(deadline: AbortSignal): Promise<void>;
}

export async function createGateway(options: GatewayOptions): Promise<Gateway> {
  const { settings, lists, database, trafficDatabase, queues, logger, metrics, clock } = options;
  const keys = new KeyCache(trafficDatabase, settings.keyGrace, logger, clock);
  const postgresUp = metrics.gauge('postgres_up', '1 while this replica reaches Postgres.');
  metrics.beforeScrape(() => postgresUp.set(Number(keys.reachable)));
  if (Boolean(settings.oidcIssuer) !== Boolean(settings.oidcClientId))
    throw new ConfigError('Give AIBRIDGE_OIDC_ISSUER and AIBRIDGE_OIDC_CLIENT_ID together.');
  const destinations: Destinations = new Destinations({
    ...options,
    keys,
    onWaiting: (...all) => alerts?.definitionsWait(...all),
  });
  const takeDestinations = await destinations.prepare(options);
  const outward = globalFetch(destinations.dispatcher);
  const oidc = settings.oidcIssuer ? new (await import('@aibridge/identity/oidc')).Oidc(settings, outward) : undefined;
  await keys.start(metrics.job('key_recheck', logger));
  const heartbeat = await startHeartbeat(trafficDatabase, settings.abandonAfter, metrics.job('heartbeat', logger));
  const alerts = settings.alertWebhookUrl
    ? (await import('@aibridge/alerts')).startAlerts({ ...options, url: settings.alertWebhookUrl, fetch: outward })
    : undefined;
  takeDestinations();
  const onUnknownGroups = reportUnknownGroups(logger, alerts);
  const tokens = new ExternalTokens(
    settings,
    async (who) => {
      const user = await userFor(trafficDatabase, who, onUnknownGroups, destinations.tooling?.groupNames('ruled'));
      // The groups that a new token brings hold for the very request that it came with.
      await keys.refresh();
      return user;
    },
    oidc,
    outward,
  );
  const limiter = new Limiter(options.sharedState, settings, {
    readSpend: async (budget, start) => (keys.reachable ? readSpend(trafficDatabase, budget, start) : undefined),
    version: () => keys.budgetsVersion,
    onThreshold: alerts?.budgetReached,
  });
  const pricing = new Pricing({
    ...options,
    entries: lists.prices,
    listSource: settings.pricesUrl,
    sellers: () => bridge.providers.map(sellerOf),
    version: () => keys.accessVersion,
    fetch: outward,
  });
  const bridge: Traffic = createTraffic({
    ...options,
    quote: (sale, run, at = clock.now()) => pricing.book.quote(sale, run, at),
    keys,
    limiter,
    tokens,
    alerts,
    providers: destinations.providers,
    tools: destinations.tooling?.forBridge,
    replicaId: heartbeat.replicaId,
  });
  await Promise.all([pricing.start(), noteKeyHints(trafficDatabase, bridge.providers, logger)]);
  const localToken = newKeySecret();
  const isTls = options.certificate !== undefined;
  const accessUrl = (): string =>
    settings.accessUrl ??
    `${urlOf({ ...settings.httpAddress, port: (http.server.address() as AddressInfo).port }, isTls)}/`;
  const isHttps = settings.accessUrl?.startsWith('https:') ?? isTls;
  const basePath = basePathOf(settings.accessUrl);
  const browsers = new BrowserSessions(database, isHttps, basePath);
  const webApp = createWebApp(
    {
      database,
      keys,
      tokens,
      limiter,
      pricing,
      queues,
      traffic: bridge,
      browsers,
      logger,
      localToken,
      get tooling() {
        return destinations.tooling;
      },
      alerts,
      accessUrl,
      clock,
      basePath,
      onUnknownGroups,
    },
    { ...options, isHttps, oidc },
  );

  const tooling = (): Destinations['tooling'] => destinations.tooling;
  const mcp = new McpRoute({ ...options, keys, limiter, tokens, forGuard: bridge.forGuard, tooling, accessUrl });

  // Traffic goes around Express, which would cost it CPU and give it nothing.
  const http = new DrainingServer((request, response) => {
    const serveRest = (): unknown =>
      mcp.handle(request, response) || serveHealth(request, response, options.readiness) || webApp(request, response);
    bridge.handle(request, response, () =>
      stripBasePath(request, basePath) ? bridge.handle(request, response, serveRest) : serveRest(),
    );
  }, options.certificate);
  if (isTls) countFailedHandshakes(http.server, metrics, logger);

  return {
    server: http.server,
    localToken,
    providerNames: bridge.providers.flatMap(({ name, noSharedCredential }) => (noSharedCredential ? [] : name)),
    readiness: () => (keys.usable ? undefined : 'keys cannot be checked: Postgres does not answer'),
    async prepare(next) {
      const take = await destinations.prepare(next);
      return () => {
        take();
        bridge.replace({ ...next, providers: destinations.providers, tools: destinations.tooling?.forBridge });
        mcp.serversChanged();
        pricing.book.replace({ file: next.lists.prices });
        void noteKeyHints(trafficDatabase, destinations.providers, logger);
      };
    },
    useCertificate: (certificate) => http.useCertificate(certificate),
    async close(deadline) {
      // Until then a balancer may send a client that opens its stream again straight back here.
      void pause(clock, settings.shutdownDelay, deadline).then(() => mcp.beginShutdown());
      await http.drain(deadline, settings.shutdownDelay, Math.min(QUIET_MS, settings.shutdownGrace / 100));
      await mcp.close(deadline);
      await bridge.close(deadline);
      await http.drain(AbortSignal.timeout(FLUSH_MS));
      http.server.closeAllConnections();
      keys.close();
      heartbeat.stop();
      await Promise.all([alerts?.close(), pricing.close()]);
      await destinations.close();
    },
  };
}
