import { asArray, asObject, asText, type JsonObject } from '../json/values.ts';

/** Where the APIs define tools, and which of those are a client's own MCP tools. */

/** Responses also takes tools in `input`. */
const TOOL_ITEMS = new Set<unknown>(['additional_tools', 'tool_search_output']);

export function toolName(value: unknown): string | undefined {
  const tool = asObject(value);
  return asText(tool.name) ?? asText(asObject(tool.function ?? tool.custom).name);
}

/** The tools of a list, with those inside its namespaces. */
export function flattenTools(tools: unknown): JsonObject[] {
  return asArray(tools).flatMap((value) => [asObject(value), ...flattenTools(asObject(value).tools)]);
}

export const holdsTools = (item: unknown): boolean => TOOL_ITEMS.has(asObject(item).type);

export function toolsOfInput(input: unknown): JsonObject[] {
  return asArray(input).flatMap((item) => (holdsTools(item) ? flattenTools(asObject(item).tools) : []));
}

/** Messages also takes tools in `tool_addition` blocks, which a compaction carries on in its `tool_changes`. */
export function toolsOfMessages(messages: unknown): JsonObject[] {
  const tools: JsonObject[] = [];
  const visit = (blocks: unknown): void => {
    for (const value of asArray(blocks)) {
      const block = asObject(value);
      if (block.type === 'compaction') visit(block.tool_changes);
      else if (block.type === 'tool_addition') tools.push(asObject(asObject(block.tool).definition));
    }
  };
  for (const message of asArray(messages)) visit(asObject(message).content);
  return tools;
}

/** The MCP tools that do not count as the client's own. */
export interface Spared {
  /** By the name of a tool or of a namespace. */
  tool(name: string): boolean;
  /** By the label of a server that the provider is to call. */
  server(label: string): boolean;
}

export const NONE_SPARED: Spared = { tool: () => false, server: () => false };

export type McpTest = (value: unknown) => boolean;

export const serverLabel = (holder: JsonObject): string =>
  asText(holder.server_label ?? holder.mcp_server_name ?? holder.server_name) ?? '';

export function mcpTest(spared: Spared): McpTest {
  return (value) => {
    const tool = asObject(value);
    if (tool.type === 'mcp' || tool.type === 'mcp_toolset') return !spared.server(serverLabel(tool));
    const name = toolName(tool) ?? '';
    return name.startsWith('mcp__') && !spared.tool(name);
  };
}

/** Those of a request's `mcp_servers` that are the client's own. */
export function ownServers(json: JsonObject, spared: Spared): JsonObject[] {
  return flattenTools(json.mcp_servers).filter(({ name }) => !spared.server(asText(name) ?? ''));
}
