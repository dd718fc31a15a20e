import { allowedModelsSchema, type BudgetView, budgetSchema, type SubjectName } from '@aibridge/api';
import { confinedTo } from '@aibridge/identity';
import { PERIODS, periodAround } from '@aibridge/records';
import {
  type BudgetUse,
  deleteAllowedModels,
  deleteBudget,
  groupSubject,
  listAllowedModels,
  listBudgets,
  readSpend,
  setAllowedModels,
  setBudget,
  userSubject,
} from '@aibridge/store';
import { z } from 'zod';
import { type Call, type Endpoint, endpoint, listOf, NO_INPUT, notFound } from './endpoint.ts';
import * as fields from './fields.ts';
import { namedUser } from './users.ts';

const named = z.strictObject({ name: fields.text });

function viewOf({ kind, name, micros, period, spentMicros }: BudgetUse): BudgetView {
  return {
    kind,
    name,
    usd: micros / 1e6,
    period,
    spent_usd: spentMicros / 1e6,
    resets_at: periodAround(period, new Date()).end.toISOString(),
  };
}

function endpointsFor(kind: SubjectName['kind'], title: string): Endpoint[] {
  const subjectOf = async (call: Call<{ name: string }>): Promise<string> =>
    kind === 'user'
      ? userSubject((await namedUser(call, call.input.name, 'change')).id)
      : groupSubject(call.input.name);

  const removal = (id: string, leaf: string, what: string, remove: typeof deleteBudget): Endpoint =>
    endpoint({
      id,
      summary: `Remove a ${kind}'s ${what}.`,
      method: 'delete',
      path: `/${kind}s/:name/${leaf}`,
      access: 'change',
      input: named,
      async handle(call) {
        if (!(await remove(call.database, await subjectOf(call))))
          throw notFound(`${what} for the ${kind} ${call.input.name}`);
      },
    });

  return [
    endpoint({
      id: `set${title}Budget`,
      summary: `Set a ${kind}'s budget. As with every limit, 0 is off.`,
      method: 'put',
      path: `/${kind}s/:name/budget`,
      access: 'change',
      input: named.extend({ usd: z.number().min(0).max(1e9), period: z.enum(PERIODS) }),
      output: budgetSchema,
      async handle(call) {
        const { name, usd, period } = call.input;
        const budget = {
          subject: await subjectOf(call),
          period,
          micros: usd === 0 ? 0 : Math.max(1, Math.round(usd * 1e6)),
        };
        await (usd === 0 ? deleteBudget(call.database, budget.subject) : setBudget(call.database, budget));
        const spentMicros = await readSpend(call.database, budget, periodAround(period, new Date()).start);
        return viewOf({ ...budget, kind, name, spentMicros });
      },
    }),
    endpoint({
      id: `set${title}Models`,
      summary: `Allow a ${kind} only these models, with * for any text.`,
      method: 'put',
      path: `/${kind}s/:name/models`,
      access: 'change',
      input: named.extend({ models: z.array(fields.text.min(1)).min(1).max(200) }),
      output: allowedModelsSchema,
      async handle(call) {
        await setAllowedModels(call.database, await subjectOf(call), call.input.models);
        return { kind, ...call.input };
      },
    }),
    removal(`remove${title}Budget`, 'budget', 'budget', deleteBudget),
    removal(`remove${title}Models`, 'models', 'list of models', deleteAllowedModels),
  ];
}

export const limitEndpoints: Endpoint[] = [
  ...endpointsFor('user', 'User'),
  ...endpointsFor('group', 'Group'),
  endpoint({
    id: 'listBudgets',
    summary: 'List budgets, with what is spent.',
    method: 'get',
    path: '/budgets',
    access: 'self',
    input: NO_INPUT,
    output: listOf(budgetSchema),
    handle: async ({ database, caller }) => ({
      results: (await listBudgets(database, confinedTo(caller, 'read'))).map(viewOf),
    }),
  }),
  endpoint({
    id: 'listAllowedModels',
    summary: 'List the lists of allowed models.',
    method: 'get',
    path: '/allowed-models',
    access: 'self',
    input: NO_INPUT,
    output: listOf(allowedModelsSchema),
    handle: async ({ database, caller }) => ({
      results: await listAllowedModels(database, confinedTo(caller, 'read')),
    }),
  }),
];
