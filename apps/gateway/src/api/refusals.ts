import { REFUSAL_REASONS, refusalSchema } from '@aibridge/api';
import { confinedTo } from '@aibridge/identity';
import { listRefusals } from '@aibridge/store';
import { z } from 'zod';
import { type Endpoint, endpoint, listOf } from './endpoint.ts';
import * as fields from './fields.ts';

const { client: _, ...ownerAndTimes } = fields.recordFilters;

export const refusalEndpoints: Endpoint[] = [
  endpoint({
    id: 'listRefusals',
    summary: 'List what limits and policies refused, counted by user, reason, model and hour, newest first.',
    method: 'get',
    path: '/refusals',
    access: 'self',
    input: z.strictObject({
      ...ownerAndTimes,
      reason: z.enum(REFUSAL_REASONS).optional(),
      model: fields.text.optional(),
      cursor: z
        .string()
        .regex(/^\d{1,15}_[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/, 'must be the cursor of a refusal')
        .optional(),
      limit: fields.limit.default(100),
    }),
    output: listOf(refusalSchema),
    handle: async ({ database, caller, input: { limit, ...filter } }) => ({
      results: await listRefusals(database, { ...filter, visibleTo: confinedTo(caller, 'read') }, limit),
    }),
  }),
];
