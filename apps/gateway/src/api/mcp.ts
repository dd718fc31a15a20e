import { type McpServerView, mcpServerSchema, time } from '@aibridge/api';
import { BridgeError } from '@aibridge/bridge';
import type { McpServerSettings } from '@aibridge/config';
import type { ServerStatus } from '@aibridge/mcp';
import type { Tooling } from '@aibridge/tooling';
import { z } from 'zod';
import { type Call, type Endpoint, endpoint, listOf, NO_INPUT, notFound } from './endpoint.ts';
import * as fields from './fields.ts';

function credentialOf({ isCoder, clientId, token }: McpServerSettings): McpServerView['credential'] {
  if (isCoder) return 'coder';
  return clientId ? 'oauth' : token ? 'token' : 'none';
}

function viewOf({ server, state, error, listedAt, tools, skipped }: ServerStatus): McpServerView {
  return {
    id: server.id,
    url: server.publicUrl,
    credential: credentialOf(server),
    state: state === 'withheld' ? 'unavailable' : state,
    error: error ?? null,
    listed_at: listedAt?.toISOString() ?? null,
    tools: tools.map(({ name, description, origin }) => ({ name: origin.tool, injected_name: name, description })),
    skipped,
  };
}

function oauthServer({ tooling, input: { id } }: Call<{ id: string }>): Tooling & { server: McpServerSettings } {
  const server = tooling?.grants.servers.find((one) => one.id === id);
  if (!tooling || !server) throw notFound(`MCP server with the id ${id}`);
  if (server.isCoder)
    throw new BridgeError(
      409,
      'conflict',
      `Every request with a Coder token has the tools of ${id}; there is nothing to connect.`,
    );
  if (!server.clientId)
    throw new BridgeError(409, 'conflict', `Every user has the tools of ${id}; there is nothing to connect.`);
  return { ...tooling, server };
}

/** Each acts on the caller alone. */
export const mcpEndpoints: Endpoint[] = [
  endpoint({
    id: 'listMcpServers',
    summary: 'List the MCP servers and the tools that the caller gets.',
    access: 'self',
    method: 'get',
    path: '/mcp/servers',
    input: NO_INPUT,
    output: listOf(mcpServerSchema),
    handle: async ({ tooling, caller }) => ({
      results: (await tooling?.catalogue.statusFor(caller))?.map(viewOf) ?? [],
    }),
  }),
  endpoint({
    id: 'linkMcpServer',
    summary: "Get a link that connects the caller's own account.",
    access: 'self',
    method: 'post',
    path: '/mcp/servers/:id/connection',
    input: z.strictObject({ id: fields.text }),
    output: z.object({ url: z.string(), expires_at: time, username: z.string() }),
    creates: true,
    standsAlone: true,
    async handle(call) {
      const { connectFlow, server } = oauthServer(call);
      return {
        ...(await connectFlow.createLink(server, call.caller.userId, call.accessUrl())),
        username: call.caller.username,
      };
    },
  }),
  endpoint({
    id: 'disconnectMcpServer',
    summary: "Delete the caller's tokens for a server.",
    access: 'self',
    method: 'delete',
    path: '/mcp/servers/:id/connection',
    input: z.strictObject({ id: fields.text }),
    standsAlone: true,
    async handle(call) {
      const { grants, server } = oauthServer(call);
      await grants.disconnect(server, call.caller.userId);
    },
  }),
];
