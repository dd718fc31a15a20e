import type { Queryable } from './database.ts';

export interface ModelUsage {
  provider: string;
  model: string;
  requests: number;
  input_tokens: number;
  output_tokens: number;
  cache_read_input_tokens: number;
  cache_write_input_tokens: number;
  /** Null when none of the rounds has a known price. */
  cost_usd: number | null;
}

const total = (column: string): string => `coalesce(sum(t.${column}), 0)::float8 ${column}`;

/** One user's usage since a time, dearest model first. */
export function usageByModel(database: Queryable, initiatorId: string, since: Date): Promise<ModelUsage[]> {
  const tokens = ['input_tokens', 'output_tokens', 'cache_read_input_tokens', 'cache_write_input_tokens'].map(total);
  return database.rows(
    `select i.provider_name provider, i.model, count(distinct i.id)::float8 requests, ${tokens.join(', ')},
       (sum(t.cost_micros) / 1e6)::float8 cost_usd
     from aibridge_interceptions i left join aibridge_token_usages t on t.interception_id = i.id
     where i.initiator_id = $1 and i.started_at >= $2 and i.ended_at is not null
     group by 1, 2 order by cost_usd desc nulls last, 2 limit 100`,
    [initiatorId, since],
  );
}
