import { isDeepStrictEqual } from 'node:util';
import type { Initiator, InjectedTool, Network, ToolOptions } from '@aibridge/bridge';
import { groupsNamedBy, type McpServerSettings, type Settings } from '@aibridge/config';
import type { Authenticated, KeyCache } from '@aibridge/identity';
import { Catalogue, isPersonal, type ToolUser } from '@aibridge/mcp';
import type { Clock } from '@aibridge/runtime';
import type { Database } from '@aibridge/store';
import type { Logger, Metrics } from '@aibridge/telemetry';
import { openVault, type Vault } from '@aibridge/vault';
import { ConnectFlow } from './connect-flow.ts';
import { Definitions } from './definitions/definitions.ts';
import type { OnWaiting } from './definitions/pins.ts';
import { endpointOffer } from './endpoint-offer.ts';
import { Grants } from './grants.ts';
import { hiddenRoundStore } from './hidden-round-store.ts';
import { toolUsers } from './tool-users.ts';
import { usageTools } from './usage-tools.ts';

export interface ToolingOptions {
  settings: Settings;
  database: Database;
  trafficDatabase: Database;
  keys: KeyCache;
  dispatcher: ReturnType<Network['dispatcher']>;
  logger: Logger;
  metrics: Metrics;
  clock: Clock;
  onWaiting: OnWaiting;
}

/** Everything that injected tools need in a gateway. */
export interface Tooling {
  catalogue: Catalogue;
  definitions: Definitions;
  grants: Grants;
  connectFlow: ConnectFlow;
  vault: Vault;
  forBridge: ToolOptions;
  /** A caller, as the rules see them. */
  userOf(caller: Authenticated): ToolUser;
  /** The groups that the servers' settings name: all of them, or those that have a rule. */
  groupNames(which: 'all' | 'ruled'): string[];
  /** The gateway's own tools. */
  builtInTools(userId: string): InjectedTool[];
  /** What a client's set-up depends on. Nothing while there is no server. */
  offer(): { all_injected: boolean } | undefined;
  /** A server whose settings are as they were keeps its sessions and its list of tools. */
  replaceServers(servers: readonly McpServerSettings[]): void;
}

/** It starts with no MCP servers. */
export async function createTooling(options: ToolingOptions): Promise<Tooling> {
  const { settings, database, trafficDatabase, keys, dispatcher, logger, metrics } = options;
  const vault = await openVault(settings, database, logger);
  const grants = new Grants({ servers: [], database, trafficDatabase, keys, vault, dispatcher, clock: options.clock });
  const definitions = new Definitions({
    ...options,
    isReachable: () => keys.reachable,
    onApprovals(server, isFirst) {
      catalogue.changed();
      // What has been approved may be newer than this replica's list.
      if (!isFirst && !isPersonal(server))
        void catalogue.listings.tools({ server, userId: undefined, grant: undefined }).reread();
    },
  });
  const catalogue: Catalogue = new Catalogue({
    servers: [],
    definitions,
    grants,
    dispatcher,
    refreshMs: settings.mcpRefreshInterval,
    logger,
    metrics,
  });
  const lifeMs = settings.hiddenRoundsTtl;
  if (lifeMs > 0 && lifeMs < 3_600_000)
    logger.warn('hidden_rounds_ttl is under an hour, so conversations will soon lose their tool results: m is minutes');
  const userOf = toolUsers();
  const builtInTools = (userId: string): InjectedTool[] => (settings.usageTools ? usageTools(database, userId) : []);
  return {
    vault,
    userOf,
    groupNames: (which) =>
      catalogue.servers.flatMap((server) => groupsNamedBy(which === 'all' ? server : { ...server, groups: undefined })),
    builtInTools,
    offer: () =>
      catalogue.servers.length > 0
        ? { all_injected: catalogue.servers.every(({ inject }) => inject !== false) }
        : undefined,
    replaceServers(wanted) {
      const next = wanted.map((server) => grants.servers.find((known) => isDeepStrictEqual(known, server)) ?? server);
      grants.replaceServers(next);
      definitions.replaceServers(next);
      catalogue.replaceServers(next);
    },
    catalogue,
    definitions,
    grants,
    connectFlow: new ConnectFlow(database, vault, grants),
    forBridge: {
      toolsFor: async (caller: Initiator & Authenticated) => [
        ...builtInTools(caller.id),
        ...(await catalogue.toolsFor(userOf(caller))),
      ],
      endpoint: {
        url: settings.accessUrl && `${settings.accessUrl.replace(/\/+$/, '')}/mcp`,
        offerFor: async (caller: Initiator & Authenticated) =>
          endpointOffer(builtInTools(caller.id), await catalogue.statusFor(userOf(caller))),
      },
      hiddenRounds:
        lifeMs > 0
          ? hiddenRoundStore({ database: trafficDatabase, isReachable: () => keys.reachable, vault, lifeMs, logger })
          : undefined,
      maxRounds: settings.maxRounds,
      timeoutMs: settings.toolTimeout,
      maxResultBytes: settings.maxToolResultSize,
    },
  };
}
