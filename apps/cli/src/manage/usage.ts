import { costOf, USAGE_DIMENSIONS, type UsageDimension, type UsageReport, type UsageRow } from '@aibridge/api';
import type { Command } from 'commander';
import { type Column, table } from '../terminal/table.ts';
import { parseTime } from '../terminal/times.ts';
import { addFilters } from './filters.ts';
import { managementAction } from './management-command.ts';

const COUNTS = {
  REQUESTS: 'requests',
  FAILED: 'failed',
  IN: 'input_tokens',
  'CACHE READ': 'cache_read_input_tokens',
  'CACHE WRITE': 'cache_write_input_tokens',
  OUT: 'output_tokens',
} as const;

function usageTable({ results, total }: UsageReport, dimensions: UsageDimension[]): string {
  const columns: Column<UsageRow>[] = [
    ...dimensions.map((name, at) => ({
      title: name.toUpperCase(),
      cell: (row: UsageRow) => (row === total && at === 0 ? 'TOTAL' : (row[name] ?? '')),
      maxWidth: 48,
    })),
    ...Object.entries(COUNTS).map(([title, name]) => ({
      title,
      cell: (row: UsageRow) => row[name].toLocaleString('en-US'),
      alignRight: true,
    })),
    { title: 'COST', cell: costOf, alignRight: true },
  ];
  return table([...results, total], columns);
}

export function addUsageCommand(program: Command): void {
  const usage = program
    .command('usage')
    .description('Sum requests, tokens and cost, by default over the last 30 days.')
    .option('--by <what>', `One or more of ${USAGE_DIMENSIONS.join(', ')}, separated by commas.`, 'user');
  const filters = addFilters(usage, 'provider', 'model');
  managementAction<{ by: string }>(
    usage.option('--limit <number>', 'How many rows. They are in order of day, and then the dearest first.'),
    async (api, { by }) => {
      const query = filters();
      const started_after = query.started_after ?? (query.started_before ? undefined : parseTime('29d', 'past'));
      const report = await api.get<UsageReport>(['usage'], { ...query, started_after, group_by: by });
      if (report.results.length === 0) return { json: report, text: '', note: 'Nothing was used.' };
      const unpriced =
        report.total.unpriced_rounds > 0 ? ' A + marks a cost without the models that have no known price.' : '';
      const note = `Whole UTC days${started_after ? `, from ${started_after.slice(0, 10)}` : ''}.${unpriced}${report.has_more ? ' There are more rows than the limit.' : ''}`;
      return { json: report, text: usageTable(report, by.split(',') as UsageDimension[]), note };
    },
  );
}
