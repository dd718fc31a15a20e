import type { Interception } from './records.ts';

/** The provider of a call through the MCP endpoint, which has no model, prompt or tokens. */
export const MCP = 'mcp';

export const isMcp = ({ provider }: { provider: string | null }): boolean => provider === MCP;

const PURPOSES = new Map<unknown, string>([
  ['prompts/get', 'MCP prompt'],
  ['resources/read', 'MCP resource'],
]);

export function mcpPurposeOf({ metadata: { mcp_method, mcp_server } }: Interception): string {
  const purpose = PURPOSES.get(mcp_method) ?? 'MCP tool';
  return mcp_server ? `${purpose} of ${mcp_server}` : purpose;
}

/** The status, unless that would mislead: a denial is no fault, and a call that asks the user is not done. */
export function statusWordOf({ status, metadata: { outcome } }: Interception): string {
  return outcome === 'denied' || outcome === 'input_required' ? outcome : status;
}
