import { randomUUID } from 'node:crypto';

const AT = '2026-12-01T09:00:00.000Z';

export const interception = (fields) => ({
  kind: 'interception',
  id: randomUUID(),
  initiatorId: randomUUID(),
  apiKeyId: null,
  provider: 'openai',
  providerName: 'openai',
  model: 'gpt-4.1',
  client: 'Unknown',
  clientSessionId: null,
  credentialKind: 'centralized',
  providerResponseId: 'resp_1',
  status: 'completed',
  startedAt: AT,
  endedAt: AT,
  metadata: { http_status: 200 },
  ...fields,
});

export const startOf = (ended) => ({
  ...ended,
  status: 'in_progress',
  endedAt: null,
  providerResponseId: null,
  metadata: {},
});

const detail = (kind, { id }) => ({
  kind,
  id: randomUUID(),
  interceptionId: id,
  providerResponseId: null,
  metadata: {},
  createdAt: AT,
});

export const prompt = (of) => ({ ...detail('user_prompt', of), prompt: 'Hi' });

export const usage = (of) => ({
  ...detail('token_usage', of),
  inputTokens: 1,
  outputTokens: 2,
  cacheReadInputTokens: 3,
  cacheWriteInputTokens: 4,
  costMicros: null,
});
