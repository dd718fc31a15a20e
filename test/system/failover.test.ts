import { beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { APIS, eventsOf, post } from '../harness/apis.ts';
import { bedrockEntry, CLOUD_KEY, startCloud } from '../harness/clouds.ts';
import { freePort, until } from '../harness/processes.ts';
import { ADMIN_KEY, configFile, createStack } from '../harness/stack.ts';
import { call, startMcp } from '../harness/tools.ts';
import { keyOf, POOL_KEYS, PROVIDER_KEY, says, sendJson, startUpstream } from '../harness/upstream.ts';

let stack;
let upstream;
let bedrock;
let one;
let other;
beforeAll(async () => {
  stack = await createStack('redis');
  upstream = stack.upstream;
  bedrock = await startCloud('bedrock', await startUpstream());
  const gemini = await startCloud('gemini', await startUpstream());
  const onBedrock = (name, key) => ({
    name,
    type: 'bedrock',
    region: 'us-east-1',
    base_url: bedrock.url,
    key,
    model: 'eu.anthropic.claude-haiku-4-5-20251001-v1:0',
  });
  const direct = (name, fallback) => ({
    name,
    type: 'anthropic',
    base_url: upstream.url,
    key: PROVIDER_KEY,
    fallbacks: [fallback],
  });
  const providers = [
    {
      name: 'gemini',
      type: 'gemini',
      base_url: `${gemini.url}/v1beta/openai`,
      key: ['revoked-1', 'revoked-2', CLOUD_KEY],
    },
    onBedrock('bedrock-pool', ['revoked-1', 'revoked-2', CLOUD_KEY]),
    onBedrock('expired', 'revoked-1'),
    { name: 'nowhere', type: 'anthropic', base_url: `http://127.0.0.1:${await freePort()}` },
    direct('before-nowhere', 'nowhere'),
    direct('before-expired', 'expired'),
    direct('before-bedrock', 'spare'),
    { name: 'anthropic', type: 'anthropic', fallbacks: ['spare'] },
    bedrockEntry(bedrock, { name: 'spare', model: 'eu.anthropic.claude-haiku-4-5-20251001-v1:0' }),
    { name: 'gone', type: 'anthropic', base_url: `http://127.0.0.1:${await freePort()}`, fallbacks: ['spare'] },
    { name: 'revoked', type: 'openai', base_url: `${upstream.url}/v1`, key: ['revoked-1', 'revoked-2', PROVIDER_KEY] },
    { name: 'single', type: 'openai', base_url: `${upstream.url}/v1`, key: PROVIDER_KEY },
  ];
  const settings = {
    CONFIG: configFile({ providers }),
    OPENAI_KEY: POOL_KEYS.join(),
    CIRCUIT_BREAKER_TIMEOUT: '3s',
    MCP_0_ID: 'docs',
    MCP_0_URL: (await startMcp()).url,
  };
  [one, other] = await Promise.all([stack.server(settings), stack.inProcess(settings)]);
});
beforeEach(() => {
  upstream.reset();
  bedrock.calls = [];
});

let serial = 0;
const freshModel = () => `model-${++serial}`;
const ask = (gateway, api, model, { key = ADMIN_KEY, more, ...options } = {}) =>
  post(gateway, api, key, APIS[api].request('Hi', { model, ...more }), options);
const failing = (status, headers) => (seen) => sendJson(seen, { error: { message: 'No.' } }, status, headers);

describe('a pool of keys', () => {
  test('is spread over users, each of whom keeps to one key on every replica', async () => {
    const used = new Set();
    for (let at = 0; at < 20; at++) {
      const { key } = await one.addUser(`user-${at}`);
      for (const gateway of [one, other]) await ask(gateway, 'chat', 'any', { key });
      expect(keyOf(upstream.calls.at(-1))).toBe(keyOf(upstream.calls.at(-2)));
      used.add(keyOf(upstream.calls.at(-1)));
    }
    expect(used.size).toBeGreaterThan(1);
  });

  test('rests a key that answers 429, for that model and on every replica', async () => {
    const model = freshModel();
    upstream.answer = (seen) =>
      upstream.calls.length === 1 ? failing(429, { 'retry-after': '60' })(seen) : says('Hello.');
    expect(await stack.stored(await ask(one, 'chat', model))).toMatchObject({
      status: 'completed',
      metadata: { upstream_retries: 1 },
      tokens: [{}],
    });
    const [rested, next] = upstream.calls.map(keyOf);
    await until(
      'the other replica',
      async () => (await ask(other, 'chat', model)) && keyOf(upstream.calls.at(-1)) === next,
    );
    await ask(one, 'chat', freshModel());
    expect([next === rested, keyOf(upstream.calls.at(-1))]).toEqual([false, rested]);
  });

  test('passes over keys that answer 401, and does not try them again', async () => {
    for (const _ of [1, 2, 3]) expect((await ask(one, 'chat', freshModel(), { provider: 'revoked' })).status).toBe(200);
    const refused = upstream.calls.map(keyOf).filter((key) => key !== PROVIDER_KEY);
    expect(refused).toEqual([...new Set(refused)]);
  });

  test.each([
    ['gemini', 'chat'],
    ['bedrock-pool', 'messages'],
  ])('passes over keys that %s refuses in its own way', async (provider, api) => {
    for (let at = 0; at < 6; at++) {
      const { key } = await one.addUser(`${provider}-${at}`);
      expect((await ask(one, api, 'any', { provider, key })).status).toBe(200);
    }
  });

  test('is not rested by a request that is too large, or by the errors of other routes', async () => {
    const model = freshModel();
    upstream.answer = (seen) =>
      sendJson(seen, { error: { message: 'Request too large for it on tokens per min' } }, 429);
    expect([(await ask(one, 'chat', model)).status, upstream.calls.length]).toEqual([429, 1]);
    const refusing = await startUpstream();
    const gateway = await stack.inProcess({ OPENAI_BASE_URL: `${refusing.url}/v1`, OPENAI_KEY: 'revoked-1,revoked-2' });
    const response = await fetch(`${gateway.url}/openai/v1/conversations`, {
      method: 'POST',
      headers: { 'x-api-key': ADMIN_KEY },
      body: '{}',
    });
    expect([response.status, JSON.stringify(gateway.logs())]).toEqual([401, expect.not.stringContaining('rested')]);
    upstream.answer = () => says('Hello.');
    await ask(one, 'chat', model);
    expect(keyOf(upstream.calls[1])).toBe(keyOf(upstream.calls[0]));
  });

  test("makes three tries at most, and then gives the provider's answer", async () => {
    upstream.answer = failing(429, { 'retry-after': '60' });
    const model = freshModel();
    const response = await ask(one, 'chat', model);
    expect([response.status, response.headers.get('retry-after'), upstream.calls.length]).toEqual([429, '60', 3]);
    await ask(one, 'chat', model);
    upstream.answer = () => says('Hello.');
    expect((await ask(one, 'chat', model)).status).toBe(200);
  });

  test("leaves out reasoning that another key's account has encrypted", async () => {
    const input = [
      { role: 'user', content: 'Hi' },
      { type: 'reasoning', encrypted_content: 'foreign' },
      { role: 'user', content: 'More' },
    ];
    upstream.answer = (seen) =>
      seen.raw.includes('foreign')
        ? sendJson(seen, { error: { code: 'invalid_encrypted_content' } }, 400)
        : says('Hello.');
    expect(await stack.stored(await ask(one, 'responses', freshModel(), { more: { input } }))).toMatchObject({
      status: 'completed',
      metadata: { thinking_dropped: true },
    });
  });
});

describe('a fallback', () => {
  test.each([429, 500, 529])('serves after %i, and is recorded with its own price', async (status) => {
    upstream.answer = failing(status);
    const response = await ask(one, 'messages', freshModel(), { more: { stream: true } });
    expect(eventsOf(await response.text()).at(-1).type).toBe('message_stop');
    expect(await stack.stored(response)).toMatchObject({
      provider_name: 'anthropic',
      metadata: { served_by: 'spare' },
      tokens: [{ cost_micros: 220 }],
    });
  });

  test('serves when the provider cannot be reached', async () => {
    expect((await ask(one, 'messages', freshModel(), { provider: 'gone' })).status).toBe(200);
  });

  test('that is broken makes nothing worse', async () => {
    const model = freshModel();
    upstream.answer = failing(429, { 'retry-after': '60' });
    expect((await ask(one, 'messages', model, { provider: 'before-nowhere' })).status).toBe(429);
    upstream.answer = failing(529);
    expect((await ask(one, 'messages', model, { provider: 'before-expired' })).status).toBe(529);
    upstream.answer = () => says('Hello.');
    expect((await ask(one, 'messages', model, { provider: 'before-nowhere' })).status).toBe(200);
  });

  test('is not asked for a route that it lacks', async () => {
    upstream.answer = failing(401);
    await ask(one, 'messages', freshModel(), { provider: 'before-bedrock' });
    upstream.answer = (seen) => sendJson(seen, { data: [] });
    const headers = { 'x-api-key': ADMIN_KEY, 'anthropic-version': '2023-06-01' };
    expect((await fetch(`${one.url}/before-bedrock/v1/models`, { headers })).status).toBe(200);
  });

  test("is not tried for a bad request, a user's own credential, or once the client has had a byte", async () => {
    upstream.answer = failing(400);
    expect((await ask(one, 'messages', freshModel())).status).toBe(400);
    upstream.answer = failing(529);
    expect(
      (await ask(one, 'messages', freshModel(), { key: PROVIDER_KEY, headers: { 'x-aibridge-key': ADMIN_KEY } }))
        .status,
    ).toBe(529);
    upstream.answer = (seen) =>
      seen.body.messages.length === 1 ? { parts: [call('bmcp_docs_lookup')] } : failing(529)(seen);
    const response = await ask(one, 'messages', freshModel(), { more: { stream: true } });
    expect([eventsOf(await response.text()).at(-1).error.type, upstream.calls.length, bedrock.calls]).toEqual([
      'overloaded_error',
      4,
      [],
    ]);
  });
});

describe('a circuit breaker', () => {
  async function statusesOf(model, answers, options) {
    const statuses = [];
    for (const status of answers) {
      upstream.answer = status === 200 ? () => says('Hello.') : failing(status);
      statuses.push((await ask(one, 'chat', model, { provider: 'single', ...options })).status);
    }
    return statuses;
  }

  test('opens after five overloads in a row, for that route and model alone, and closes after a good trial', async () => {
    const model = freshModel();
    const answers = [503, 503, 503, 503, 200, 503, 504, 529, 529, 529];
    expect(await statusesOf(model, answers)).toEqual(answers);
    const refused = await ask(one, 'chat', model, { provider: 'single' });
    expect([refused.status, refused.headers.get('retry-after'), (await refused.json()).error.code]).toEqual([
      503,
      expect.stringMatching(/^[1-3]$/),
      'breaker_open',
    ]);
    const { value } = await one.metrics();
    expect(
      ['state', 'trips_total', 'rejects_total'].map((name) => value(`circuit_breaker_${name}`, { model })),
    ).toEqual([1, 1, 1]);
    expect([
      await statusesOf(freshModel(), [200]),
      (await ask(one, 'responses', model, { provider: 'single' })).status,
    ]).toEqual([[200], 200]);
    await until('a trial', async () => (await statusesOf(model, [200]))[0] === 200);
    expect((await one.metrics()).value('circuit_breaker_state', { model })).toBe(0);
  });

  test("is not opened for others by bad requests, or by a user's own credential", async () => {
    const model = freshModel();
    const own = { key: PROVIDER_KEY, headers: { 'x-aibridge-key': ADMIN_KEY } };
    expect(await statusesOf(model, [529, 529, 529, 529, 529, 200], own)).toEqual([529, 529, 529, 529, 529, 503]);
    expect((await statusesOf(model, [400, 400, 413, 500, 500, 500, 500, 500, 200])).at(-1)).toBe(200);
  });

  test('that is open sends requests straight to the fallback', async () => {
    upstream.answer = failing(529);
    const model = freshModel();
    for (let at = 0; at < 6; at++) expect((await ask(one, 'messages', model)).status).toBe(200);
    expect(upstream.calls).toHaveLength(5);
  });
});
