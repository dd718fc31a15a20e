import type { InterceptionStatus } from '@aibridge/records';
import type { Queryable } from './database.ts';

export interface InterceptionFilter {
  id?: string | undefined;
  /** Whose records the caller may see, as opposed to whose they asked for. */
  visibleTo?: string | undefined;
  /** A username or a user's id. */
  initiator?: string | undefined;
  provider?: string | undefined;
  model?: string | undefined;
  client?: string | undefined;
  session_id?: string | undefined;
  status?: InterceptionStatus | undefined;
  started_after?: Date | undefined;
  started_before?: Date | undefined;
  after_id?: string | undefined;
}

interface Detail {
  id: string;
  interception_id: string;
  provider_response_id: string | null;
  metadata: Record<string, unknown>;
  created_at: string;
}

/** An interception with its records, as the API gives it. */
export interface StoredInterception {
  id: string;
  initiator_id: string;
  initiator: { id: string; username: string | null };
  api_key_id: string | null;
  provider: string;
  provider_name: string;
  model: string;
  client: string;
  client_session_id: string | null;
  thread_parent_id: string | null;
  credential_kind: string;
  provider_response_id: string | null;
  status: InterceptionStatus;
  started_at: Date;
  ended_at: Date | null;
  metadata: Record<string, unknown>;
  token_usages: (Detail & {
    input_tokens: number;
    output_tokens: number;
    cache_read_input_tokens: number;
    cache_write_input_tokens: number;
    cost_micros: number | null;
  })[];
  user_prompts: (Detail & { prompt: string })[];
  tool_usages: (Detail & {
    provider_tool_call_id: string | null;
    server_url: string | null;
    tool: string;
    input: string;
    injected: boolean;
    invocation_error: string | null;
  })[];
  model_thoughts: (Detail & { content: string })[];
}

const CONDITIONS: Readonly<Record<keyof InterceptionFilter, (value: string) => string>> = {
  id: (value) => `id = ${value}`,
  visibleTo: (value) => `initiator_id = ${value}`,
  initiator: (value) =>
    `initiator_id = any(array(select id from users where lower(${value}) in (lower(username), id::text)))`,
  provider: (value) => `${value} in (provider, provider_name)`,
  model: (value) => `model = ${value}`,
  client: (value) => `lower(client) = lower(${value})`,
  session_id: (value) => `client_session_id = ${value}`,
  status: (value) => `status = ${value}`,
  started_after: (value) => `started_at >= ${value}`,
  started_before: (value) => `started_at < ${value}`,
  after_id: (value) =>
    `(started_at, id) < ((select started_at from aibridge_interceptions where id = ${value}), ${value})`,
};

const DETAILS = ['token_usages', 'user_prompts', 'tool_usages', 'model_thoughts'].map(
  (name) => `(select coalesce(json_agg(d order by d.created_at, d.id), '[]')
              from aibridge_${name} d where d.interception_id = i.id) ${name}`,
);

const TEXTS = { user_prompts: 'prompt', tool_usages: 'input', model_thoughts: 'content' };
const MAX_PAGE_BYTES = 64 * 1024 * 1024;

export class PageTooLargeError extends Error {}

/** Newest first. A page of several interceptions is built in memory, so it may hold 64 MB of text at most. */
export async function listInterceptions(
  database: Queryable,
  filter: InterceptionFilter,
  limit: number,
): Promise<StoredInterception[]> {
  const values: unknown[] = [limit];
  const conditions = Object.entries(CONDITIONS).flatMap(([name, condition]) => {
    const value = filter[name as keyof InterceptionFilter];
    return value === undefined ? [] : condition(`$${values.push(value)}`);
  });
  const sizes = Object.entries(TEXTS).map(
    ([table, column]) =>
      `(select coalesce(sum(octet_length(${column})), 0) from aibridge_${table} where interception_id = i.id)`,
  );
  const page = await database.rows<{ id: string; bytes: number }>(
    `select id, (${sizes.join(' + ')})::float8 bytes from (
       select id from aibridge_interceptions where ${conditions.join(' and ') || 'true'}
       order by started_at desc, id desc limit $1
     ) i`,
    values,
  );
  if (page.length > 1 && page.reduce((sum, { bytes }) => sum + bytes, 0) > MAX_PAGE_BYTES) {
    throw new PageTooLargeError('These interceptions hold over 64 MB of text. Ask for fewer, with a lower limit.');
  }
  return database.rows(
    `select i.*, json_build_object('id', i.initiator_id, 'username', u.username) initiator, ${DETAILS.join(', ')}
     from aibridge_interceptions i left join users u on u.id = i.initiator_id
     where i.id = any($1) order by i.started_at desc, i.id desc`,
    [page.map(({ id }) => id)],
  );
}
