import { type BudgetView, money } from '@aibridge/api';
import type { ReactNode } from 'react';
import { route } from '../api.ts';
import { moment } from '../format.ts';
import { Action, Choice, Input } from './action.tsx';
import { Bar } from './page.tsx';
import type { Column } from './table.tsx';

export function BudgetUse({ budget }: { budget: BudgetView | undefined }): ReactNode {
  if (!budget) return <span className="muted">None</span>;
  const share = budget.spent_usd / budget.usd;
  return (
    <span className="use">
      {money(budget.spent_usd)} of {money(budget.usd)} a {budget.period}
      <Bar share={share} tone={share >= 1 ? 'bad' : share >= 0.8 ? 'warn' : ''} />
    </span>
  );
}

export function SetBudget({
  kind,
  name,
  budget,
}: Pick<BudgetView, 'kind' | 'name'> & { budget: BudgetView | undefined }): ReactNode {
  const path = route`/${kind}s/${name}/budget`;
  return (
    <Action
      label="Budget"
      title={`Budget of ${name}`}
      confirm="Save"
      change={(field) => ['PUT', path, { usd: Number(field('usd')), period: field('period') }]}
    >
      <Input
        label="US dollars (empty for no limit)"
        name="usd"
        type="number"
        min="0.01"
        step="any"
        defaultValue={budget?.usd}
      />
      <Choice
        label="Period (UTC)"
        name="period"
        choices={{ day: 'Day', week: 'Week', month: 'Month' }}
        value={budget?.period ?? 'month'}
      />
    </Action>
  );
}

export function budgetColumns(mayChange: boolean): (Column<BudgetView> | false)[] {
  return [
    { title: 'Name', kind: 'main', cell: ({ name }) => name },
    { title: 'For', cell: ({ kind }) => kind },
    { title: 'Used', cell: (budget) => <BudgetUse budget={budget} /> },
    { title: 'Resets', cell: ({ resets_at }) => moment(resets_at) },
    mayChange && { title: 'Actions', kind: 'actions', cell: (budget) => <SetBudget {...budget} budget={budget} /> },
  ];
}
