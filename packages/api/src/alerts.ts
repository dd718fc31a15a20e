import { z } from 'zod';
import { time } from './people.ts';

export const alertSchema = z.object({
  id: z.uuid(),
  type: z.enum(['budget', 'unpriced_model', 'provider_key', 'groups_unknown', 'mcp_approval', 'test']),
  text: z.string(),
  state: z
    .enum(['pending', 'sent', 'failed', 'summarised'])
    .describe('A failed one is not tried again. A summarised one was part of a flood, and only counted in a message.'),
  raised_at: time,
  sent_at: time.nullable(),
  attempts: z.int(),
  error: z.string().nullable().describe('Why the last attempt failed.'),
});
export type AlertView = z.infer<typeof alertSchema>;

export const alertListSchema = z.object({
  webhook: z.boolean().describe('Whether the replica that answers has alert_webhook_url.'),
  results: z.array(alertSchema),
});
export type AlertList = z.infer<typeof alertListSchema>;
