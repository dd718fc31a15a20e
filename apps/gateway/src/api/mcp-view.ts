import type { McpServerView } from '@aibridge/api';
import type { McpServerSettings } from '@aibridge/config';
import type { ServerStatus } from '@aibridge/mcp';

function credentialOf({ isCoder, clientId, token }: McpServerSettings): McpServerView['credential'] {
  if (isCoder) return 'coder';
  return clientId ? 'oauth' : token ? 'token' : 'none';
}

/** Without `access`, it is for a member, who learns little more of another's server than its id. */
export function viewOf(status: ServerStatus, access: McpServerView['access']): McpServerView {
  const { server, state, withholding, error, listedAt, tools, offered, withheld, skipped } = status;
  const injected = new Map(tools.map((tool) => [tool.origin.tool, tool]));
  const view: McpServerView = {
    id: server.id,
    url: withholding && !access ? '' : server.publicUrl,
    credential: credentialOf(server),
    state,
    withholding: withholding ?? null,
    error: error ?? null,
    listed_at: listedAt?.toISOString() ?? null,
    tools: [],
    endpoint_only: [],
    withheld,
    skipped,
    access,
  };
  for (const { listed, endpointName } of offered) {
    const { name, definition, forModels, unfit } = listed;
    const description =
      forModels?.description ?? (typeof definition.description === 'string' ? definition.description : name);
    const shown = { name, endpoint_name: endpointName, description };
    const tool = injected.get(name);
    if (tool) view.tools.push({ ...shown, injected_name: tool.name });
    else
      view.endpoint_only.push({
        ...shown,
        reason: (server.inject !== false && unfit) || 'the server has inject: false',
      });
  }
  return view;
}
