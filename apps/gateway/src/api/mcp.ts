import { type McpServerView, mcpServerSchema, time } from '@aibridge/api';
import { BridgeError } from '@aibridge/bridge';
import { groupsNamedBy, type McpServerSettings } from '@aibridge/config';
import { confinedTo } from '@aibridge/identity';
import type { ToolUser } from '@aibridge/mcp';
import { groupsWithoutMembers } from '@aibridge/store';
import type { Tooling } from '@aibridge/tooling';
import { z } from 'zod';
import { type Call, type Endpoint, endpoint, listOf, notFound } from './endpoint.ts';
import * as fields from './fields.ts';
import { viewOf } from './mcp-view.ts';
import { namedUser } from './users.ts';

/** The caller, or the user whom they name, as their agents' requests would be judged. */
async function toolUserOf(call: Call<unknown>, username?: string): Promise<ToolUser | undefined> {
  const { caller, keys, tooling } = call;
  const id = username === undefined ? caller.userId : (await namedUser(call, username, 'read')).id;
  const holder = await keys.holderOfUser(id);
  if (!holder) throw new BridgeError(409, 'conflict', `${username ?? caller.username} is disabled, and gets no tools.`);
  return tooling?.userOf({ holder, coderToken: id === caller.userId ? caller.coderToken : undefined });
}

async function listServers(call: Call<{ user?: string | undefined }>): Promise<McpServerView[]> {
  const { database, tooling, caller, input } = call;
  const user = await toolUserOf(call, input.user);
  if (!tooling || !user) return [];
  const statuses = await tooling.catalogue.statusFor(user);
  if (confinedTo(caller, 'read')) return statuses.map((status) => viewOf(status, null));
  const empty = await groupsWithoutMembers(database, tooling.groupNames('all'));
  return statuses.map((status) =>
    viewOf(status, {
      groups: status.server.groups ? [...status.server.groups] : null,
      groups_without_members: groupsNamedBy(status.server).filter((name) => empty.includes(name)),
    }),
  );
}

async function requireServer(call: Call<{ id: string }>): Promise<void> {
  const server = call.tooling?.catalogue.servers.find(({ id }) => id === call.input.id);
  const user = server && (await toolUserOf(call));
  const withheld = server && user && (await import('@aibridge/mcp')).withholding(server, user);
  if (withheld)
    throw new BridgeError(
      403,
      'mcp_forbidden',
      `You may not use the MCP server ${call.input.id}, because ${withheld.reason}.`,
    );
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
    throw new BridgeError(
      409,
      'conflict',
      `No one needs an account of their own for ${id}; there is nothing to connect.`,
    );
  return { ...tooling, server };
}

export const mcpEndpoints: Endpoint[] = [
  endpoint({
    id: 'listMcpServers',
    summary: 'List the MCP servers with the tools that a user gets, and why not the rest.',
    access: 'self',
    method: 'get',
    path: '/mcp/servers',
    input: z.strictObject({ user: fields.text.optional().describe('A username. Default: the caller.') }),
    output: listOf(mcpServerSchema),
    handle: async (call) => ({ results: await listServers(call) }),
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
      await requireServer(call);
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
