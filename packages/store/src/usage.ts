import type { UsageDimension, UsageRow, UsageTotals } from '@aibridge/api';
import { OWNER_CONDITIONS, type OwnerFilter, where } from './conditions.ts';
import type { Queryable } from './database.ts';
import { MEASURES } from './roll-up.ts';

export interface UsageFilter extends OwnerFilter {
  provider?: string | undefined;
  model?: string | undefined;
  client?: string | undefined;
  /** Both take in any UTC day that they touch. */
  started_after?: Date | undefined;
  started_before?: Date | undefined;
}

const CONDITIONS = {
  ...OWNER_CONDITIONS,
  provider: (value: string) => `provider = ${value}`,
  model: (value: string) => `model = ${value}`,
  client: (value: string) => `lower(client) = lower(${value})`,
  started_after: (value: string) => `day >= (${value}::timestamptz at time zone 'UTC')::date`,
  started_before: (value: string) => `day < ${value}::timestamptz at time zone 'UTC'`,
};

/** The measures as the API has them, from an expression for each. */
export function measures(of: (name: string) => string): string {
  return MEASURES.map((name) =>
    name === 'cost_micros' ? `${of(name)}::float8 / 1e6 cost_usd` : `${of(name)}::float8 ${name}`,
  ).join(', ');
}

const TOTALS = measures((name) => `coalesce(sum(${name}), 0)`);

/** The rows of the smallest level that can answer. */
function source(filter: UsageFilter, dimensions: readonly UsageDimension[], values: unknown[]): string {
  const uses = (...names: string[]): boolean =>
    names.some(
      (name) => dimensions.includes(name as UsageDimension) || filter[name as keyof UsageFilter] !== undefined,
    );
  const level = uses('user', 'group', 'initiator', 'visibleTo')
    ? uses('provider', 'model', 'client')
      ? 'detail'
      : 'user'
    : 'model';
  return `aibridge_daily_usage where level = '${level}' and ${where(CONDITIONS, filter, values)}`;
}

export async function totalUsage(database: Queryable, filter: UsageFilter): Promise<UsageTotals> {
  const values: unknown[] = [];
  return (
    await database.rows<UsageTotals>(`select ${TOTALS} from ${source(filter, [], values)}`, values)
  )[0] as UsageTotals;
}

/** In order of day if that is a dimension, then dearest first. A user counts to each group that they are in now. */
export function listUsage(
  database: Queryable,
  filter: UsageFilter,
  dimensions: readonly UsageDimension[],
  limit: number,
): Promise<UsageRow[]> {
  const values: unknown[] = [limit];
  const isOfUsers = (name: string): boolean => name === 'user' || name === 'group';
  const keys = [...new Set(dimensions.map((name) => (isOfUsers(name) ? 'initiator_id' : name)))].join(', ');
  const spelled = { user: 'coalesce(u.username, initiator_id::text)', group: 'group_name', day: 'day::text' } as Record<
    string,
    string
  >;
  return database.rows(
    `select ${dimensions.map((name) => `${spelled[name] ?? name} "${name}"`).join(', ')}, ${TOTALS}
     from (select ${keys}, ${MEASURES.map((name) => `sum(${name}) ${name}`).join(', ')} from ${source(filter, dimensions, values)} group by ${keys}) summed
     ${dimensions.some(isOfUsers) ? 'left join users u on u.id = initiator_id' : ''}
     ${dimensions.includes('group') ? 'left join lateral unnest(u.groups) group_name on true' : ''}
     group by ${dimensions.map((_, at) => at + 1).join(', ')}
     order by ${dimensions.includes('day') ? '"day", ' : ''} cost_usd desc, requests desc, 1 limit $1`,
    values,
  );
}
