import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { APIS, openRequest, post, rawRequest } from '../harness/apis.ts';
import { burst } from '../harness/burst.ts';
import { until } from '../harness/processes.ts';
import { connectTo } from '../harness/redis.ts';
import { ADMIN_KEY, createStack } from '../harness/stack.ts';
import { call, inTurn, startMcp, text } from '../harness/tools.ts';
import { pausedAnswer, says, sendJson } from '../harness/upstream.ts';

const PRICES =
  'prices:\n  - {model: "flat-*", input: 0, output: 1000}\n  - {model: gpt-4.1, provider: anthropic, input: 9, output: 9}\n';
/** The stand-in's usual 20 tokens of output cost two cents on this model. */
const flat = (more) => APIS.chat.request('Hi', { model: 'flat-1', max_tokens: 20, ...more });

let serial = 0;
const models = (gateway, key) => fetch(`${gateway.url}/openai/v1/models`, { headers: { 'x-api-key': key } });
const messageOf = async (response) => (await response.json()).error.message;

let stack;
let upstream;
beforeAll(async () => {
  stack = await createStack('redis');
  upstream = stack.upstream;
});
beforeEach(() => {
  upstream.reset();
  upstream.answer = (seen) => (seen.api ? says('Hello.') : sendJson(seen, {}));
});

const pair = (settings) => Promise.all([stack.server(settings), stack.inProcess(settings)]);

describe('concurrency and tokens', () => {
  let one;
  let other;
  beforeAll(async () => {
    [one, other] = await pair({ MAX_CONCURRENCY: 2, USER_MAX_CONCURRENCY: 1, TOKEN_LIMIT: 2400 });
  });

  test('requests at once are limited for each user and in all, passthrough included', async () => {
    const [a, b, c] = await Promise.all([1, 2, 3].map(() => one.addUser(`user-${++serial}`)));
    upstream.answer = pausedAnswer();
    const first = await openRequest(one, 'chat', a.key);
    const own = await post(other, 'messages', a.key);
    expect([own.status, own.headers.get('retry-after'), (await own.json()).error.type]).toEqual([
      429,
      '1',
      'rate_limit_error',
    ]);
    expect((await models(other, a.key)).status).toBe(429);

    const second = await openRequest(other, 'chat', b.key);
    for (const key of [a.key, c.key]) {
      const full = await post(one, 'chat', key);
      expect([full.status, await messageOf(full)]).toEqual([
        503,
        'AI Bridge is currently at capacity. Please try again later.',
      ]);
    }
    for (const open of [first, second]) open.leave();
    for (const { response } of [first, second]) await stack.stored(response);
  });

  test('tokens a minute are limited for each user, without their cache reads', async () => {
    const { key } = await one.addUser(`user-${++serial}`);
    upstream.answer = () => ({ ...says('Hello.'), usage: { input: 1000, output: 200, cacheRead: 5000 } });
    expect([(await post(one, 'chat', key)).status, (await post(other, 'messages', key)).status]).toEqual([200, 200]);
    const refused = await post(one, 'chat', key);
    expect([refused.status, await messageOf(refused)]).toEqual([429, expect.stringContaining('2400 tokens a minute')]);
    expect(refused.headers.get('retry-after')).toMatch(/^[1-6]\d$/);
    expect([(await models(other, key)).status, (await post(one, 'chat', ADMIN_KEY)).status]).toEqual([429, 200]);
  });

  test('a request frees its slot on every way out, in time for the next request', async () => {
    const { key } = await one.addUser(`user-${++serial}`);
    const waysOut = [
      [() => says('Hello.'), undefined],
      [(seen) => sendJson(seen, {}, 500), undefined],
      [({ response }) => void response.destroy(), undefined],
      [() => says('Hello.'), APIS.chat.request('Hi', { stream: true })],
    ];
    for (const [at, [answer, body]] of [...waysOut, ...waysOut].entries()) {
      upstream.answer = answer;
      const response = await post([one, other][at % 2], 'chat', key, body);
      await response.text();
      expect(response.status).not.toBe(429);
    }
    upstream.answer = pausedAnswer();
    const others = [() => post(one, 'chat', key, '{'), async () => (await openRequest(one, 'chat', key)).leave()];
    for (const wayOut of others) {
      await wayOut();
      await until('the slot', async () => (await post(other, 'chat', key, '{')).status === 400);
    }
  });
});

