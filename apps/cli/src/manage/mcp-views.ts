import type { McpServerView } from '@aibridge/api';
import { printable } from '../terminal/printable.ts';
import { type Column, table } from '../terminal/table.ts';
import type { Output } from './management-command.ts';

interface ToolRow {
  injected_name?: string;
  endpoint_name: string;
  description: string;
}

const SERVER_COLUMNS: Column<McpServerView>[] = [
  { title: 'ID', cell: (server) => server.id },
  { title: 'URL', cell: (server) => server.url },
  { title: 'CREDENTIAL', cell: (server) => server.credential },
  { title: 'STATE', cell: (server) => server.state.replace('_', ' ') },
  { title: 'TOOLS', cell: (server) => String(server.tools.length || server.endpoint_only.length), alignRight: true },
];

const DESCRIPTION: Column<ToolRow> = { title: 'DESCRIPTION', cell: (tool) => tool.description, maxWidth: 90 };
const ONE_NAME: Column<ToolRow>[] = [
  { title: 'OFFERED AS', cell: (tool) => tool.injected_name ?? tool.endpoint_name },
  DESCRIPTION,
];
const BOTH_NAMES: Column<ToolRow>[] = [
  { title: 'INJECTED AS', cell: (tool) => tool.injected_name ?? '' },
  { title: 'AT /mcp', cell: (tool) => tool.endpoint_name },
  DESCRIPTION,
];

/** `user` is the one who was named, if any. */
export function serversOutput(results: McpServerView[], user: string | undefined): Output {
  if (results.length === 0) return { json: { results }, text: '', note: 'This gateway has no MCP servers.' };
  const note = noteOn(results, (server) => remarks(server, user));
  return { json: { results }, text: table(results, SERVER_COLUMNS), note };
}

/** The table has what the user gets and nothing else, so that a script can search it. */
export function toolsOutput(servers: McpServerView[], user: string | undefined): Output {
  const all = (list: 'tools' | 'endpoint_only' | 'withheld' | 'skipped'): object[] =>
    servers.flatMap((server) => server[list].map((tool) => ({ server: server.id, ...tool })));
  const json = {
    results: all('tools'),
    endpoint_only: all('endpoint_only'),
    withheld: all('withheld'),
    skipped: all('skipped'),
    servers: servers.map(({ id, state, withholding, error, access }) => ({ id, state, withholding, error, access })),
  };
  const rows = servers.flatMap((server): ToolRow[] => [...server.tools, ...server.endpoint_only]);
  const text = rows.length > 0 ? table(rows, user === undefined ? ONE_NAME : BOTH_NAMES) : '';
  const note = noteOn(servers, (server) => [...remarks(server, user), ...withheldByReason(server)]);
  return { json, text, note: note ?? (text ? undefined : 'No tools.') };
}

function noteOn(servers: McpServerView[], linesOf: (server: McpServerView) => string[]): string | undefined {
  const lines = servers.flatMap((server) => linesOf(server).map((line) => printable(`${server.id}: ${line}`)));
  return lines.join('\n') || undefined;
}

/** What is wrong with a server, and what to do about it. */
function remarks(server: McpServerView, user: string | undefined): string[] {
  const { state, withholding, access, error, endpoint_only, skipped } = server;
  const groups = access?.groups ? ` It is for: ${access.groups.join('; ')}.` : '';
  const isOffered = (name: string): boolean => endpoint_only.some((tool) => tool.name === name);
  const uninjected = endpoint_only.find(({ name }) => !skipped.some((tool) => tool.name === name));
  return [
    ...(withholding ? [`the server is withheld, because ${withholding.reason}.${groups}`] : []),
    ...(state === 'not_connected' ? [howToConnect(server, user)] : []),
    ...(error ? [state === 'unavailable' ? `the server is unavailable: ${error}` : error] : []),
    ...(uninjected ? [`its tools are offered at /mcp alone, because ${uninjected.reason}.`] : []),
    ...skipped.map(
      ({ name, reason }) =>
        `the tool ${name} is ${isOffered(name) ? 'offered at /mcp alone' : 'left out'}, because ${reason}.`,
    ),
    ...(access?.groups_without_members ?? []).map(
      (name) => `its settings name the group ${JSON.stringify(name)}, which has no members.`,
    ),
  ];
}

function howToConnect({ id, credential }: McpServerView, user: string | undefined): string {
  const step =
    credential === 'coder' ? `use a Coder token as ${user ? 'the' : 'your'} key` : `run "aibridge mcp connect ${id}"`;
  return `to get its tools, ${user ? `${user} has to ` : ''}${step}.`;
}

function withheldByReason({ withheld }: McpServerView): string[] {
  return [...new Set(withheld.map(({ reason }) => reason))].map((reason) => {
    const names = withheld.flatMap((tool) => (tool.reason === reason ? tool.name : []));
    return `${names.length > 1 ? 'each of ' : 'the tool '}${names.join(', ')} is withheld, because ${reason}.`;
  });
}
