import { declarationsOf } from '../gemini/fields.ts';
import { asArray, asObject, asText, type JsonObject } from '../json/values.ts';
import { flattenTools, holdsTools, toolName, toolsOfInput, toolsOfMessages } from './tool-lists.ts';

/** A tool that the client has, as it shows it to the model. */
export interface HeldTool {
  /** Nothing if it stands for all of a namespace, whose tools are not shown. */
  name: string | undefined;
  namespace?: string | undefined;
  description?: string | undefined;
}

/** An MCP server that the client asks the provider to call. */
export interface Connector {
  label: string;
  url: string;
}

/** The tools that a request of any API defines, in its lists or inside its messages. */
export function heldTools(json: JsonObject): HeldTool[] {
  if ('contents' in json) return within(declarationsOf(json));
  const inInput = asArray(json.input).flatMap((item) => (holdsTools(item) ? within(asObject(item).tools) : []));
  return [...within(json.tools), ...within(json.functions), ...inInput, ...within(toolsOfMessages(json.messages))];
}

function within(tools: unknown, namespace?: string): HeldTool[] {
  return asArray(tools).flatMap((value) => {
    const tool = asObject(value);
    const name = toolName(tool);
    if (Array.isArray(tool.tools)) return within(tool.tools, name);
    return name ? { name, namespace, description: asText(asObject(tool.function ?? tool).description) } : [];
  });
}

export function connectorsOf(json: JsonObject): Connector[] {
  const tools = [...flattenTools(json.tools), ...toolsOfInput(json.input)].filter(({ type }) => type === 'mcp');
  return [...tools, ...flattenTools(json.mcp_servers)].map((server) => ({
    label: asText(server.server_label ?? server.name) ?? '',
    url: asText(server.server_url ?? server.url) ?? '',
  }));
}
