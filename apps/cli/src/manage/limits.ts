import { type AllowedModels, type BudgetView, type Group, money, type SubjectName } from '@aibridge/api';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { CliError } from '../cli-error.ts';
import { printable } from '../terminal/printable.ts';
import { type Column, table } from '../terminal/table.ts';
import { showTime } from '../terminal/times.ts';
import type { ApiClient } from './api-client.ts';
import { listed, managementAction } from './management-command.ts';

interface SubjectFlags {
  user?: string;
  group?: string;
}

const SUBJECT_COLUMNS: Column<SubjectName>[] = [
  { title: 'FOR', cell: (row) => row.kind },
  { title: 'NAME', cell: (row) => row.name },
];

const BUDGET_COLUMNS: Column<BudgetView>[] = [
  ...SUBJECT_COLUMNS,
  { title: 'BUDGET', cell: (row) => money(row.usd), alignRight: true },
  { title: 'PERIOD', cell: (row) => row.period },
  { title: 'SPENT', cell: (row) => money(row.spent_usd), alignRight: true },
  { title: 'USED', cell: (row) => `${Math.floor((100 * row.spent_usd) / row.usd)}%`, alignRight: true },
  { title: 'RESETS (UTC)', cell: (row) => showTime(row.resets_at) },
];

const MODEL_COLUMNS: Column<AllowedModels>[] = [
  ...SUBJECT_COLUMNS,
  { title: 'MODELS', cell: (row) => row.models.join(', ') },
];

function forSubject(command: Command): Command {
  return command
    .addOption(new Option('--user <username>', 'For this user.').conflicts('group'))
    .option('--group <name>', 'For this group.');
}

function subjectPath({ user, group }: SubjectFlags): string[] {
  if (user !== undefined) return ['users', user];
  if (group !== undefined) return ['groups', group];
  throw new CliError('Say whom it is for, with --user or --group.', 2);
}

/** A group is only a name, so a mistyped one would pass unnoticed. */
async function noteOnGroup(api: ApiClient, { group }: SubjectFlags): Promise<string | undefined> {
  if (group === undefined || (await api.list<Group>(['groups'])).some(({ name }) => name === group)) return undefined;
  return `No user is in the group ${printable(group)} yet.`;
}

function parseDollars(text: string): number {
  // A shell makes 0 of an unquoted $50.
  if (Number(text) === 0)
    throw new InvalidArgumentError('Give an amount above 0, with no $. To lift a budget, use "budgets remove".');
  if (/^\$?\d+(\.\d+)?$/.test(text)) return Number(text.replace('$', ''));
  throw new InvalidArgumentError('Give an amount such as 50 or 12.50, with no separators.');
}

function addListAndRemove<Row>(
  parent: Command,
  what: string,
  listPath: string,
  leaf: string,
  columns: Column<Row>[],
): void {
  managementAction(parent.command('list').description(`List each ${what} that you may see.`), async (api) => {
    return listed(await api.list<Row>([listPath]), columns, `No ${what} is set.`);
  });
  managementAction<SubjectFlags>(
    forSubject(parent.command('remove').description(`Remove a ${what}.`)),
    async (api, flags) => {
      await api.delete([...subjectPath(flags), leaf]);
      return { json: { removed: true }, text: `Removed the ${what} of ${printable(flags.user ?? flags.group ?? '')}.` };
    },
  );
}

export function addLimitCommands(program: Command): void {
  const budgets = program.command('budgets').description('Set and list budgets for users and groups.');
  managementAction<SubjectFlags & { usd: number; period: string }>(
    forSubject(budgets.command('set').description("Set a budget. A group's is shared by its members."))
      .requiredOption('--usd <amount>', 'US dollars for each period.', parseDollars)
      .addOption(
        new Option('--period <period>', 'In UTC; a week starts on Monday.')
          .choices(['day', 'week', 'month'])
          .makeOptionMandatory(),
      ),
    async (api, flags) => {
      const budget = await api.send<BudgetView>('PUT', [...subjectPath(flags), 'budget'], {
        usd: flags.usd,
        period: flags.period,
      });
      return { json: budget, text: table([budget], BUDGET_COLUMNS), note: await noteOnGroup(api, flags) };
    },
  );
  addListAndRemove(budgets, 'budget', 'budgets', 'budget', BUDGET_COLUMNS);

  const models = program.command('models').description('Limit users and groups to some models.');
  managementAction<SubjectFlags>(
    forSubject(
      models
        .command('allow <models...>')
        .description('Allow only these models, in place of any earlier list. * stands for any text.'),
    ),
    async (api, flags, ...names) => {
      const allowed = await api.send<AllowedModels>('PUT', [...subjectPath(flags), 'models'], { models: names });
      return { json: allowed, text: table([allowed], MODEL_COLUMNS), note: await noteOnGroup(api, flags) };
    },
  );
  addListAndRemove(models, 'list of models', 'allowed-models', 'models', MODEL_COLUMNS);
}
