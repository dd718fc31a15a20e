import type { AllowedModels, SubjectName } from '@aibridge/api';
import type { Budget } from '@aibridge/records';
import type { Queryable } from './database.ts';

export const userSubject = (id: string): string => `user:${id}`;
export const groupSubject = (name: string): string => `group:${name}`;

export interface BudgetUse extends SubjectName, Omit<Budget, 'subject'> {
  spentMicros: number;
}

/** The subjects of the user `u`. */
export const SUBJECTS = `array_prepend('user:' || u.id, array(select 'group:' || unnest(u.groups)))`;

/** The rows of a table that apply to the user $1, or all of them if that is null, as `t`, with their subjects' names. */
const named = (table: string, columns: string): string => `
  select split_part(t.subject, ':', 1) kind, coalesce(owner.username, substr(t.subject, 7)) "name", ${columns}
  from ${table} t left join users owner on t.subject = 'user:' || owner.id
  where owner.deleted is not true and ($1::uuid is null or t.subject = any((select ${SUBJECTS} from users u where id = $1)::text[]))
  order by 1 desc, 2`;

export function listBudgets(database: Queryable, userId: string | undefined): Promise<BudgetUse[]> {
  const spent = `coalesce((
    select micros from aibridge_spend s where (s.subject, s.period, s.starts_at) = (t.subject, t.period, date_trunc(t.period, now(), 'UTC'))
  ), 0)::float8 "spentMicros"`;
  return database.rows(named('aibridge_budgets', `t.micros::float8, t.period, ${spent}`), [userId]);
}

export async function setBudget(database: Queryable, { subject, micros, period }: Budget): Promise<void> {
  await database.rows(
    `insert into aibridge_budgets values ($1, $2, $3)
     on conflict (subject) do update set (micros, period) = (excluded.micros, excluded.period)`,
    [subject, micros, period],
  );
}

/** Returns whether there was one. */
export async function deleteBudget(database: Queryable, subject: string): Promise<boolean> {
  return (
    (await database.rows('delete from aibridge_budgets where subject = $1 returning subject', [subject])).length > 0
  );
}

/** One row by its key. */
export async function readSpend(database: Queryable, { subject, period }: Budget, periodStart: Date): Promise<number> {
  const sql = 'select micros::float8 from aibridge_spend where (subject, period, starts_at) = ($1, $2, $3)';
  return (await database.rows<{ micros: number }>(sql, [subject, period, periodStart]))[0]?.micros ?? 0;
}

export function listAllowedModels(database: Queryable, userId: string | undefined): Promise<AllowedModels[]> {
  return database.rows(named('aibridge_allowed_models', 't.patterns models'), [userId]);
}

export async function setAllowedModels(
  database: Queryable,
  subject: string,
  patterns: readonly string[],
): Promise<void> {
  const sql =
    'insert into aibridge_allowed_models values ($1, $2) on conflict (subject) do update set patterns = excluded.patterns';
  await database.rows(sql, [subject, patterns]);
}

/** Returns whether there was a list. */
export async function deleteAllowedModels(database: Queryable, subject: string): Promise<boolean> {
  return (
    (await database.rows('delete from aibridge_allowed_models where subject = $1 returning subject', [subject]))
      .length > 0
  );
}
