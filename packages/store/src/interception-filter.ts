import type { InterceptionStatus, RequestKind } from '@aibridge/records';
import { anyCasePattern, hasMatch } from './any-case.ts';
import { isClient, OWNER_CONDITIONS, type OwnerFilter, where } from './conditions.ts';
import type { Queryable } from './database.ts';

export interface InterceptionFilter extends OwnerFilter {
  ids?: readonly string[] | undefined;
  provider?: string | undefined;
  except_provider?: string | undefined;
  provider_name?: string | undefined;
  model?: string | undefined;
  client?: string | undefined;
  session_id?: string | undefined;
  status?: InterceptionStatus | undefined;
  has_ended?: boolean | undefined;
  request_kind?: RequestKind | undefined;
  /** Text in its prompts or its context, in any case. */
  search?: string | undefined;
  started_after?: Date | undefined;
  started_before?: Date | undefined;
  after_id?: string | undefined;
}

const CONTEXT = `metadata ->> 'context'`;
const SEARCHED = [
  { table: 'aibridge_user_prompts', owner: 'interception_id', text: 'prompt' },
  { table: 'aibridge_user_prompts', owner: 'interception_id', text: CONTEXT },
  { table: 'aibridge_interceptions', owner: 'id', text: CONTEXT },
  { table: 'aibridge_context_texts', owner: 'interception_id', text: 'text' },
];
/** How many of the newest interceptions a search reads, for each that its page may hold, before it uses the indexes. */
const READ_PER_ROW = 40;

const matches = (value: string, also: (owner: string) => string = () => 'true'): string =>
  SEARCHED.map(
    ({ table, owner, text }) => `select ${owner} from ${table} where ${also(owner)} and ${hasMatch(text, value)}`,
  ).join(' union all ');

const CONDITIONS: Readonly<Record<keyof InterceptionFilter, (value: string) => string>> = {
  ...OWNER_CONDITIONS,
  ids: (value) => `id = any(${value})`,
  provider: (value) => `${value} in (provider, provider_name)`,
  except_provider: (value) => `provider <> ${value}`,
  provider_name: (value) => `provider_name = ${value}`,
  model: (value) => `model = ${value}`,
  client: isClient,
  session_id: (value) => `client_session_id = ${value}`,
  status: (value) => `status = ${value}`,
  has_ended: (value) => `(ended_at is not null) = ${value}`,
  request_kind: (value) => `metadata ->> 'request_kind' = ${value}`,
  search: (value) => `id in (${matches(value)})`,
  started_after: (value) => `started_at >= ${value}`,
  started_before: (value) => `started_at < ${value}`,
  after_id: (value) =>
    `(started_at, id) < ((select started_at from aibridge_interceptions where id = ${value}), ${value})`,
};

interface Statement {
  sql: string;
  values: unknown[];
}

function newest(filter: InterceptionFilter, limit: number): Statement {
  const values: unknown[] = [limit];
  const sql = `select * from aibridge_interceptions where ${where(CONDITIONS, filter, values)} order by started_at desc, id desc limit $1`;
  return { sql, values };
}

/**
 * The indexes find every match before a page can be cut from them, which takes seconds for a common word. Postgres has
 * no statistics on the context to tell such a word by, so the newest rows are tried first.
 */
async function searchNewest(
  database: Queryable,
  { search, ...others }: InterceptionFilter,
  limit: number,
): Promise<string[] | undefined> {
  const { sql, values } = newest(others, limit * READ_PER_ROW);
  const found = await database.rows<{ id: string }>(
    `select id from (${sql}) i where exists (${matches(`$${values.length + 1}`, (owner) => `${owner} = i.id`)})
     order by started_at desc, id desc limit $${values.length + 2}`,
    [...values, search, limit],
  );
  const hasOlder = async (): Promise<boolean> =>
    (await database.rows(`select from (${sql} offset $1) i limit 1`, values)).length > 0;
  return found.length < limit && (await hasOlder()) ? undefined : found.map(({ id }) => id);
}

/** A statement for the newest interceptions that fit. */
export async function selectPage(database: Queryable, filter: InterceptionFilter, limit: number): Promise<Statement> {
  if (filter.search === undefined) return newest(filter, limit);
  const patterned = { ...filter, search: anyCasePattern(filter.search) };
  const ids = await searchNewest(database, patterned, limit);
  return newest(ids ? { ids } : patterned, limit);
}

/** Without a search, which has a way of its own to find a page. */
type PlainFilter = Omit<InterceptionFilter, 'search'>;

/** The ids of a page that is asked for by its place in the list. */
export async function interceptionIdsAt(
  database: Queryable,
  filter: PlainFilter,
  limit: number,
  offset: number,
): Promise<string[]> {
  const { sql, values } = newest(filter, limit);
  const rows = await database.rows<{ id: string }>(`select id from (${sql} offset $${values.length + 1}) i`, [
    ...values,
    offset,
  ]);
  return rows.map(({ id }) => id);
}

/** It stops at `most`, so that its cost does not grow with the table. */
export async function countInterceptions(database: Queryable, filter: PlainFilter, most: number): Promise<number> {
  const values: unknown[] = [most];
  const [row] = await database.rows<{ count: number }>(
    `select count(*)::int from (select from aibridge_interceptions where ${where<InterceptionFilter>(CONDITIONS, filter, values)} limit $1) i`,
    values,
  );
  return row?.count ?? 0;
}
