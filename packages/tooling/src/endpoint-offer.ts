import type { EndpointOffer, InjectedTool } from '@aibridge/bridge';
import type { ServerStatus } from '@aibridge/mcp';

/** All that one user gets at the MCP endpoint, whether or not it is injected too. */
export function endpointOffer(builtIn: readonly InjectedTool[], statuses: readonly ServerStatus[]): EndpointOffer {
  const ofServers = statuses.flatMap(({ server, offered }) =>
    offered.map(({ listed, endpointName }) => ({
      endpointName,
      description: listed.forModels?.description ?? '',
      origin: { server: server.id, tool: listed.name },
    })),
  );
  return {
    serverIds: [...builtIn.slice(0, 1).map(({ origin }) => origin.server), ...statuses.map(({ server }) => server.id)],
    tools: [...builtIn, ...ofServers],
  };
}
