import { approvedDefinitionSchema, mcpChangeSchema, waitingListSchema } from '@aibridge/api';
import { BridgeError } from '@aibridge/bridge';
import type { McpServerSettings } from '@aibridge/config';
import { approveDefinitions, listMcpChanges, lockMcpServer } from '@aibridge/store';
import type { Tooling } from '@aibridge/tooling';
import { z } from 'zod';
import { type Endpoint, endpoint, listOf, notFound } from './endpoint.ts';
import * as fields from './fields.ts';

const filters = {
  server: fields.text.optional(),
  tool: fields.text.optional().describe("The server's own name for it."),
  limit: fields.count.max(200, 'must be 200 at most').default(50),
};

function pinnedServer(tooling: Tooling | undefined, id: string): McpServerSettings {
  const server = tooling?.catalogue.servers.find((one) => one.id === id);
  if (!server) throw notFound(`MCP server with the id ${id}`);
  if (!server.pinned) throw new BridgeError(409, 'not_pinned', `${id} is not pinned, so its tools need no approval.`);
  return server;
}

export const mcpDefinitionEndpoints: Endpoint[] = [
  endpoint({
    id: 'listMcpChanges',
    summary: "List the changes of MCP servers' tools and instructions, newest first.",
    access: 'read',
    method: 'get',
    path: '/mcp/changes',
    input: z.strictObject({ ...filters, after_id: fields.count.optional() }),
    output: listOf(mcpChangeSchema),
    handle: async ({ database, input: { limit, ...filter } }) => ({
      results: await listMcpChanges(database, filter, limit),
    }),
  }),
  endpoint({
    id: 'listWaitingMcpDefinitions',
    summary: 'List the tools and instructions of pinned MCP servers that wait for approval.',
    access: 'read',
    method: 'get',
    path: '/mcp/waiting',
    input: z.strictObject(filters),
    output: waitingListSchema,
    async handle({ tooling, input }) {
      const servers = input.server === undefined ? tooling?.catalogue.servers : [pinnedServer(tooling, input.server)];
      return (await tooling?.definitions.waiting(servers ?? [], input)) ?? { count: 0, results: [] };
    },
  }),
  endpoint({
    id: 'approveMcpDefinitions',
    summary: 'Approve these very definitions: all of them, or none if the server no longer offers one.',
    access: 'change',
    method: 'post',
    path: '/mcp/servers/:id/approvals',
    input: z.strictObject({
      id: fields.text,
      digests: z
        .array(z.string().regex(/^[\da-f]{64}$/, 'must be a whole digest, of 64 hexadecimal digits'))
        .min(1, 'must name a definition')
        .max(200, 'must name 200 at most'),
    }),
    output: listOf(approvedDefinitionSchema),
    alsoLogged: ({ results }) => ({ approved: results }),
    async handle({ database, tooling, input: { id, digests } }) {
      await lockMcpServer(database, pinnedServer(tooling, id).id);
      const results = await approveDefinitions(database, id, digests);
      const gone = digests.find((wanted) => !results.some(({ digest }) => digest === wanted));
      if (!gone) return { results };
      const message = `${id} offers no definition with the digest ${gone}, so nothing was approved. It may have changed again: look at what waits now.`;
      throw new BridgeError(409, 'not_offered', message);
    },
  }),
];
