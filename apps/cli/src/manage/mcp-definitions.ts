import {
  type ApprovedDefinition,
  counted,
  type McpChange,
  type WaitingDefinition,
  type WaitingList,
} from '@aibridge/api';
import type { Command } from 'commander';
import { CliError } from '../cli-error.ts';
import { printable, printableLines } from '../terminal/printable.ts';
import { showTime } from '../terminal/times.ts';
import type { ApiClient } from './api-client.ts';
import { managementAction, type Output } from './management-command.ts';

type Query = Record<string, string | undefined>;

const nameOf = (tool: string | null): string => (tool === null ? 'the instructions' : `the tool ${tool}`);

/** All that the server wrote is indented, so that it cannot pass for a heading or a command. */
function block({ seen_at, server, tool, change, user, difference }: McpChange | WaitingDefinition): string {
  const heading = `${showTime(seen_at)} UTC  ${server} ${change} ${nameOf(tool)}${user ? `, for ${user}` : ''}`;
  return `${printable(heading)}\n${printableLines(difference).replace(/^/gm, '  ')}`;
}

async function showChanges(api: ApiClient, query: Query): Promise<Output> {
  const results = await api.list<McpChange>(['mcp', 'changes'], query);
  const { count } = await api.get<WaitingList>(['mcp', 'waiting'], { limit: '1' });
  const notes = [
    results.length === 0 && 'No changes match.',
    results.length === Number(query.limit) && `For older ones, add --after-id ${results.at(-1)?.id}`,
    count > 0 && `Waiting for approval: ${counted(count, 'definition')}. See "aibridge mcp changes --waiting".`,
  ];
  return { json: { results }, text: results.map(block).join('\n\n'), note: notes.filter(Boolean).join('\n') };
}

async function showWaiting(api: ApiClient, query: Query): Promise<Output> {
  const list = await api.get<WaitingList>(['mcp', 'waiting'], query);
  const { count, results } = list;
  const blocks = results.map(
    (one) => `${block(one)}\n${printable(`To approve: aibridge mcp approve ${one.server} ${one.digest}`)}`,
  );
  const rest = count > results.length ? `This shows ${results.length} of the ${count} that wait.` : undefined;
  return { json: list, text: blocks.join('\n\n'), note: count === 0 ? 'Nothing waits for approval.' : rest };
}

export function addMcpDefinitionCommands(mcp: Command): void {
  managementAction<{ waiting?: boolean; tool?: string; afterId?: string; limit: string }>(
    mcp
      .command('changes [server]')
      .description("Show how servers' tools and instructions have changed, newest first.")
      .option('--waiting', 'Show what waits for approval, and how it differs from what is approved.')
      .option('--tool <name>', "Only this tool, by the server's own name for it.")
      .option('--after-id <id>', 'Only changes older than this one.')
      .option('--limit <number>', 'How many to show, 200 at most.', '20'),
    (api, { waiting, tool, afterId, limit }, server) => {
      if (waiting && afterId) throw new CliError('--after-id is for the log of changes, and not for --waiting.', 2);
      return (waiting ? showWaiting : showChanges)(api, { server, tool, after_id: afterId, limit });
    },
  );

  managementAction(
    mcp
      .command('approve <server> [digests...]')
      .description('Approve definitions of a pinned server, by the digests that "mcp changes --waiting" shows.'),
    async (api, _flags, server, ...digests) => {
      if (digests.length === 0)
        throw new CliError(`Name the digests to approve. "aibridge mcp changes ${server} --waiting" shows them.`, 2);
      const json = await api.send<{ results: ApprovedDefinition[] }>('POST', ['mcp', 'servers', server, 'approvals'], {
        digests,
      });
      return {
        json,
        text: json.results.map(({ tool }) => printable(`Approved ${nameOf(tool)} of ${server}.`)).join('\n'),
      };
    },
  );
}
