import type { JsonBody } from '../json/body.ts';
import { parseExact, stringifyExact } from '../json/exact.ts';
import { rawValue, removeMembers, setMember } from '../json/patch.ts';
import { asObject, asText, type JsonObject } from '../json/values.ts';
import type { McpTest, Spared } from '../tools/tool-lists.ts';
import { callingConfigOf, declarationsOf, field, keyIn, objectsOf } from './fields.ts';

/** A client's own MCP tools in Gemini's API. Its agents put one underscore after `mcp`, where others put two. */

function nameTest(spared: Spared): McpTest {
  return (name) => typeof name === 'string' && name.startsWith('mcp_') && !spared.tool(name);
}

export function geminiMcpNames(json: JsonObject, spared: Spared): string[] {
  const isMcp = nameTest(spared);
  const servers = objectsOf(json.tools).flatMap((tool) => objectsOf(field(tool, 'mcpServers')));
  const functions = declarationsOf(json).filter(({ name }) => isMcp(name));
  return [...functions, ...servers].map(({ name }) => asText(name) ?? 'mcp');
}

export function forcesGeminiMcp(json: JsonObject, spared: Spared): boolean {
  const isMcp = nameTest(spared);
  const { mode, allowed } = callingConfigOf(json);
  if (allowed.length > 0) return allowed.every(isMcp);
  return mode === 'ANY' && declarationsOf(json).every(({ name }) => isMcp(name));
}

/** Calls in the history stay: Google takes those of functions that are not declared. */
export function withoutGeminiMcp({ bytes, json }: JsonBody, spared: Spared): Buffer {
  if (geminiMcpNames(json, spared).length === 0) return bytes;
  const isMcp = nameTest(spared);
  const tools = objectsOf(parseExact(rawValue(bytes, ['tools']) ?? '[]')).flatMap((tool) => strip(tool, isMcp));
  if (tools.length === 0) return removeMembers(bytes, ['tools', 'toolConfig', 'tool_config']);
  const edited = setMember(bytes, [], 'tools', stringifyExact(tools));
  const { allowed } = callingConfigOf(json);
  if (!allowed.some(isMcp)) return edited;
  const config = asObject(field(json, 'toolConfig'));
  const path = [keyIn(json, 'toolConfig'), keyIn(config, 'functionCallingConfig')];
  const key = keyIn(asObject(field(config, 'functionCallingConfig')), 'allowedFunctionNames');
  return setMember(edited, path, key, stringifyExact(allowed.filter((name) => !isMcp(name))));
}

function strip(tool: JsonObject, isMcp: McpTest): JsonObject[] {
  const functions = objectsOf(field(tool, 'functionDeclarations')).filter(({ name }) => !isMcp(name));
  const others = Object.entries(tool).filter(([name]) => !/^(mcp_?servers|function_?declarations)$/i.test(name));
  const members = functions.length > 0 ? [['functionDeclarations', functions], ...others] : others;
  return members.length > 0 ? [Object.fromEntries(members)] : [];
}