test('requests a second are limited for each user, and for each address that has no valid key', async () => {
  const [one, other] = await Promise.all(
    [1, 2].map(() => stack.inProcess({ RATE_LIMIT: 3, TRUSTED_PROXIES: '127.0.0.1' })),
  );
  const [a, b] = [await one.addUser(`user-${++serial}`), await one.addUser(`user-${++serial}`)];
  const from = (address) => (gateway) =>
    rawRequest(gateway, {
      path: '/openai/v1/models',
      headers: { 'x-forwarded-for': `${++serial % 200}.1.1.1, ${address}` },
    });
  // A window is a second, so a burst that took longer proves nothing and is sent again.
  const within = (send) =>
    until('a burst within one window', async () => {
      const startedAt = Date.now();
      const answers = await Promise.all([one, other, one, other, one, other].map(send));
      const passed = answers.filter(({ status }) => status !== 429).length;
      return Date.now() - startedAt < 900 && passed >= 3 && { passed, answers };
    });
  for (const send of [
    (gateway) => models(gateway, a.key),
    (gateway) => post(gateway, 'chat', b.key),
    from('192.0.2.1'),
    from('192.0.2.2'),
  ]) {
    expect((await within(send)).passed).toBe(3);
  }
  const { answers } = await within((gateway, at) => from(`2001:db8::${at + 1}`)(gateway));
  expect(answers.map(({ status, headers }) => [status, headers['retry-after']]).sort()).toEqual([
    ...Array(3).fill([401, undefined]),
    ...Array(3).fill([429, '1']),
  ]);
});

