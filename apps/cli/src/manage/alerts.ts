import type { AlertList, AlertView } from '@aibridge/api';
import type { Command } from 'commander';
import { CliError } from '../cli-error.ts';
import { type Column, table } from '../terminal/table.ts';
import { showTime } from '../terminal/times.ts';
import { managementAction } from './management-command.ts';

const COLUMNS: Column<AlertView>[] = [
  { title: 'RAISED (UTC)', cell: (alert) => showTime(alert.raised_at) },
  { title: 'TYPE', cell: (alert) => alert.type },
  { title: 'STATE', cell: ({ state, error }) => (error ? `${state}: ${error}` : state) },
  { title: 'TEXT', cell: (alert) => alert.text },
];

export function addAlertCommands(program: Command): void {
  const alerts = program.command('alerts').description('See what the webhook was told, and test it.');

  managementAction<{ type?: string; afterId?: string; limit: string }>(
    alerts
      .command('list')
      .description('List recent alerts and whether the webhook got them, newest first.')
      .option('--type <type>', 'Only budget, unpriced_model, provider_key, groups_unknown, mcp_approval or test.')
      .option('--after-id <id>', 'Only those older than this one.')
      .option('--limit <number>', 'How many to list, 1000 at most.', '20'),
    async (api, { type, afterId, limit }) => {
      const list = await api.get<AlertList>(['alerts'], { type, after_id: afterId, limit });
      const { webhook, results } = list;
      const notes = [
        results.length === 0 && 'No alerts match.',
        results.length === Number(limit) && `For older ones, add --after-id ${results.at(-1)?.id}`,
        !webhook && 'Alerts are off. To turn them on, set AIBRIDGE_ALERT_WEBHOOK_URL for the server.',
      ];
      const text = results.length > 0 ? table(results, COLUMNS) : '';
      return { json: list, text, note: notes.filter(Boolean).join('\n') };
    },
  );

  managementAction(alerts.command('test').description('Have the server post a test alert.'), async (api) => {
    const alert = await api.send<AlertView>('POST', ['alerts', 'test'], {});
    if (alert.state !== 'sent') throw new CliError(`The webhook did not take the test alert: ${alert.error}.`);
    return { json: alert, text: 'The webhook took the test alert.' };
  });
}
