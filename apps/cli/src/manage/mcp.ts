import type { McpServerView } from '@aibridge/api';
import type { Command } from 'commander';
import { CliError } from '../cli-error.ts';
import type { ApiClient } from './api-client.ts';
import { managementAction } from './management-command.ts';
import { addMcpDefinitionCommands } from './mcp-definitions.ts';
import { serversOutput, toolsOutput } from './mcp-views.ts';

interface UserFlag {
  user?: string;
}

const USER_FLAG = ['--user <name>', 'What this user gets. Only admins and auditors may name another.'] as const;

async function listServers(api: ApiClient, { user }: UserFlag): Promise<McpServerView[]> {
  if (user?.trim() === '') throw new CliError('--user needs a name.', 2);
  const servers = await api.list<Partial<McpServerView>>(['mcp', 'servers'], { user });
  // An older gateway has no rules.
  return servers.map((server) => ({ endpoint_only: [], withheld: [], ...server }) as McpServerView);
}

export function addMcpCommands(program: Command): void {
  const mcp = program
    .command('mcp')
    .description('See the MCP servers and tools that you get, and connect your accounts.');

  managementAction<UserFlag>(
    mcp
      .command('list')
      .description('List the MCP servers and their state.')
      .option(...USER_FLAG),
    async (api, flags) => serversOutput(await listServers(api, flags), flags.user),
  );

  managementAction<UserFlag>(
    mcp
      .command('tools [server]')
      .description('List the tools that your agents are offered, and why not the rest.')
      .option(...USER_FLAG),
    async (api, flags, id) => {
      const servers = (await listServers(api, flags)).filter((server) => id === undefined || server.id === id);
      if (id !== undefined && servers.length === 0) throw new CliError(`There is no MCP server with the id ${id}.`);
      return toolsOutput(servers, flags.user);
    },
  );

  managementAction(
    mcp.command('connect <server>').description('Get a link that connects your own account.'),
    async (api, _flags, id) => {
      const link = await api.send<{ url: string; username: string }>('POST', ['mcp', 'servers', id, 'connection'], {});
      return {
        json: link,
        text: link.url,
        note: `Open this link within 10 minutes to connect ${id} for the gateway user ${link.username}.`,
      };
    },
  );

  managementAction(
    mcp.command('disconnect <server>').description('Delete your tokens for a server.'),
    async (api, _flags, id) => {
      await api.delete(['mcp', 'servers', id, 'connection']);
      return { json: { id, connected: false }, text: `Disconnected ${id}.` };
    },
  );

  addMcpDefinitionCommands(mcp);
}
