import { BridgeError } from '@aibridge/bridge';
import type { McpServerSettings } from '@aibridge/config';
import type { ServerStatus } from '@aibridge/mcp';
import { z } from 'zod';
import type { Tooling } from '../tools/tooling.ts';
import { type Call, type Endpoint, endpoint, notFound } from './endpoint.ts';
import * as fields from './fields.ts';

/** An MCP server as one user finds it. */
export interface McpServerView {
  id: string;
  url: string;
  credential: 'none' | 'token' | 'oauth';
  state: ServerStatus['state'];
  error: string | null;
  listed_at: Date | null;
  tools: { name: string; injected_name: string; description: string }[];
  skipped: ServerStatus['skipped'];
}

function viewOf({ server, state, error, listedAt, tools, skipped }: ServerStatus): McpServerView {
  return {
    id: server.id,
    url: server.publicUrl,
    credential: server.clientId ? 'oauth' : server.token ? 'token' : 'none',
    state,
    error: error ?? null,
    listed_at: listedAt ?? null,
    tools: tools.map(({ name, description, origin }) => ({ name: origin.tool, injected_name: name, description })),
    skipped,
  };
}

function oauthServer({ tooling, input: { id } }: Call<{ id: string }>): Tooling & { server: McpServerSettings } {
  const server = tooling?.servers.find((one) => one.id === id);
  if (!tooling || !server) throw notFound(`MCP server with the id ${id}`);
  if (!server.clientId)
    throw new BridgeError(409, 'conflict', `Every user has the tools of ${id}; there is nothing to connect.`);
  return { ...tooling, server };
}

/** Each acts on the caller alone. */
export const mcpEndpoints: Endpoint[] = [
  endpoint({
    method: 'get',
    path: '/mcp/servers',
    input: z.strictObject({}),
    status: 200,
    handle: async ({ tooling, caller }) => ({
      results: (await tooling?.catalogue.statusFor(caller.userId))?.map(viewOf) ?? [],
    }),
  }),
  endpoint({
    method: 'post',
    path: '/mcp/servers/:id/connection',
    input: z.strictObject({ id: fields.text }),
    status: 201,
    async handle(call) {
      const { connectFlow, server } = oauthServer(call);
      return {
        ...(await connectFlow.createLink(server, call.caller.userId, call.accessUrl())),
        username: call.caller.username,
      };
    },
  }),
  endpoint({
    method: 'delete',
    path: '/mcp/servers/:id/connection',
    input: z.strictObject({ id: fields.text }),
    status: 204,
    async handle(call) {
      const { grants, server } = oauthServer(call);
      await grants.disconnect(server, call.caller.userId);
    },
  }),
];
