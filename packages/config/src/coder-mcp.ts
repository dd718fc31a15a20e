import { ConfigError } from './config-error.ts';
import type { McpServerSettings } from './mcp-servers.ts';
import type { Settings } from './settings/index.ts';

const ID = 'coder';
const PATH = 'api/experimental/mcp/http';

/**
 * The listed servers, and then Coder's own if it is switched on. That one comes from the settings in force and not from
 * the list, which a changed file replaces: tokens may go only to the deployment that has vouched for them.
 */
export function withCoderMcp(settings: Settings, listed: readonly McpServerSettings[]): readonly McpServerSettings[] {
  if (!settings.coderMcp) return listed;
  if (!settings.coderUrl)
    throw new ConfigError(
      "coder_mcp offers Coder's MCP tools, and needs coder_url. Set AIBRIDGE_CODER_URL to the address of your Coder deployment.",
    );
  if (listed.some(({ id }) => id === ID))
    throw new ConfigError(`The MCP server id "${ID}" is taken by coder_mcp. Give your server another id.`);
  const url = settings.coderUrl + PATH;
  const coder: McpServerSettings = {
    id: ID,
    url,
    publicUrl: url,
    isCoder: true,
    toolAllowRegex: settings.coderMcpAllowRegex,
    toolDenyRegex: settings.coderMcpDenyRegex,
    token: undefined,
    clientId: undefined,
    clientSecret: undefined,
    scopes: undefined,
    authUrl: undefined,
    tokenUrl: undefined,
    resource: undefined,
  };
  return [...listed, coder];
}
