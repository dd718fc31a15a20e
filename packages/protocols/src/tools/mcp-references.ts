import { asArray, asObject, asText, isObject, type JsonObject } from '../json/values.ts';
import { flattenTools, mcpTest, ownServers, type Spared, serverLabel, toolName } from './tool-lists.ts';

/** What a conversation says of a client's MCP tools. Providers refuse a reference to a tool that is not defined. */

/** Blocks and items that need their server in the request. Finished calls do not, and stay as history. */
const NEEDS_SERVER = new Set<unknown>([
  'mcp_tool_reference',
  'mcp_toolset_reference',
  'mcp_tool_listing',
  'mcp_list_tools',
  'mcp_approval_request',
]);
const LISTS = ['content', 'tool_references', 'tool_changes'];
const NOTHING_FOUND = { type: 'text', text: 'No tool that was found is available here.' };

/** Gives a message or an input item without them: the very same value if it has none, and nothing if no more is left. */
export type ReferenceFilter = (item: unknown) => unknown;

export function mcpReferenceFilter(json: JsonObject, spared: Spared): ReferenceFilter {
  const isMcp = mcpTest(spared);
  // The provider names the tools of a server that it calls `<server>_<tool>`.
  const prefixes = ['mcp__', ...ownServers(json, spared).map((server) => `${server.name}_`)];
  const kept = new Set(flattenTools(json.tools).map((tool) => (isMcp(tool) ? undefined : toolName(tool))));
  const isSpared = (block: JsonObject): boolean => spared.server(serverLabel(block));
  const requests = asArray(json.input)
    .map(asObject)
    .filter(({ type }) => type === 'mcp_approval_request');
  const keptApprovals = new Set(requests.filter(isSpared).map(({ id }) => id));
  // A request that the provider holds is not shown, and can be answered if no server is taken away.
  const servers = flattenTools(json.tools).filter(({ type }) => type === 'mcp');
  const keepsAllServers = servers.length > 0 && servers.every(isSpared);

  function dangles(value: unknown): boolean {
    const block = asObject(value);
    if (block.type === 'tool_addition' || block.type === 'tool_removal') return dangles(block.tool);
    if (block.type === 'tool_definition') return isMcp(block.definition);
    if (block.type === 'mcp_approval_response')
      return requests.length > 0 ? !keptApprovals.has(block.approval_request_id) : !keepsAllServers;
    if (block.type !== 'tool_reference') return NEEDS_SERVER.has(block.type) && !isSpared(block);
    const name = asText(block.tool_name ?? block.name) ?? '';
    return !kept.has(name) && prefixes.some((prefix) => name.startsWith(prefix)) && !spared.tool(name);
  }

  function within(value: unknown): unknown {
    if (!isObject(value)) return value;
    if (value.type === 'mcp_call' && value.approval_request_id && !isSpared(value))
      return { ...value, approval_request_id: undefined };
    if (value.type === 'tool_search_tool_result') {
      const content = within(value.content);
      return content === value.content ? value : { ...value, content };
    }
    const name = LISTS.find((list) => Array.isArray(value[list]));
    if (!name) return value;
    const blocks = asArray(value[name]);
    const left = blocks.filter((block) => !dangles(block)).map(within);
    if (left.length === blocks.length && left.every((block, at) => block === blocks[at])) return value;
    if (left.length === 0 && value.type === 'tool_result') left.push(NOTHING_FOUND);
    return { ...value, [name]: withMarkerOf(blocks.filter(dangles), left) };
  }

  return (item) => {
    if (dangles(item)) return undefined;
    const left = within(item);
    const { content, ...rest } = left === item ? {} : asObject(left);
    if (!Array.isArray(content) || content.length > 0) return left;
    return rest.output_config ? rest : undefined;
  };
}

/** A removed block's cache marker moves to the last block that stays. */
function withMarkerOf(removed: readonly unknown[], left: unknown[]): unknown[] {
  const cache_control = removed.map((block) => asObject(block).cache_control).findLast(Boolean);
  return cache_control && left.length > 0 ? left.with(-1, { cache_control, ...asObject(left.at(-1)) }) : left;
}
