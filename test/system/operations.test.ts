import { once } from 'node:events';
import http from 'node:http';
import { buffer } from 'node:stream/consumers';
import { beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { APIS, eventsOf, openRequest, post } from '../harness/apis.ts';
import { until } from '../harness/processes.ts';
import { ADMIN_KEY, createStack, interceptionId, SET_UPS } from '../harness/stack.ts';
import { PROVIDER_KEY, pausedAnswer, says, sendJson } from '../harness/upstream.ts';

describe.each(SET_UPS)('shutdown on the %s set-up', (setUp) => {
  let stack;
  beforeAll(async () => {
    stack = await createStack(setUp);
    // Keeps the embedded database up, and records nothing, so a record in Postgres was put there before the exit.
    if (setUp === 'embedded') await stack.inProcess({ RECORDERS: 0 });
  });

  test('turns unready, lets a stream finish, and writes its records', async () => {
    const gateway = await stack.server({ SHUTDOWN_GRACE: '1m' });
    stack.upstream.answer = pausedAnswer();
    const open = await openRequest(gateway, 'messages', ADMIN_KEY);
    gateway.signal('SIGTERM');
    await until('unreadiness', async () => (await fetch(`${gateway.monitoringUrl}/readyz`)).status === 503);
    expect((await fetch(`${gateway.monitoringUrl}/healthz`)).status).toBe(200);
    stack.upstream.answer.finish();
    expect([await open.done, await gateway.exited]).toEqual(['ended', 0]);
    expect(eventsOf(open.text).at(-1)).toEqual({ type: 'message_stop' });
    expect((await stack.find(interceptionId(open.response))).status).toBe('completed');
  });

  test('ends a stream that outlasts the grace time with an error, and records its usage', async () => {
    const gateway = await stack.server({ SHUTDOWN_GRACE: '100ms' });
    stack.upstream.answer = pausedAnswer();
    const open = await openRequest(gateway, 'responses', ADMIN_KEY);
    await until('some text', () => open.text.includes('A reply'));
    expect([await gateway.stop(), await open.done]).toEqual([0, 'ended']);
    expect(eventsOf(open.text).at(-1)).toMatchObject({
      type: 'response.failed',
      error: { message: expect.stringContaining('shutting down') },
    });
    expect(await stack.find(interceptionId(open.response))).toMatchObject({
      status: 'failed',
      tokens: [{ metadata: { estimated: true } }],
    });
  });
});

test('a shutdown waits for a slow reader of a large blocking reply', async () => {
  const stack = await createStack('redis');
  const gateway = await stack.server({ SHUTDOWN_GRACE: '1m' });
  const body = JSON.stringify({ padding: 'x'.repeat(30e6) });
  stack.upstream.answer = (call) => sendJson(call, body);
  const request = http.request(gateway.url + APIS.chat.route, {
    method: 'POST',
    headers: { 'x-api-key': ADMIN_KEY },
  });
  const [response] = await once(request.end(JSON.stringify(APIS.chat.request('Hi'))), 'response');
  gateway.signal('SIGTERM');
  await gateway.prints(/stopping/);
  expect((await buffer(response)).length).toBe(body.length);
  expect(await gateway.exited).toBe(0);
});

describe('monitoring', () => {
  let stack;
  let gateway;
  beforeAll(async () => {
    stack = await createStack('redis');
    gateway = await stack.server();
  });
  beforeEach(() => stack.upstream.reset());

  test('health is served on both addresses and by a recorder, and metrics only on their own', async () => {
    const recorder = await stack.recorder();
    const statuses = (base) =>
      Promise.all(['healthz', 'readyz', 'metrics'].map(async (path) => (await fetch(`${base}/${path}`)).status));
    expect(await statuses(gateway.url)).toEqual([200, 200, 404]);
    expect(await statuses(gateway.monitoringUrl)).toEqual([200, 200, 200]);
    expect(await statuses(recorder.monitoringUrl)).toEqual([200, 200, 200]);
  });

  test('metrics follow a request from start to end', async () => {
    const usage = { input: 10, output: 20, cacheRead: 30, cacheWrite: 40 };
    stack.upstream.answer = pausedAnswer({ usage, parts: [{ type: 'call', name: 'read', input: {} }] });
    const open = await openRequest(gateway, 'messages', ADMIN_KEY);
    expect((await gateway.metrics()).value('interceptions_inflight')).toBe(1);
    stack.upstream.answer.finish();
    await open.done;

    const { value, text } = await gateway.metrics();
    const labels = { provider: 'anthropic', model: 'claude-haiku-4-5' };
    const types = ['input', 'output', 'cache_read_input', 'cache_creation_input'];
    expect(types.map((type) => value('tokens_total', { ...labels, type }))).toEqual([10, 20, 30, 40]);
    expect(value('interceptions_total', { ...labels, status: 'completed', route: '/v1/messages' })).toBe(1);
    expect(value('interceptions_inflight')).toBe(0);
    expect(value('non_injected_tool_selections_total', { name: 'read' })).toBe(1);
    expect(value('cost_usd_total')).toBe(0.000163);
    const once = [
      'prompts_total',
      'interceptions_duration_seconds_count',
      'time_to_first_byte_seconds_count',
      'overhead_seconds_count',
    ];
    expect(once.map((name) => value(name))).toEqual([1, 1, 1, 1]);
    expect(text).not.toContain('user=');
  });

  test('logs are lines of JSON with no key, prompt or reply in them, and metrics name the user when asked to', async () => {
    const gateway = await stack.server({ LOG_LEVEL: 'debug', RATE_LIMT: '5', METRICS_USER_LABEL: 'true' });
    stack.upstream.answer = () => says('private reply');
    const response = await post(
      gateway,
      'chat',
      ADMIN_KEY,
      APIS.chat.request('private prompt', { model: 'two\nlines' }),
    );
    await post(gateway, 'chat', ADMIN_KEY, '{"private prompt');
    expect((await gateway.metrics()).value('interceptions_total', { user: 'admin' })).toBe(1);
    await gateway.stop();
    expect(gateway.logs()).toEqual(
      expect.arrayContaining([
        expect.objectContaining({
          level: 'info',
          interception: interceptionId(response),
          user: 'admin',
          model: 'two\nlines',
        }),
        expect.objectContaining({ level: 'warn', msg: expect.stringContaining('AIBRIDGE_RATE_LIMT is not a setting') }),
      ]),
    );
    expect(gateway.stdout).toBe('');
    expect(gateway.stderr).not.toMatch(new RegExp(`private|${ADMIN_KEY}|${PROVIDER_KEY}|postgres://`));
  });
});