describe('budgets and models', () => {
  let settings;
  let one;
  let other;
  beforeAll(async () => {
    const file = path.join(stack.home, 'prices.yaml');
    fs.writeFileSync(file, PRICES);
    settings = { CONFIG: file, MCP_0_ID: 'docs', MCP_0_URL: (await startMcp()).url };
    [one, other] = await pair(settings);
  });

  async function spender(usd, fields) {
    const user = await one.addUser(`user-${++serial}`, fields);
    if (usd) await one.api('PUT', `/users/${user.username}/budget`, { usd, period: 'month' });
    return user;
  }
  const statusesOf = async (key, ...gateways) => {
    const statuses = [];
    for (const gateway of gateways) statuses.push((await post(gateway, 'chat', key, flat())).status);
    return statuses;
  };
  const spent = async ({ key }, usd) =>
    until(
      `a spend of ${usd}`,
      async () => (await one.api('GET', '/budgets', undefined, key)).body.results[0].spent_usd === usd,
    );

  test('a refusal gives the amount left and the reset time, covers passthrough, and records nothing', async () => {
    const user = await spender(0.03);
    expect(await statusesOf(user.key, one, other)).toEqual([200, 200]);
    const refused = await post(one, 'messages', user.key);
    const now = new Date();
    const reset = new Date(Date.UTC(now.getUTCFullYear(), now.getUTCMonth() + 1)).toISOString().replace('.000', '');
    expect([refused.status, await messageOf(refused)]).toEqual([
      403,
      `Your budget, $0.03 a month, has $0.00 left. It resets at ${reset}.`,
    ]);
    expect([
      refused.headers.get('x-aibridge-interception-id'),
      (await models(other, user.key)).status,
      upstream.calls.length,
    ]).toEqual([null, 403, 2]);
    await spent(user, 0.04);

    await one.api('PUT', `/users/${user.username}/budget`, { usd: 0, period: 'month' });
    expect(await statusesOf(user.key, one)).toEqual([200]);
  });

  test('a huge max_tokens gets through alone, and its hold is gone afterwards', async () => {
    const { key } = await spender(1);
    for (const _ of [1, 2]) {
      const { admitted, refused } = await burst(upstream, [one, other], [key], {
        count: 10,
        body: flat({ max_tokens: 1e6 }),
      });
      expect([admitted.length, refused[0].status, refused[0].body.error.message]).toEqual([
        1,
        403,
        expect.stringContaining('held for requests in flight'),
      ]);
    }
  });

  test('a call that the provider refuses costs nothing, and one that is cut costs its estimate', async () => {
    const user = await spender(0.001);
    upstream.answer = (seen) => sendJson(seen, {}, 500);
    expect(await statusesOf(user.key, one, other)).toEqual([500, 500]);
    upstream.answer = pausedAnswer();
    const leave = new AbortController();
    const response = await post(one, 'chat', user.key, flat({ stream: true }), { signal: leave.signal });
    await response.body.getReader().read();
    leave.abort();
    await stack.stored(response);
    expect(await messageOf(await post(other, 'chat', user.key, flat()))).toContain('has $0.00 left.');
  });

  test('a reply with no usage costs its estimate, and a background response is refused', async () => {
    const { key } = await spender(0.001);
    const background = await post(one, 'responses', key, APIS.responses.request('Hi', { background: true }));
    expect([background.status, (await background.json()).error.code]).toEqual([403, 'background_forbidden']);
    upstream.answer = (seen) => sendJson(seen, { choices: [{ message: { content: 'A reply of some length.' } }] });
    expect(await statusesOf(key, one, other)).toEqual([200, 403]);
  });

  test('a budget that is set again counts what was spent while it was off', async () => {
    const user = await spender(1);
    const route = `/users/${user.username}/budget`;
    await statusesOf(user.key, one);
    await one.api('DELETE', route);
    await stack.stored(await post(one, 'chat', user.key, flat()));
    await one.api('PUT', route, { usd: 0.03, period: 'month' });
    expect(await statusesOf(user.key, one)).toEqual([403]);
  });

  test('each round of a tool loop is held and settled', async () => {
    const { key } = await spender(0.03);
    upstream.answer = inTurn([text('Again.'), call('bmcp_docs_lookup')]);
    const response = await post(one, 'chat', key, flat());
    expect([response.status, upstream.calls.length]).toEqual([403, 2]);
    expect(await stack.stored(response)).toMatchObject({
      status: 'failed',
      tokens: [{ cost_micros: 20_000 }, { cost_micros: 20_000 }],
    });
  });

  test('a model with no known price is charged to the budget, and its cost stays unknown', async () => {
    const user = await spender(0.003);
    const unpriced = () => post(one, 'chat', user.key, APIS.chat.request('Hi', { model: 'homemade-7b' }));
    expect((await stack.stored(await unpriced())).tokens).toMatchObject([
      { cost_micros: null, metadata: { budget_micros: 3000 } },
    ]);
    expect((await unpriced()).status).toBe(403);
    await spent(user, 0.003);
  });

  test("a group's budget is shared, and counts what was spent before it was set", async () => {
    const group = `team ${++serial}`;
    const [a, b] = [await spender(0, { groups: [group] }), await spender(5)];
    await one.api('PATCH', `/users/${b.username}`, { groups: [group] });
    await stack.stored(await post(one, 'chat', a.key, flat()));
    expect((await one.api('PUT', `/groups/${group}/budget`, { usd: 0.04, period: 'month' })).body).toMatchObject({
      kind: 'group',
      spent_usd: 0.02,
    });
    expect(await statusesOf(b.key, one, one)).toEqual([200, 403]);
    expect(await messageOf(await post(one, 'chat', a.key, flat()))).toContain(`The budget of your group ${group}`);
    expect((await one.api('GET', '/budgets', undefined, b.key)).body.results.map(({ name }) => name)).toEqual([
      b.username,
      group,
    ]);
  });

  test('spend outlasts the process, and all of the data in Redis', async () => {
    const user = await spender(0.04);
    expect(await statusesOf(user.key, one, other)).toEqual([200, 200]);
    await spent(user, 0.04);
    const [fresh, redis] = [await stack.inProcess(settings), await connectTo(stack.redis)];
    for (const gateway of [fresh, one]) {
      await redis.del(await redis.keys('aibridge:*:limits:*'));
      expect(await statusesOf(user.key, gateway)).toEqual([403]);
    }
  });

  test('a price is overridden only for the provider that it names', async () => {
    const costOn = async (api) =>
      (await stack.stored(await post(one, api, ADMIN_KEY, APIS[api].request('Hi', { model: 'gpt-4.1' })))).tokens[0]
        .cost_micros;
    expect([await costOn('messages'), await costOn('chat')]).toEqual([120 * 9, 100 * 2 + 20 * 8]);
  });

  test("allowed models are the user's own list, or else their groups' lists together", async () => {
    const [a, b] = [`a${++serial}`, `b${++serial}`];
    const { key, username } = await spender(0, { groups: [a, b, 'no list'] });
    const allowed = async (more) => {
      const statuses = [];
      for (const model of ['flat-1', 'gpt-4.1', 'claude-x'])
        statuses.push((await post(one, 'messages', key, APIS.messages.request('Hi', { model, ...more }))).status);
      return statuses;
    };
    await one.api('PUT', `/groups/${a}/models`, { models: ['flat-*'] });
    await one.api('PUT', `/groups/${b}/models`, { models: ['gpt-4.1'] });
    expect(await allowed()).toEqual([200, 200, 403]);
    await one.api('PUT', `/users/${username}/models`, { models: ['claude-*'] });
    expect(await allowed()).toEqual([403, 403, 200]);
    expect(await allowed({ tools: [{ type: 'advisor_20260301', name: 'advisor', model: 'gpt-4.1' }] })).toEqual([
      403, 403, 403,
    ]);
    expect(await messageOf(await post(one, 'chat', key))).toContain('You may use: claude-*.');
    for (const [method, route] of [
      ['DELETE', `/users/${username}/models`],
      ['PUT', `/users/${username}/models`],
      ['DELETE', `/groups/${a}/budget`],
    ]) {
      expect((await one.api(method, route, method === 'PUT' ? { models: ['*'] } : undefined, key)).status).toBe(403);
    }
  });
});

