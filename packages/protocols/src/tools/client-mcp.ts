import type { JsonBody } from '../json/body.ts';
import { editArray, readElement, removeMembers } from '../json/patch.ts';
import { asArray, asObject, asText, type JsonObject } from '../json/values.ts';

/** MCP tools that a client brings itself: its own servers' tools, and servers that it asks the provider to call. */

const TOOL_LISTS = ['tools', 'functions'];
/** Providers refuse these without any tool. */
const TOOL_OPTIONS = ['tool_choice', 'function_call', 'parallel_tool_calls'];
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

export function toolsOfInput(input: unknown): JsonObject[] {
  return asArray(input).flatMap((item) => (holdsTools(item) ? flattenTools(asObject(item).tools) : []));
}

const holdsTools = (item: unknown): boolean => TOOL_ITEMS.has(asObject(item).type);

function isMcp(value: unknown): boolean {
  const { type } = asObject(value);
  return type === 'mcp' || type === 'mcp_toolset' || (toolName(value)?.startsWith('mcp__') ?? false);
}

function labelOf(tool: JsonObject): string {
  return toolName(tool) ?? asText(tool.server_label) ?? asText(tool.mcp_server_name) ?? 'mcp';
}

/** The names of a request's own MCP tools and servers. */
export function clientMcpNames(json: JsonObject): string[] {
  const tools = [...TOOL_LISTS.flatMap((list) => flattenTools(json[list])), ...toolsOfInput(json.input)];
  return [...tools.filter(isMcp), ...flattenTools(json.mcp_servers)].map(labelOf);
}

/** Whether the request makes no sense without them. */
export function forcesClientMcp(json: JsonObject): boolean {
  const { tool_choice: choice, function_call: legacy } = json;
  const needsSomeTool = choice === 'required' || asObject(choice).type === 'any';
  const isLeftWithNone = [...asArray(json.tools), ...toolsOfInput(json.input)].every(isMcp);
  return (
    (needsSomeTool && isLeftWithNone) || flattenTools([choice, legacy, asObject(choice).allowed_tools]).some(isMcp)
  );
}

/** What a request says of tool use. It goes with the last of its tools, and has to come back with any that are added. */
export function toolOptionsOf(json: JsonObject): JsonObject {
  const names = TOOL_OPTIONS.filter((name) => name in json && name !== 'function_call');
  return Object.fromEntries(names.map((name) => [name, json[name]]));
}

export function withoutClientMcp({ bytes, json }: JsonBody): Buffer {
  let edited = removeMembers(bytes, ['mcp_servers']);
  for (const list of TOOL_LISTS.filter((name) => flattenTools(json[name]).some(isMcp))) {
    const isEmptied = asArray(json[list]).every(isMcp);
    edited = isEmptied
      ? removeMembers(edited, [list, ...(toolsOfInput(json.input).length > 0 ? [] : TOOL_OPTIONS)])
      : editArray(edited, list, (tools) => strip(tools.map(readElement)));
  }
  if (!toolsOfInput(json.input).some(isMcp)) return edited;
  const input = asArray(json.input);
  return editArray(edited, 'input', (items) =>
    items.map((item, at) => (holdsTools(input[at]) ? stripWithin(readElement(item)) : item)),
  );
}

function stripWithin(value: unknown): JsonObject {
  const holder = asObject(value);
  return Array.isArray(holder.tools) ? { ...holder, tools: strip(holder.tools) } : holder;
}

/** A removed tool's cache marker moves to the tool before it. A deferred tool may not carry one. */
function strip(tools: readonly unknown[]): JsonObject[] {
  const kept: JsonObject[] = [];
  for (const tool of tools.map(stripWithin)) {
    if (!isMcp(tool)) {
      kept.push(tool);
    } else if (tool.cache_control) {
      const heir = kept.findLastIndex((one) => !one.defer_loading);
      if (heir !== -1) kept[heir] = { cache_control: tool.cache_control, ...kept[heir] };
    }
  }
  return kept;
}
