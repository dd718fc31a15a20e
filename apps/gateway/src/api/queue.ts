import { BridgeError } from '@aibridge/bridge';
import { z } from 'zod';
import { requireUnconfined } from './caller.ts';
import { type Endpoint, endpoint } from './endpoint.ts';

export interface QueueView {
  tags: string[];
  /** Whether a recorder that takes these tags has reported lately. */
  drained: boolean;
  depth: number;
  oldest_age_seconds: number;
  dead_letters: number;
}

function unreadable(cause?: unknown): never {
  throw new BridgeError(
    503,
    'queue_unavailable',
    'The queue does not answer. Records go straight to Postgres meanwhile.',
    { cause },
  );
}

export const queueEndpoints: Endpoint[] = [
  endpoint({
    method: 'get',
    path: '/queue',
    input: z.strictObject({}),
    status: 200,
    async handle({ queues, caller }) {
      requireUnconfined(caller, 'read');
      const results = (await queues.report()).map(({ tags, isDrained, status }): QueueView => {
        const { depth, oldestAgeSeconds, deadLetters } = status ?? unreadable();
        return { tags, drained: isDrained, depth, oldest_age_seconds: oldestAgeSeconds, dead_letters: deadLetters };
      });
      return { results };
    },
  }),
  endpoint({
    method: 'post',
    path: '/queue/retry',
    input: z.strictObject({}),
    status: 200,
    async handle({ queues, caller }) {
      requireUnconfined(caller, 'change');
      return { retried: await queues.retryDeadLetters().catch(unreadable) };
    },
  }),
];
