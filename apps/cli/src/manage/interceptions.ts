import type { StoredInterception } from '@aibridge/store';
import type { Command } from 'commander';
import { parseTime } from '../terminal/times.ts';
import { interceptionPage, interceptionTable } from './interception-views.ts';
import { managementAction } from './management-command.ts';

type Filters = Partial<
  Record<
    | 'initiator'
    | 'provider'
    | 'model'
    | 'client'
    | 'sessionId'
    | 'status'
    | 'startedAfter'
    | 'startedBefore'
    | 'afterId',
    string
  >
> & { limit: string; ids?: boolean };

export function addInterceptionCommands(program: Command): void {
  const interceptions = program.command('interceptions').description('See the requests that were recorded.');
  const past = (text: string): string => parseTime(text, 'past');

  managementAction<Filters>(
    interceptions
      .command('list')
      .description('List interceptions, newest first.')
      .option('--initiator <user>', 'A username or a user id.')
      .option('--provider <name>', 'Such as anthropic or openai.')
      .option('--model <name>', 'The model that the client asked for.')
      .option('--client <name>', 'Such as "Claude Code", Codex or Unknown.')
      .option('--session-id <id>', "The client's own session id.")
      .option('--status <status>', 'in_progress, completed, failed, cancelled or abandoned.')
      .option(
        '--started-after <when>',
        'A date (2026-12-01), a time, or how long ago (7d). UTC unless it has a zone.',
        past,
      )
      .option('--started-before <when>', 'The same forms.', past)
      .option('--after-id <id>', 'Go on after this interception, for the next page.')
      .option('--limit <number>', 'How many to list, 1000 at most.', '20')
      .option('--ids', 'Add a column of ids, for "interceptions show".'),
    async (api, flags) => {
      const { initiator, provider, model, client, status, limit } = flags;
      const results = await api.list<StoredInterception>(['interceptions'], {
        ...{ initiator, provider, model, client, status, limit },
        session_id: flags.sessionId,
        started_after: flags.startedAfter,
        started_before: flags.startedBefore,
        after_id: flags.afterId,
      });
      if (results.length === 0) return { json: { results }, text: '', note: 'No interceptions match.' };
      const note =
        results.length === Number(limit) ? `For older ones, add --after-id ${results.at(-1)?.id}` : undefined;
      return { json: { results }, text: interceptionTable(results, flags.ids), note };
    },
  );

  managementAction(
    interceptions.command('show <id>').description('Show one interception with its prompt, thoughts and tool calls.'),
    async (api, _flags, id) => {
      const interception = await api.get<StoredInterception>(['interceptions', id]);
      return { json: interception, text: interceptionPage(interception) };
    },
  );
}
