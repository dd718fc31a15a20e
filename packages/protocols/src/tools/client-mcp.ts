import { forcesGeminiMcp, geminiMcpNames, withoutGeminiMcp } from '../gemini/client-mcp.ts';
import type { JsonBody } from '../json/body.ts';
import { stringifyExact } from '../json/exact.ts';
import { editArray, readElement, removeMembers, setMember } from '../json/patch.ts';
import { asArray, asObject, asText, type JsonObject } from '../json/values.ts';
import { mcpReferenceFilter } from './mcp-references.ts';
import {
  flattenTools,
  holdsTools,
  type McpTest,
  mcpTest,
  NONE_SPARED,
  ownServers,
  type Spared,
  toolName,
  toolsOfInput,
  toolsOfMessages,
} from './tool-lists.ts';

/** MCP tools that a client brings itself: its own servers' tools, and servers that it asks the provider to call. */

interface Scope {
  spared?: Spared | undefined;
}

const TOOL_LISTS = ['tools', 'functions'];
/** Providers refuse these without any tool. */
const TOOL_OPTIONS = ['tool_choice', 'function_call', 'parallel_tool_calls'];

function labelOf(tool: JsonObject): string {
  return toolName(tool) ?? asText(tool.server_label) ?? asText(tool.mcp_server_name) ?? 'mcp';
}

/** The names of a request's own MCP tools and servers. */
export function clientMcpNames(json: JsonObject, { spared = NONE_SPARED }: Scope = {}): string[] {
  const listed = TOOL_LISTS.flatMap((list) => flattenTools(json[list]));
  const tools = [...listed, ...toolsOfInput(json.input), ...toolsOfMessages(json.messages)];
  const names = [...tools.filter(mcpTest(spared)), ...ownServers(json, spared)].map(labelOf);
  return 'contents' in json ? [...names, ...geminiMcpNames(json, spared)] : names;
}

/** The list in a `tool_choice` that allows some of the tools, with the path of the object that holds it. */
function allowedTools({ tool_choice }: JsonObject): { path: string[]; tools: readonly unknown[] } {
  const { tools, allowed_tools: nested } = asObject(tool_choice);
  return nested
    ? { path: ['tool_choice', 'allowed_tools'], tools: asArray(asObject(nested).tools) }
    : { path: ['tool_choice'], tools: asArray(tools) };
}

/** Whether the request makes no sense without them. */
export function forcesClientMcp(json: JsonObject, { spared = NONE_SPARED }: Scope = {}): boolean {
  const isMcp = mcpTest(spared);
  if ('contents' in json && forcesGeminiMcp(json, spared)) return true;
  const { tool_choice: choice, function_call: legacy } = json;
  const needsSomeTool = choice === 'required' || asObject(choice).type === 'any';
  // The tools of a thread that goes on are with the provider.
  const isLeftWithNone =
    !asObject(json.thread).previous_message_id &&
    [...strip(asArray(json.tools), isMcp), ...toolsOfInput(json.input)].every(isMcp);
  const { tools: allowed } = allowedTools(json);
  return (
    (needsSomeTool && isLeftWithNone) || [choice, legacy].some(isMcp) || (allowed.length > 0 && allowed.every(isMcp))
  );
}

/** What a request says of tool use. It goes with the last of its tools, and has to come back with any that are added. */
export function toolOptionsOf(json: JsonObject): JsonObject {
  const names = TOOL_OPTIONS.filter((name) => name in json && name !== 'function_call');
  return Object.fromEntries(names.map((name) => [name, json[name]]));
}

/** Without the tools, and without what refers to them. A body that has neither is returned as it is. */
export function withoutClientMcp({ bytes, json }: JsonBody, { spared = NONE_SPARED }: Scope = {}): Buffer {
  const isMcp = mcpTest(spared);
  let edited = 'contents' in json ? withoutGeminiMcp({ bytes, json }, spared) : bytes;
  const own = new Set<unknown>(ownServers(json, spared).map(({ name }) => name));
  const stays = asArray(json.mcp_servers).map((server) => !own.has(asObject(server).name));
  if (own.size > 0)
    edited = stays.includes(true)
      ? editArray(edited, 'mcp_servers', (servers) => servers.filter((_, at) => stays[at]))
      : removeMembers(edited, ['mcp_servers']);
  const { path, tools: allowed } = allowedTools(json);
  if (allowed.some(isMcp)) edited = setMember(edited, path, 'tools', stringifyExact(strip(allowed, isMcp)));
  const inInput = toolsOfInput(json.input);
  for (const list of TOOL_LISTS.filter((name) => flattenTools(json[name]).some(isMcp))) {
    const kept = (tools: readonly unknown[]): JsonObject[] =>
      withoutIdleSearch(strip(tools, isMcp), strip(inInput, isMcp));
    edited =
      kept(asArray(json[list])).length === 0
        ? removeMembers(edited, [list, ...(inInput.length > 0 ? [] : TOOL_OPTIONS)])
        : editArray(edited, list, (tools) => kept(tools.map(readElement)));
  }
  return withoutMentions(edited, json, spared);
}

function withoutMentions(bytes: Buffer, json: JsonObject, spared: Spared): Buffer {
  const isMcp = mcpTest(spared);
  const list = 'messages' in json ? 'messages' : 'input';
  const withoutReferences = mcpReferenceFilter(json, spared);
  const clean = (item: unknown): unknown =>
    holdsTools(item) && flattenTools(asObject(item).tools).some(isMcp)
      ? stripWithin(item, isMcp)
      : withoutReferences(item);
  const changes = asArray(json[list]).map((item) => clean(item) !== item);
  if (!changes.includes(true)) return bytes;
  return editArray(bytes, list, (items) =>
    items.flatMap((item, at): unknown => (changes[at] ? (clean(readElement(item)) ?? []) : item)),
  );
}

/** OpenAI refuses to run a tool search when no tool is deferred. */
function withoutIdleSearch(tools: JsonObject[], inInput: JsonObject[]): JsonObject[] {
  const defers = [...flattenTools(tools), ...inInput].some((tool) => tool.defer_loading);
  return defers ? tools : tools.filter(({ type, execution }) => type !== 'tool_search' || execution === 'client');
}

function stripWithin(value: unknown, isMcp: McpTest): JsonObject {
  const holder = asObject(value);
  return Array.isArray(holder.tools) ? { ...holder, tools: strip(holder.tools, isMcp) } : holder;
}

/** A removed tool's cache marker moves to the tool before it. A deferred tool may not carry one. */
function strip(tools: readonly unknown[], isMcp: McpTest): JsonObject[] {
  const kept: JsonObject[] = [];
  for (const tool of tools.map((one) => stripWithin(one, isMcp))) {
    const isEmptyNamespace = tool.type === 'namespace' && asArray(tool.tools).length === 0;
    if (!isMcp(tool) && !isEmptyNamespace) {
      kept.push(tool);
    } else if (tool.cache_control) {
      const heir = kept.findLastIndex((one) => !one.defer_loading);
      if (heir !== -1) kept[heir] = { cache_control: tool.cache_control, ...kept[heir] };
    }
  }
  return kept;
}