test('on one machine, an untrusted client cannot choose its address, and the commands manage limits', async () => {
  const alone = await createStack('embedded');
  const gateway = await alone.inProcess({ RATE_LIMIT: 1 });
  const forged = (at) =>
    rawRequest(gateway, { path: '/api/v1/users', headers: { 'x-forwarded-for': `192.0.2.${at}` } });
  expect((await Promise.all([1, 2, 3, 4, 5, 6, 7, 8].map(forged))).map(({ status }) => status)).toContain(429);

  const output = async (...args) => (await alone.cli(args)).stdout;
  expect(await output('budgets', 'set', '--group', 'dev', '--usd', '$1200.50', '--period', 'week')).toMatch(
    /group +dev +\$1,200\.50 +week +\$0\.00 +0%/,
  );
  expect(await output('users', 'set-groups', 'admin', 'dev', 'ops')).toContain('dev, ops');
  await output('models', 'allow', '--user', 'admin', 'claude-*', 'gpt-5');
  expect(await output('models', 'list')).toMatch(/user +admin +claude-\*, gpt-5/);
  await output('budgets', 'remove', '--group', 'dev');
  expect((await alone.cli(['budgets', 'list'])).stderr).toBe('No budget is set.\n');
  expect(await alone.cli(['budgets', 'set', '--usd', '1,5', '--user', 'admin', '--period', 'day'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('no separators'),
  });
});
