import type { Refusal } from '@aibridge/api';
import type { Command } from 'commander';
import { type Column, table } from '../terminal/table.ts';
import { showTime } from '../terminal/times.ts';
import { addOwnerFilters } from './filters.ts';
import { managementAction } from './management-command.ts';

const COLUMNS: Column<Refusal>[] = [
  { title: 'LAST REFUSED (UTC)', cell: (row) => showTime(row.last_at) },
  { title: 'USER', cell: (row) => row.user, maxWidth: 24 },
  { title: 'REASON', cell: (row) => row.reason },
  { title: 'COUNT', cell: (row) => row.count.toLocaleString('en-US'), alignRight: true },
  { title: 'MODEL', cell: (row) => row.model ?? '', maxWidth: 60 },
];

export function addRefusalsCommand(program: Command): void {
  const command = program.command('refusals').description('See whose requests a limit or a policy refused.');
  const filters = addOwnerFilters(command, 'reason', 'model', 'cursor');
  managementAction<{ limit: string }>(
    command.option('--limit <number>', 'How many rows to list, 1000 at most.', '20'),
    async (api, { limit }) => {
      const results = await api.list<Refusal>(['refusals'], filters());
      if (results.length === 0) return { json: { results }, text: '', note: 'No refusals match.' };
      const note =
        results.length === Number(limit) ? `For older ones, add --cursor ${results.at(-1)?.cursor}` : undefined;
      return { json: { results }, text: table(results, COLUMNS), note };
    },
  );
}
