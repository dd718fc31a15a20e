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

export function isMcp(value: unknown): boolean {
  const { type } = asObject(value);
  return type === 'mcp' || type === 'mcp_toolset' || (toolName(value)?.startsWith('mcp__') ?? false);
}
