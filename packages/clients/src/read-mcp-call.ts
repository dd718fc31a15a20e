import type { JsonObject } from '@aibridge/protocols';
import type { McpOrigin } from './agent.ts';
import { agentOf, type Headers, signsOf } from './agents.ts';

/** Which agent has called the MCP endpoint, under the name that its model traffic has, and from which conversation. */
export function readMcpCall(
  { headers, name }: { headers: Headers; name: string | undefined },
  meta: JsonObject,
): McpOrigin & { client: string; userAgent: string } {
  const signs = signsOf(headers);
  const agent = agentOf(signs, name);
  const { sessionId, callId } = agent.mcp?.describe?.(meta) ?? {};
  return {
    client: agent.name,
    userAgent: signs.userAgent,
    sessionId: signs.header('x-aibridge-session-id') ?? sessionId ?? signs.header('x-session-id'),
    callId,
  };
}
