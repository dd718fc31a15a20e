import type { Interception } from '@aibridge/api';
import { type Command, Option } from 'commander';
import { saveExport } from './export.ts';
import { addFilters } from './filters.ts';
import { interceptionPage, interceptionTable } from './interception-views.ts';
import { managementAction } from './management-command.ts';

const FILTERS = ['provider', 'model', 'sessionId', 'status', 'requestKind', 'search', 'afterId'] as const;

export function addInterceptionCommands(program: Command): void {
  const interceptions = program.command('interceptions').description('See and export the requests that were recorded.');

  const list = interceptions.command('list').description('List interceptions, newest first.');
  const listFilters = addFilters(list, ...FILTERS);
  managementAction<{ limit: string; ids?: boolean; json?: boolean }>(
    list
      .option('--limit <number>', 'How many to list, 1000 at most.', '20')
      .option('--ids', 'Add a column of ids, for "interceptions show".'),
    async (api, { limit, ids, json }) => {
      const results = await api.list<Interception>(['interceptions'], {
        ...listFilters(),
        max_text: json ? undefined : '500',
      });
      if (results.length === 0) return { json: { results }, text: '', note: 'No interceptions match.' };
      const note =
        results.length === Number(limit) ? `For older ones, add --after-id ${results.at(-1)?.id}` : undefined;
      return { json: { results }, text: interceptionTable(results, ids), note };
    },
  );

  managementAction(
    interceptions.command('show <id>').description('Show one interception with its prompt, thoughts and tool calls.'),
    async (api, _flags, id) => {
      const interception = await api.get<Interception>(['interceptions', id]);
      return { json: interception, text: interceptionPage(interception) };
    },
  );

  const exporting = interceptions
    .command('export')
    .description('Write a line for each interception, with its prompt, tokens and cost.');
  const exportFilters = addFilters(exporting, ...FILTERS);
  managementAction<{ format?: 'csv' | 'jsonl'; output?: string; json?: boolean }>(
    exporting
      .option('--limit <number>', 'Stop after this many.')
      .addOption(
        new Option('--format <format>', 'Default: jsonl for --json or a .jsonl file, else csv.').choices([
          'csv',
          'jsonl',
        ]),
      )
      .option('-o, --output <file>', 'Write to this file, in place of standard output.'),
    async (api, { output, json, format = json || output?.endsWith('.jsonl') ? 'jsonl' : 'csv' }) => {
      const rows = await saveExport(
        await api.download(['interceptions', 'export'], { ...exportFilters(), format }),
        format,
        output,
      );
      return { json: undefined, text: '', note: `Interceptions exported: ${rows.toLocaleString('en-US')}.` };
    },
  );
}
