import { INTERCEPTION_STATUSES } from '@aibridge/records';
import { listInterceptions, type StoredInterception } from '@aibridge/store';
import { z } from 'zod';
import { confinedTo } from './caller.ts';
import { type Call, type Endpoint, endpoint, notFound } from './endpoint.ts';
import * as fields from './fields.ts';

const filters = z.strictObject({
  initiator: fields.text.optional(),
  provider: fields.text.optional(),
  model: fields.text.optional(),
  client: fields.text.optional(),
  session_id: fields.text.optional(),
  status: z.enum(INTERCEPTION_STATUSES).optional(),
  started_after: fields.instant.optional(),
  started_before: fields.instant.optional(),
  after_id: fields.id.optional(),
  limit: z.coerce.number('must be a number').int().min(1).max(1000).default(100),
});

async function visibleInterception({ database, caller }: Call<unknown>, id: string): Promise<StoredInterception> {
  const [found] = await listInterceptions(database, { id, visibleTo: confinedTo(caller, 'read') }, 1);
  if (!found) throw notFound(`interception with the id ${id}`);
  return found;
}

export const interceptionEndpoints: Endpoint[] = [
  endpoint({
    method: 'get',
    path: '/interceptions',
    input: filters,
    status: 200,
    async handle(call) {
      const { limit, ...filter } = call.input;
      const results = await listInterceptions(
        call.database,
        { ...filter, visibleTo: confinedTo(call.caller, 'read') },
        limit,
      );
      // An empty page after an id that does not exist would pass for the end of the list.
      if (results.length === 0 && filter.after_id) await visibleInterception(call, filter.after_id);
      return { results };
    },
  }),
  endpoint({
    method: 'get',
    path: '/interceptions/:id',
    input: z.strictObject({ id: fields.id }),
    status: 200,
    handle: (call) => visibleInterception(call, call.input.id),
  }),
];
