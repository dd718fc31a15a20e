import type { IncomingMessage } from 'node:http';
import { totalmem } from 'node:os';
import type { Alerts } from '@aibridge/alerts';
import {
  type Admission,
  type Bridge,
  BridgeError,
  createBridge,
  type EndedEvent,
  type Initiator,
  type ModelRoute,
  type Provider,
  prometheusMonitor,
  type Recorder,
  type ToolOptions,
} from '@aibridge/bridge';
import { type SettingLists, type Settings, shadowedRoots } from '@aibridge/config';
import type { ExternalTokens, KeyCache } from '@aibridge/identity';
import { authenticate, Owners, ownCredentialOf } from '@aibridge/identity';
import { type Limiter, RefusalCounter, type SharedState } from '@aibridge/limits';
import type { GuardOptions, McpEndpointOptions } from '@aibridge/mcp-endpoint';
import type { Quoter } from '@aibridge/models';
import type { Clock } from '@aibridge/runtime';
import type { Database, KeyHolder } from '@aibridge/store';
import type { Logger, Metrics, OpenSpan, Tracing } from '@aibridge/telemetry';
import { keyAlerts } from '../monitoring/key-alerts.ts';
import { providerMonitor } from '../monitoring/provider-monitor.ts';
import { withRefusalCounts } from '../monitoring/refusal-counts.ts';
import { withTrafficLog } from '../monitoring/traffic-log.ts';
import { traceInterception } from '../monitoring/traffic-traces.ts';
import { privateRecorder } from './private-recorder.ts';
import { withRecordLog } from './record-log.ts';

/** Where Coder has had its routes. */
export const ROUTE_PREFIXES = ['/api/v2/aibridge', '/api/v2/ai-gateway', '/api/experimental/aibridge'];

export interface TrafficOptions {
  settings: Settings;
  lists: SettingLists;
  sharedState: SharedState;
  trafficDatabase: Database;
  recorder: Recorder;
  keys: KeyCache;
  limiter: Limiter;
  quote: Quoter;
  tokens: ExternalTokens;
  alerts: Alerts | undefined;
  providers: readonly Provider[];
  tools: ToolOptions | undefined;
  replicaId: string;
  clock: Clock;
  logger: Logger;
  metrics: Metrics;
  tracing: Tracing | undefined;
}

interface Caller extends Initiator {
  holder: KeyHolder;
  coderToken: string | undefined;
  span: OpenSpan | undefined;
}

export interface Traffic extends Omit<Bridge, 'replace'> {
  readonly providers: readonly Provider[];
  readonly modelRoutes: readonly ModelRoute[];
  /** What calls through the MCP endpoint share with model traffic. Their guard has to be closed before this is. */
  readonly forGuard: GuardOptions & Pick<McpEndpointOptions, 'onRefused'>;
  replace(next: Pick<TrafficOptions, 'settings' | 'lists' | 'providers' | 'tools'>): void;
}

export const memoryOf = ({ memoryLimit }: Settings): number =>
  memoryLimit ?? Math.min(process.constrainedMemory() || Infinity, totalmem());

/** The bridge, with this gateway's providers, keys, limits and monitoring. */
export function createTraffic(options: TrafficOptions): Traffic {
  const { settings, lists, keys, limiter, logger, metrics, tracing, alerts, clock } = options;
  let { providers } = options;
  let { modelRoutes } = lists;
  for (const root of shadowedRoots(providers))
    logger.warn(`the provider named ${root} has the path /${root}, so the model cannot pick the provider there`);
  const owners = new Owners(
    options.trafficDatabase,
    () => keys.reachable,
    settings.strictOwnership,
    metrics.job('owners', logger),
  );
  const prometheus = prometheusMonitor(metrics.registry, { labelUsers: settings.metricsUserLabel });
  const watching = providerMonitor({ ...options, providers: () => providers, prometheus });

  async function identify(request: IncomingMessage): Promise<Caller> {
    // It is exported only if the request comes to be an interception, whose end is its own.
    const span = tracing?.start({ name: 'POST', kind: 'server', parent: request.headers.traceparent });
    const { holder, coderToken } = await authenticate(request, options);
    const ownCredential = ownCredentialOf(request, options.tokens);
    const isExempt = ownCredential && !settings.budgetByok;
    return {
      id: holder.userId,
      name: holder.username,
      apiKeyId: holder.keyId ?? undefined,
      erasedAt: holder.erasedAt ?? undefined,
      ownCredential,
      coderToken,
      span,
      metadata: span && { traceparent: span.traceparent },
      holder: isExempt ? { ...holder, budgets: [], subjects: [] } : holder,
    };
  }

  /** Own credentials are judged here and not in `identify`, so that the refusal has a caller. */
  async function admit({ holder, ownCredential }: Caller, kind: 'intercepted' | 'passthrough'): Promise<Admission> {
    if (!settings.enabled)
      throw new BridgeError(
        503,
        'not_enabled',
        'This gateway serves no model traffic: its setting "enabled" is false.',
        {
          headers: { 'x-should-retry': 'false' },
        },
      );
    if (ownCredential && !settings.allowByok)
      throw new BridgeError(
        403,
        'byok_forbidden',
        'This gateway does not allow provider credentials of your own. Send only your gateway key.',
      );
    return limiter.admit(holder, kind);
  }

  const refusals = new RefusalCounter(
    options.trafficDatabase,
    options.replicaId,
    metrics.job('refusal_counts', logger),
    logger,
    clock,
  );
  const counting = withRefusalCounts(withTrafficLog(prometheus, logger), refusals);
  function ended(event: EndedEvent): void {
    const { span } = event.initiator as Caller;
    counting.ended(event);
    alerts?.recorded(event.details, event.interception.model);
    if (tracing && span) traceInterception(tracing, span, event, Date.now() - clock.now());
  }

  const recorder = privateRecorder(
    settings.logRecords ? withRecordLog(options.recorder, process.stdout) : options.recorder,
    settings,
    lists,
  );
  const bridge: Bridge = createBridge({
    providers,
    modelRoutes: lists.modelRoutes,
    owners,
    recorder,
    prefixes: ROUTE_PREFIXES,
    maxBodyBytes: settings.maxBodySize,
    maxBodyMemory: memoryOf(settings) / 2,
    keepAliveMs: settings.keepAliveInterval,
    quote: options.quote,
    now: clock.now,
    metadata: { replica: options.replicaId },
    tools: options.tools,
    clientMcpTools: settings.clientMcpTools,
    actorHeaders: settings.actorHeaders,
    breakers: { threshold: settings.circuitBreakerThreshold, openMs: settings.circuitBreakerTimeout },
    monitor: { ...prometheus, ...counting, ...watching, ...(alerts && keyAlerts(alerts, () => providers)), ended },
    authenticate: identify,
    admit,
  });

  return {
    ...bridge,
    forGuard: { ...options, recorder, onRefused: counting.refused },
    get providers() {
      return providers;
    },
    get modelRoutes() {
      return modelRoutes;
    },
    replace(next) {
      recorder.learnSecrets(next.settings, next.lists);
      bridge.replace({ ...next, modelRoutes: next.lists.modelRoutes });
      providers = next.providers;
      modelRoutes = next.lists.modelRoutes;
      watching.providersChanged(next.lists);
    },
    async close(deadline) {
      await bridge.close(deadline);
      watching.close();
      await Promise.all([owners.close(), refusals.close()]);
    },
  };
}
