import type { BudgetView } from '@aibridge/api';
import { type Results, useApi } from '../../api.ts';

export function useBudgets(kind: BudgetView['kind']): {
  budgetOf(name: string): BudgetView | undefined;
  error: Error | null;
} {
  const { data, error } = useApi<Results<BudgetView>>('/budgets');
  return { error, budgetOf: (name) => data?.results.find((budget) => budget.kind === kind && budget.name === name) };
}
