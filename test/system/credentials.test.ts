import { beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { APIS, openRequest, post } from '../harness/apis.ts';
import { until } from '../harness/processes.ts';
import { configFile, createStack } from '../harness/stack.ts';
import { keyOf, POOL_KEYS, PROVIDER_KEY, pausedAnswer, says, sendJson } from '../harness/upstream.ts';

const OWN = POOL_KEYS[0];

let stack;
let upstream;
let one;
let strict;
let alice;
let bob;
beforeAll(async () => {
  stack = await createStack('redis');
  upstream = stack.upstream;
  const providers = [{ name: 'pool', type: 'openai', base_url: `${upstream.url}/v1`, key: POOL_KEYS }];
  const settings = { CONFIG: configFile({ providers }), CHATGPT_BASE_URL: `${upstream.url}/v1` };
  [one, strict] = await Promise.all([
    stack.server({ ...settings, BUDGET_BYOK: false }),
    stack.inProcess({ ...settings, ALLOW_BYOK: false, ACTOR_HEADERS: true, STRICT_OWNERSHIP: true }),
  ]);
  [alice, bob] = [await one.addUser('alice'), await one.addUser('bôb')];
});
beforeEach(() => {
  upstream.reset();
  upstream.answer = (seen) =>
    seen.api ? says('Hello.') : sendJson(seen, { id: `conv_${Math.random().toString(16).slice(2)}` });
});

describe("a user's own credential", () => {
  test.each([
    ['messages', 'anthropic', 'x-aibridge-key', { 'anthropic-beta': 'oauth-2025-04-20' }],
    ['chat', 'openai', 'x-coder-ai-governance-token', { 'openai-organization': 'mine' }],
    ['responses', 'chatgpt', 'x-aibridge-key', { 'chatgpt-account-id': 'mine' }],
  ])('goes upstream on %s at %s, and is recorded by a hint', async (api, provider, header, account) => {
    const row = await stack.stored(
      await post(one, api, OWN, undefined, { provider, headers: { [header]: alice.key, ...account } }),
    );
    expect(upstream.calls[0].headers).toMatchObject({ authorization: `Bearer ${OWN}`, ...account });
    expect(JSON.stringify(upstream.calls[0].headers)).not.toMatch(new RegExp(`${alice.key}|"${PROVIDER_KEY}"`));
    expect(row).toMatchObject({
      initiator_id: alice.id,
      credential_kind: 'byok',
      metadata: { credential_hint: 'prov…ts-1' },
    });
  });

  test('that is refused stays out of the record, and the shared key does not step in', async () => {
    upstream.answer = (seen) => sendJson(seen, { error: { message: `Bad key ${OWN}` } }, 401);
    const row = await stack.stored(
      await post(one, 'chat', OWN, undefined, { headers: { 'x-aibridge-key': alice.key } }),
    );
    expect([row.metadata.error, upstream.calls.length]).toEqual(['Bad key [provider key]', 1]);
  });

  test('is never a gateway key', async () => {
    for (const key of [alice.key, bob.key])
      await post(strict, 'chat', key, undefined, { headers: { 'x-aibridge-key': alice.key } });
    expect(upstream.calls.map(keyOf)).toEqual([PROVIDER_KEY, PROVIDER_KEY]);
  });

  test('can be forbidden, or kept out of budgets', async () => {
    const { key } = await one.addUser('frugal');
    await one.api('PUT', '/users/frugal/budget', { usd: 0.000001, period: 'month' });
    const own = (gateway) => post(gateway, 'chat', OWN, undefined, { headers: { 'x-aibridge-key': key } });
    const statuses = [];
    for (const send of [
      () => own(strict),
      () => own(one),
      () => post(one, 'chat', key),
      () => post(one, 'chat', key),
      () => own(one),
    ])
      statuses.push((await send()).status);
    expect(statuses).toEqual([403, 200, 200, 403, 200]);
  });
});

test('the provider is told who is calling only on request, and a client cannot say otherwise', async () => {
  const headers = { 'x-aibridge-actor-name': 'admin', x_aibridge_actor_id: 'admin' };
  for (const gateway of [one, strict]) await post(gateway, 'chat', bob.key, undefined, { headers });
  const actors = upstream.calls.map((seen) => Object.entries(seen.headers).filter(([name]) => name.includes('actor')));
  expect(actors).toEqual([
    [],
    [
      ['x-aibridge-actor-id', bob.id],
      ['x-aibridge-actor-name', 'b%C3%B4b'],
    ],
  ]);
});

describe('what the provider stores under a shared key', () => {
  const send = ({ key }, [method, route, body], gateway = one) =>
    fetch(`${gateway.url}/pool/v1${route}`, {
      method,
      headers: { 'x-api-key': key },
      body: body && JSON.stringify({ model: 'gpt-4.1', input: 'Hi', ...body }),
    });
  const made = async (route) => (await send(alice, ['POST', route, {}], strict)).json();

  test('can be read, continued and deleted by its maker alone, on any replica', async () => {
    const [{ id, output }, { id: conversation }] = [await made('/responses'), await made('/conversations')];
    const reference = [{ type: 'item_reference', id: output[0].id }];
    for (const request of [
      ['GET', `/responses/${id}`],
      ['GET', `/responses/${id.toUpperCase()}.json`],
      ['GET', `/responses/${id}/input_items?limit=1`],
      ['POST', `/responses/${id}/cancel`],
      ['DELETE', `/responses/${id}`],
      ...['', '/compact', '/input_tokens'].map((route) => ['POST', `/responses${route}`, { previous_response_id: id }]),
      ['POST', '/responses', { conversation }],
      ['POST', '/responses', { conversation: { id: conversation } }],
      ['POST', '/responses', { input: reference }],
      ['POST', '/conversations', { items: reference }],
      ['GET', `/conversations/${conversation}/items`],
      ['DELETE', `/conversations/${conversation}`],
    ]) {
      upstream.calls = [];
      expect([request, (await send(bob, request)).status, upstream.calls.length]).toEqual([request, 404, 0]);
      expect([request, (await send(alice, request)).status]).toEqual([request, 200]);
    }
    expect((await send(alice, ['GET', '/conversations'])).status).toBe(404);
  });

  test('is not opened to another by a credential of their own', async () => {
    const { id } = await made('/responses');
    const read = ({ key }) =>
      fetch(`${one.url}/pool/v1/responses/${id}`, {
        headers: { 'x-aibridge-key': key, authorization: `Bearer ${PROVIDER_KEY}` },
      });
    expect([(await read(bob)).status, (await read(alice)).status]).toEqual([404, 200]);
  });

  test('is told apart by the whole of its id', async () => {
    for (const [user, id] of [
      [alice, 'resp.alice'],
      [bob, 'resp.bob'],
    ]) {
      upstream.answer = (seen) => sendJson(seen, { id, object: 'response', status: 'completed', output: [] });
      await send(user, ['POST', '/responses', {}]);
    }
    const statusOf = async (id) => (await send(bob, ['GET', `/responses/${id}`])).status;
    expect([await statusOf('resp.alice'), await statusOf('resp.bob')]).toEqual([404, 200]);
  });

  test('is owned while it still streams', async () => {
    upstream.answer = pausedAnswer();
    const open = await openRequest(one, 'responses', alice.key, 'Hi', { store: true });
    const [id] = await until('its id', () => /resp_\w+/.exec(open.text));
    expect((await send(bob, ['POST', `/responses/${id}/cancel`])).status).toBe(404);
    open.leave();
  });

  test('stays with the key that made it, though that is resting', async () => {
    const { id } = await made('/responses');
    upstream.answer = (seen) => sendJson(seen, {}, 429);
    for (const _ of [1, 2]) await send(alice, ['POST', '/responses', { previous_response_id: id, model: 'busy' }]);
    expect(upstream.calls.map(keyOf)).toEqual(Array(3).fill(keyOf(upstream.calls[0])));
  });

  test("and was not made here is the provider's to judge, unless ownership is strict", async () => {
    const request = ['GET', '/responses/resp_foreign'];
    expect([(await send(bob, request)).status, (await send(bob, request, strict)).status]).toEqual([200, 404]);
  });

  test('keeps its owner through an outage of the table', async () => {
    await stack.sql('alter table aibridge_stored_objects rename to away');
    const request = ['GET', `/responses/${(await made('/responses')).id}`];
    const during = [await send(alice, request, strict), await send(bob, request, strict), await send(bob, request)];
    await stack.sql('alter table away rename to aibridge_stored_objects');
    expect(during.map(({ status }) => status)).toEqual([200, 404, 503]);
    await until('the owner to be written', async () => (await send(bob, request)).status === 404);
  });
});

test('a provider with no key says so, and one that is not known is not found', async () => {
  const response = await post(one, 'responses', alice.key, APIS.responses.request('Hi'), { provider: 'chatgpt' });
  expect([response.status, (await response.json()).error.message]).toEqual([
    403,
    expect.stringContaining('X-AIBridge-Key'),
  ]);
  expect((await post(one, 'chat', alice.key, undefined, { provider: 'other' })).status).toBe(404);
});
