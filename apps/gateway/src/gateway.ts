import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { createBridge, type Recorder } from '@aibridge/bridge';
import { type McpServerSettings, type Settings, urlOf } from '@aibridge/config';
import type { Database } from '@aibridge/store';
import { type Logger, type Metrics, type Readiness, serveHealth } from '@aibridge/telemetry';
import { DrainingServer } from './draining-server.ts';
import { authenticate } from './identity/authenticate.ts';
import { KeyCache } from './identity/key-cache.ts';
import { newKeySecret } from './identity/key-secret.ts';
import { createTooling, startPurging } from './tools/tooling.ts';
import { configuredProviders } from './traffic/providers.ts';
import { withTrafficLog } from './traffic/traffic-log.ts';
import { trafficMetrics } from './traffic/traffic-metrics.ts';
import { createWebApp } from './web-app.ts';

const ROUTE_PREFIXES = ['/api/v2/aibridge', '/api/v2/ai-gateway'];
/** How long the error events of streams that were cut at the deadline get to leave. */
const FLUSH_MS = 1000;

export interface GatewayOptions {
  settings: Settings;
  mcpServers: readonly McpServerSettings[];
  /** For the management API. */
  database: Database;
  /** For what a model request waits on. */
  trafficDatabase: Database;
  recorder: Recorder;
  /** The readiness of the process as a whole. */
  readiness: Readiness;
  logger: Logger;
  metrics: Metrics;
}

export interface Gateway {
  /** Not yet listening. */
  server: Server;
  providerNames: string[];
  localToken: string;
  readiness: Readiness;
  /** Stops listening and lets running requests finish, until `deadline`. */
  close(deadline: AbortSignal): Promise<void>;
}

export async function createGateway(options: GatewayOptions): Promise<Gateway> {
  const { settings, database, logger, metrics } = options;
  const keys = new KeyCache(options.trafficDatabase, settings.keyGrace, logger);
  const postgresUp = metrics.gauge('postgres_up', '1 while this replica reaches Postgres.');
  metrics.beforeScrape(() => postgresUp.set(Number(keys.reachable)));
  const tooling = await createTooling({ ...options, keys });
  await keys.start();
  const stopPurging = startPurging(database, logger);

  const { providers, unavailable } = configuredProviders(settings);
  const bridge = createBridge({
    providers,
    unavailable,
    recorder: options.recorder,
    prefixes: ROUTE_PREFIXES,
    maxBodyBytes: settings.maxBodySize,
    keepAliveMs: settings.keepAliveInterval,
    tools: tooling?.forBridge,
    clientMcpTools: settings.clientMcpTools,
    monitor: withTrafficLog(trafficMetrics(metrics, settings.metricsUserLabel), logger),
    async authenticate(request) {
      const { userId, username, keyId } = await authenticate(request, keys);
      return { id: userId, name: username, apiKeyId: keyId };
    },
  });
  const localToken = newKeySecret();
  const accessUrl = (): string =>
    settings.accessUrl ?? `${urlOf({ ...settings.httpAddress, port: (http.server.address() as AddressInfo).port })}/`;
  const webApp = createWebApp(
    { database, keys, logger, localToken, tooling, accessUrl },
    settings.accessUrl?.startsWith('https:') ?? false,
  );

  // Traffic goes around Express, which would cost it CPU and give it nothing.
  const http = new DrainingServer((request, response) => {
    bridge.handle(
      request,
      response,
      () => serveHealth(request, response, options.readiness) || webApp(request, response),
    );
  });

  return {
    server: http.server,
    localToken,
    providerNames: providers.map(({ name }) => name),
    readiness: () => (keys.usable ? undefined : 'keys cannot be checked: Postgres does not answer'),
    async close(deadline) {
      await http.drain(deadline);
      await bridge.close(deadline);
      await http.drain(AbortSignal.timeout(FLUSH_MS));
      http.server.closeAllConnections();
      keys.close();
      stopPurging();
      await tooling?.catalogue.close();
    },
  };
}
