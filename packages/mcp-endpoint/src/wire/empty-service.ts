import { once } from 'node:events';
import { BridgeError } from '@aibridge/bridge';
import { INVALID_PARAMS, RpcError } from '@aibridge/mcp';
import type { JsonObject } from '@aibridge/protocols';
import type { Service, Visit } from '../service.ts';

const EMPTY_RESULTS = new Map<string, JsonObject>([
  ['tools/list', { tools: [] }],
  ['prompts/list', { prompts: [] }],
  ['resources/list', { resources: [] }],
  ['resources/templates/list', { resourceTemplates: [] }],
]);
const NO_SERVERS = 'This gateway has no MCP servers. An administrator can add them under mcp_servers.';

function checkRoute({ serverId }: Visit): void {
  if (serverId !== undefined) throw new BridgeError(404, 'not_found', NO_SERVERS);
}

/** Stands in until the first server is set up, which `filled` tells. Whoever listens is then told to look again. */
export function emptyService(filled: AbortSignal): Service {
  const changing = { listChanged: true };
  return {
    async describe(visit) {
      checkRoute(visit);
      return { capabilities: { tools: changing, prompts: changing, resources: changing }, instructions: undefined };
    },
    async answer(call) {
      checkRoute(call);
      const result = EMPTY_RESULTS.get(call.method);
      if (!result)
        throw new RpcError(INVALID_PARAMS, NO_SERVERS, call.params.uri ? { uri: call.params.uri } : undefined);
      return result;
    },
    async watch(_visit, { lists }, { onReady, tell }, signal) {
      onReady();
      if (!filled.aborted) await once(filled, 'abort', { signal }).catch(() => {});
      if (!signal.aborted) for (const list of lists) tell(`notifications/${list}/list_changed`, {});
    },
  };
}
