import { randomUUID } from 'node:crypto';
import type { User } from '@aibridge/api';
import type { RefusalBatch } from '@aibridge/store';

const HOUR_MS = 3_600_000;

const REFUSALS = [
  { username: 'demo-ci', reason: 'rate_limit', model: null, count: 412, hoursAgo: 2 },
  { username: 'demo-mobile', reason: 'model_forbidden', model: 'claude-opus-4-5', count: 3, hoursAgo: 5 },
  { username: 'demo-ci', reason: 'concurrency_limit', model: null, count: 57, hoursAgo: 26 },
  { username: 'demo-infra', reason: 'budget_held', model: 'claude-sonnet-4-5', count: 8, hoursAgo: 51 },
  { username: 'demo-frontend', reason: 'client_mcp_forbidden', model: 'gpt-5', count: 2, hoursAgo: 98 },
  { username: 'demo-data', reason: 'token_limit', model: null, count: 14, hoursAgo: 170 },
];

/** Made-up refusals of the last week, so that the dashboard has something to show. */
export function sampleRefusals(users: readonly User[], now: number): RefusalBatch {
  const counts = REFUSALS.flatMap(({ username, hoursAgo, ...refusal }) => {
    const hour = (Math.floor(now / HOUR_MS) - hoursAgo) * HOUR_MS;
    const times = { firstAt: hour, lastAt: hour + Math.floor(Math.random() * HOUR_MS) };
    return users.filter((user) => user.username === username).map(({ id }) => ({ userId: id, ...refusal, ...times }));
  });
  return { replicaId: `demo-${randomUUID()}`, number: 1, counts };
}
