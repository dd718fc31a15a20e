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

/** Newest first. */
export function listInterceptions(
  database: Queryable,
  filter: InterceptionFilter,
  limit: number,
): Promise<StoredInterception[]> {
  const values: unknown[] = [limit];
  const conditions = Object.entries(CONDITIONS).flatMap(([name, condition]) => {
    const value = filter[name as keyof InterceptionFilter];
    return value === undefined ? [] : condition(`$${values.push(value)}`);
  });
  return database.rows(
    `select i.*, json_build_object('id', i.initiator_id, 'username', u.username) initiator, ${DETAILS.join(', ')}
     from (
       select * from aibridge_interceptions where ${conditions.join(' and ') || 'true'}
       order by started_at desc, id desc limit $1
     ) i left join users u on u.id = i.initiator_id
     order by i.started_at desc, i.id desc`,
    values,
  );
}
