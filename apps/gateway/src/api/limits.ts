import { PERIODS, periodAround } from '@aibridge/records';
import {
  type BudgetUse,
  deleteAllowedModels,
  deleteBudget,
  groupSubject,
  listAllowedModels,
  listBudgets,
  readSpend,
  type SubjectName,
  setAllowedModels,
  setBudget,
  userSubject,
} from '@aibridge/store';
import { z } from 'zod';
import { confinedTo, requireUnconfined } from './caller.ts';
import { type Call, type Endpoint, endpoint, notFound } from './endpoint.ts';
import * as fields from './fields.ts';
import { namedUser } from './users.ts';

export interface BudgetView extends SubjectName {
  usd: number;
  period: BudgetUse['period'];
  spent_usd: number;
  resets_at: Date;
}

function viewOf({ kind, name, micros, period, spentMicros }: BudgetUse): BudgetView {
  return {
    kind,
    name,
    usd: micros / 1e6,
    period,
    spent_usd: spentMicros / 1e6,
    resets_at: periodAround(period, new Date()).end,
  };
}

/** Runs an administrator's change to the limits of the user or group in the path, and makes it count here at once. */
async function change<Result>(
  call: Call<{ name: string }>,
  kind: SubjectName['kind'],
  work: (subject: string) => Promise<Result>,
): Promise<Result> {
  requireUnconfined(call.caller, 'change');
  const { name } = call.input;
  const result = await work(
    kind === 'user'
      ? userSubject((await namedUser({ ...call, input: { username: name } }, 'change')).id)
      : groupSubject(name),
  );
  await call.keys.refresh();
  return result;
}

function removal(kind: SubjectName['kind'], leaf: string, what: string, remove: typeof deleteBudget): Endpoint {
  return endpoint({
    method: 'delete',
    path: `/${kind}s/:name/${leaf}`,
    input: z.strictObject({ name: fields.text }),
    status: 204,
    async handle(call) {
      if (!(await change(call, kind, (subject) => remove(call.database, subject))))
        throw notFound(`${what} for the ${kind} ${call.input.name}`);
    },
  });
}

function endpointsFor(kind: SubjectName['kind']): Endpoint[] {
  return [
    endpoint({
      method: 'put',
      path: `/${kind}s/:name/budget`,
      input: z.strictObject({ name: fields.text, usd: z.number().min(0).max(1e9), period: z.enum(PERIODS) }),
      status: 200,
      handle: (call) =>
        change(call, kind, async (subject) => {
          const { name, usd, period } = call.input;
          const budget = { subject, period, micros: usd === 0 ? 0 : Math.max(1, Math.round(usd * 1e6)) };
          // As with every limit, 0 is off.
          await (usd === 0 ? deleteBudget(call.database, subject) : setBudget(call.database, budget));
          const spentMicros = await readSpend(call.database, budget, periodAround(period, new Date()).start);
          return viewOf({ ...budget, kind, name, spentMicros });
        }),
    }),
    endpoint({
      method: 'put',
      path: `/${kind}s/:name/models`,
      input: z.strictObject({ name: fields.text, models: z.array(fields.text.min(1)).min(1).max(200) }),
      status: 200,
      async handle(call) {
        await change(call, kind, (subject) => setAllowedModels(call.database, subject, call.input.models));
        return { kind, ...call.input };
      },
    }),
    removal(kind, 'budget', 'budget', deleteBudget),
    removal(kind, 'models', 'list of models', deleteAllowedModels),
  ];
}

export const limitEndpoints: Endpoint[] = [
  ...endpointsFor('user'),
  ...endpointsFor('group'),
  endpoint({
    method: 'get',
    path: '/budgets',
    input: z.strictObject({}),
    status: 200,
    handle: async ({ database, caller }) => ({
      results: (await listBudgets(database, confinedTo(caller, 'read'))).map(viewOf),
    }),
  }),
  endpoint({
    method: 'get',
    path: '/allowed-models',
    input: z.strictObject({}),
    status: 200,
    handle: async ({ database, caller }) => ({
      results: await listAllowedModels(database, confinedTo(caller, 'read')),
    }),
  }),
];
