import type { Refusal } from '@aibridge/api';
import { OWNER_CONDITIONS, type OwnerFilter, where } from './conditions.ts';
import type { Queryable } from './database.ts';

export interface RefusalFilter extends OwnerFilter {
  reason?: string | undefined;
  model?: string | undefined;
  /** A row is listed whole if the time from its first refusal to its last touches the range. */
  started_after?: Date | undefined;
  started_before?: Date | undefined;
  cursor?: string | undefined;
}

const CONDITIONS: Readonly<Record<keyof RefusalFilter, (value: string) => string>> = {
  ...OWNER_CONDITIONS,
  reason: (value) => `reason = ${value}`,
  model: (value) => `model = ${value}`,
  started_after: (value) => `last_at >= ${value}`,
  started_before: (value) => `first_at < ${value}`,
  // It holds the time itself, because the row that it came from may since have moved to the top.
  cursor: (value) =>
    `(last_at, id) < (to_timestamp(split_part(${value}, '_', 1)::bigint / 1000.0), split_part(${value}, '_', 2)::uuid)`,
};

/** The most recently refused first. */
export function listRefusals(database: Queryable, filter: RefusalFilter, limit: number): Promise<Refusal[]> {
  const values: unknown[] = [limit];
  return database.rows(
    `select coalesce((select username from users where id = initiator_id), initiator_id::text) "user", initiator_id user_id,
       reason, model, count::float8, first_at, last_at, (extract(epoch from last_at) * 1000)::bigint || '_' || id "cursor"
     from aibridge_refusals where ${where(CONDITIONS, filter, values)} order by last_at desc, id desc limit $1`,
    values,
  );
}
