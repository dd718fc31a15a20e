import {
  costOf,
  type Interception,
  isMcp,
  purposeOf,
  type Session,
  type SessionPage,
  statusWordOf,
  threadsOf,
  totalsOf,
} from '@aibridge/api';
import type { Command } from 'commander';
import { printable } from '../terminal/printable.ts';
import { type Column, table } from '../terminal/table.ts';
import { showTime } from '../terminal/times.ts';
import { addFilters } from './filters.ts';
import { contentSections } from './interception-views.ts';
import { managementAction } from './management-command.ts';

const COLUMNS: Column<Session>[] = [
  { title: 'ID', cell: (row) => row.id },
  { title: 'LAST ACTIVE (UTC)', cell: (row) => showTime(row.last_active_at) },
  { title: 'USER', cell: (row) => row.initiator.username ?? row.initiator.id, maxWidth: 24 },
  { title: 'CLIENT', cell: (row) => row.client },
  { title: 'REQUESTS', cell: (row) => String(row.requests), alignRight: true },
  { title: 'COST', cell: costOf, alignRight: true },
  { title: 'FIRST PROMPT', cell: (row) => row.first_prompt ?? (isMcp(row) ? '(MCP calls)' : ''), maxWidth: 60 },
];

function step(one: Interception): string {
  const facts = [
    showTime(one.started_at),
    purposeOf(one),
    one.model,
    statusWordOf(one),
    one.metadata.error,
    !isMcp(one) && costOf(totalsOf([one])),
  ];
  return [printable(facts.filter(Boolean).join('  ')), ...contentSections(one)].join('\n').replaceAll('\n', '\n  ');
}

function sessionText(session: SessionPage): string {
  const { id, initiator, client, requests, interceptions } = session;
  const head = printable(
    `Session ${id}: ${initiator.username ?? initiator.id}, ${client}, ${requests} requests, ${costOf(session)}. Times are UTC.`,
  );
  return [
    head,
    ...threadsOf(interceptions).map((thread, at) => [`Thread ${at + 1}`, ...thread.map(step)].join('\n')),
  ].join('\n\n');
}

export function addSessionCommands(program: Command): void {
  const sessions = program.command('sessions').description('See what an agent did in a session.');

  const list = sessions.command('list').description('List sessions, the most recently active first.');
  const filters = addFilters(list, 'cursor');
  managementAction<{ limit: string }>(
    list.option('--limit <number>', 'How many to list, 1000 at most.', '20'),
    async (api, { limit }) => {
      const results = await api.list<Session>(['sessions'], filters());
      if (results.length === 0) return { json: { results }, text: '', note: 'No sessions match.' };
      const note =
        results.length === Number(limit) ? `For older ones, add --cursor ${results.at(-1)?.cursor}` : undefined;
      return { json: { results }, text: table(results, COLUMNS), note };
    },
  );

  managementAction<{ initiator?: string }>(
    sessions
      .command('show <id>')
      .description("Show a session's prompts, thoughts and tool calls, thread by thread.")
      .option('--initiator <user>', 'Whose, if several users have a session with this id.'),
    async (api, { initiator }, id) => {
      const session = await api.get<SessionPage>(['sessions', id], { initiator, limit: '50' });
      while (session.has_more) {
        const page = await api.get<SessionPage>(['sessions', id], {
          initiator: session.initiator.id,
          limit: '50',
          after_id: session.interceptions.at(-1)?.id,
        });
        session.interceptions.push(...page.interceptions);
        session.has_more = page.has_more;
      }
      return { json: session, text: sessionText(session) };
    },
  );
}
