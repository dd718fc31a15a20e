import type { NewAlert, UnapprovedDefinition } from '@aibridge/store';
import { alertKey } from './alert-key.ts';
import { asField, quoted } from './names.ts';

const REPEAT_MS = 7 * 86_400_000;
const ADVICE = 'See `aibridge mcp changes --waiting`.';

/** It holds nothing of the definition but its name, and not even that if only one user has been offered it. */
export function waitingDefinitionAlert(server: string, waiting: UnapprovedDefinition): NewAlert {
  const { digest, isChanged } = waiting;
  const [change, key] = [isChanged ? 'changed' : 'new', alertKey('mcp_approval', server, digest)];
  const tool = waiting.user === null ? waiting.tool : null;
  const of = `of the MCP server ${quoted(server)}`;
  const what =
    waiting.tool === null
      ? `The ${change} instructions ${of} wait`
      : `${tool === null ? `A ${change} tool` : `The ${change} tool ${quoted(tool)}`} ${of} waits`;
  return {
    type: 'mcp_approval',
    text: `${what} for an administrator's approval. ${ADVICE}`,
    fields: { server, ...(tool !== null && { tool: asField(tool) }), change: isChanged ? 'changed' : 'added', digest },
    key,
    topic: key,
    quietMs: REPEAT_MS,
    lane: {
      name: `mcp_approval ${server}`,
      sentPerHour: 10,
      keptPerHour: 1000,
      summary: { type: 'mcp_approval', text: `tools ${of} wait for approval. ${ADVICE}`, fields: { server } },
    },
  };
}
