import { once } from 'node:events';
import http from 'node:http';
import net from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import zlib from 'node:zlib';
import { beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { API_NAMES, APIS, eventsOf, openRequest, post, rawRequest } from '../harness/apis.ts';
import { freePort, until } from '../harness/processes.ts';
import { ADMIN_KEY, configFile, createStack, tokensOf } from '../harness/stack.ts';
import { framesOf, openStream, PROVIDER_KEY, pausedAnswer, says, sendJson } from '../harness/upstream.ts';
import { zstdFrame } from '../harness/zstd.ts';

let stack;
let upstream;
let gateway;
let impatient;
beforeAll(async () => {
  stack = await createStack('redis');
  upstream = stack.upstream;
  const providers = [
    { name: 'gone', type: 'anthropic', base_url: `http://127.0.0.1:${await freePort()}`, key: PROVIDER_KEY },
  ];
  [gateway, impatient] = await Promise.all([
    stack.server({ CONFIG: configFile({ providers }) }),
    stack.inProcess({ UPSTREAM_TIMEOUT: '1500ms', KEEP_ALIVE_INTERVAL: '50ms' }),
  ]);
});
beforeEach(() => upstream.reset());

const errorOf = async (response) => (await response.json()).error;
const streamed = (api) => APIS[api].request('Hi', { stream: true });

describe.each(API_NAMES)('%s', (api) => {
  test("the client's bytes, query and unknown headers go upstream, and its credentials do not", async () => {
    const body = `${JSON.stringify(APIS[api].request('Hi'), null, 1).slice(0, -1)}, "novel": 12345678901234567890 }\n`;
    const headers = {
      'x-api-key': ADMIN_KEY,
      authorization: 'Bearer some-other-secret',
      cookie: 'session=some-other-secret',
      'x-aibridge-novel': 'some-other-secret',
      'anthropic-version': '2026-10-21',
      'anthropic-beta': 'one,two',
      'x-novel': 'kept',
      expect: '100-continue',
    };
    const { status } = await rawRequest(gateway, {
      method: 'POST',
      path: `${APIS[api].route}?beta=true`,
      headers,
      body,
    });
    const [call] = upstream.calls;
    expect(status).toBe(200);
    expect(call.raw.toString()).toBe(body);
    expect(call.url).toMatch(/\?beta=true$/);
    expect(call.headers).toMatchObject({
      'anthropic-version': '2026-10-21',
      'anthropic-beta': 'one,two',
      'x-novel': 'kept',
    });
    expect(JSON.stringify(call.headers)).not.toMatch(new RegExp(`${ADMIN_KEY}|some-other-secret`));
  });

  test("the provider's headers come back, but not its cookies", async () => {
    upstream.answer = ({ response }) => {
      response
        .setHeader('request-id', 'req_1')
        .setHeader('set-cookie', 'a=b')
        .setHeader('x-aibridge-interception-id', 'forged');
      return says('Hello.');
    };
    const response = await post(gateway, api, ADMIN_KEY, streamed(api));
    expect([response.headers.get('request-id'), response.headers.get('set-cookie')]).toEqual(['req_1', null]);
    expect((await stack.stored(response)).status).toBe('completed');
  });

  test('events reach the client while the provider is still at work', async () => {
    upstream.answer = pausedAnswer();
    const open = await openRequest(gateway, api, ADMIN_KEY);
    await until('the first text', () => open.text.includes('A reply that'));
    expect(open.text).not.toMatch(APIS[api].terminal);
    upstream.answer.finish();
    expect(await open.done).toBe('ended');
    expect(open.text).toMatch(APIS[api].terminal);
  });

  test('a client that leaves mid-stream cancels the call, and its usage so far is recorded', async () => {
    upstream.answer = (call) => {
      const frames = framesOf(call, says(`${'word '.repeat(48)}THE END`));
      openStream(call).write(
        frames
          .slice(
            0,
            frames.findIndex((frame) => frame.includes('THE END')),
          )
          .join(''),
      );
    };
    const open = await openRequest(gateway, api, ADMIN_KEY, 'x'.repeat(4000));
    await until(
      'all twenty deltas',
      () => eventsOf(open.text).filter((event) => /wor|ord/.test(JSON.stringify(event))).length === 20,
    );
    open.leave();
    await until('the cancellation', () => upstream.calls[0].cancelled);
    const row = await stack.stored(open.response);
    expect(row).toMatchObject({ status: 'cancelled', tokens: [{ output_tokens: 60, metadata: { estimated: true } }] });
    // Only Messages reports its input at the start.
    expect(row.tokens[0].input_tokens).toBe(api === 'messages' ? 100 : 1003);
  });

  test('a client that leaves before the answer cancels the call too', async () => {
    upstream.answer = () => undefined;
    const leave = new AbortController();
    const prompt = `left early on ${api}`;
    const sent = post(gateway, api, ADMIN_KEY, APIS[api].request(prompt), { signal: leave.signal }).catch(() => {});
    await until('the call', () => upstream.calls.length === 1);
    leave.abort();
    await sent;
    await until('the cancellation', () => upstream.calls[0].cancelled);
    const { id } = await until(
      'the prompt',
      async () =>
        (await stack.sql('select interception_id id from aibridge_user_prompts where prompt = $1', [prompt]))[0],
    );
    expect(await stack.stored(id)).toMatchObject({
      status: 'cancelled',
      tokens: [{ output_tokens: 0, metadata: { estimated: true } }],
    });
  });

  test.each(['is cut', 'ends'])('a stream that %s inside an event makes the SDK throw', async (how) => {
    upstream.answer = (call) => {
      const frames = framesOf(call, says('A reply that is long enough for several deltas.'));
      const response = openStream(call);
      response.write(frames.slice(0, 4).join('') + frames[4].slice(0, -20), () =>
        how === 'ends' ? response.end() : response.destroy(),
      );
    };
    const client = APIS[api].client(gateway.url, ADMIN_KEY);
    await expect(APIS[api].ask(client, APIS[api].request('Hi'), true)).rejects.toThrow(/provider/);
    expect((await stack.stored(client.ids[0])).status).toBe('failed');
  });

  test('a provider that keeps its stream open after the last event does not hold the client', async () => {
    upstream.answer = (call) => void openStream(call).write(framesOf(call, says('Hello.')).join(''));
    const response = await post(gateway, api, ADMIN_KEY, streamed(api));
    expect(await response.text()).toMatch(APIS[api].terminal);
    expect((await stack.stored(response)).status).toBe('completed');
  });

  test.each([true, false])(
    "the provider's key is masked in a header, and in an error whose status is 200 (stream %s)",
    async (stream) => {
      const body = JSON.stringify({ type: 'error', error: { message: `bad key ${PROVIDER_KEY}` } });
      const headers = { 'x-debug': PROVIDER_KEY };
      upstream.answer = (call) =>
        void (stream ? openStream(call, headers).end(`data: ${body}\n\n`) : sendJson(call, body, 200, headers));
      const response = await post(gateway, api, ADMIN_KEY, APIS[api].request('Hi', { stream }));
      const seen = JSON.stringify([[...response.headers], await response.text(), await stack.stored(response)]);
      expect([seen.includes('bad key [provider key]'), seen.includes(PROVIDER_KEY)]).toEqual([true, false]);
    },
  );

  test('a whole gzip stream counts though its connection then breaks', async () => {
    upstream.answer = (call) => {
      const response = openStream(call, { 'content-encoding': 'gzip' });
      response.write(zlib.gzipSync(framesOf(call, says('Hello.')).join('')), () => response.socket.end());
    };
    const row = await stack.stored(await post(gateway, api, ADMIN_KEY, streamed(api)));
    expect([row.status, tokensOf(row)]).toEqual(['completed', [[100, 20, 0, 0]]]);
  });

  test('a gzip stream is decoded as it comes', async () => {
    let finish;
    upstream.answer = (call) => {
      const frames = framesOf(call, says('Hello.'));
      const gzip = zlib.createGzip({ flush: zlib.constants.Z_SYNC_FLUSH });
      gzip.pipe(openStream(call, { 'content-encoding': 'gzip' }));
      for (const frame of frames.slice(0, -1)) gzip.write(frame);
      finish = () => gzip.end(frames.at(-1));
    };
    const open = await openRequest(gateway, api, ADMIN_KEY);
    await until('the text', () => open.text.includes('Hello.'));
    finish();
    expect(await open.done).toBe('ended');
    expect(open.response.headers.get('content-encoding')).toBeNull();
    expect(tokensOf(await stack.stored(open.response))).toEqual([[100, 20, 0, 0]]);
  });
});

describe('compressed bodies', () => {
  const ENCODERS = { gzip: zlib.gzipSync, deflate: zlib.deflateSync, br: zlib.brotliCompressSync, zstd: zstdFrame };

  test.each(Object.keys(ENCODERS))('a %s request goes upstream decoded, and is recorded', async (encoding) => {
    const body = JSON.stringify(APIS.responses.request('Compressed'));
    const headers = { 'content-encoding': encoding };
    const response = await post(gateway, 'responses', ADMIN_KEY, ENCODERS[encoding](Buffer.from(body)), { headers });
    expect(upstream.calls[0].raw.toString()).toBe(body);
    expect(await stack.stored(response)).toMatchObject({ status: 'completed', prompts: [{ prompt: 'Compressed' }] });
  });

  test.each(Object.keys(ENCODERS))('a %s error comes back decoded, and not labelled as encoded', async (encoding) => {
    const body = '{"error":{"message":"No."}}';
    upstream.answer = (call) =>
      sendJson(call, ENCODERS[encoding](Buffer.from(body)), 400, { 'content-encoding': encoding });
    const response = await post(gateway, 'chat', ADMIN_KEY);
    expect([response.status, response.headers.get('content-encoding'), await response.text()]).toEqual([
      400,
      null,
      body,
    ]);
  });
});

describe('Chat Completions usage', () => {
  test.each([
    ['no stream_options', undefined, { include_usage: true }],
    ['include_usage off', { include_usage: false, other: 1 }, { include_usage: true, other: 1 }],
  ])('is asked for and hidden from a client that sent %s', async (_, given, sent) => {
    const response = await post(gateway, 'chat', ADMIN_KEY, { ...streamed('chat'), stream_options: given });
    expect(eventsOf(await response.text()).map((chunk) => chunk.choices.length)).toEqual([1, 1, 1]);
    expect(upstream.calls[0].body).toEqual({ ...streamed('chat'), stream_options: sent });
    expect(tokensOf(await stack.stored(response))).toEqual([[100, 20, 0, 0]]);
  });
});

describe('a provider that fails', () => {
  test('a page of HTML keeps its status and bytes', async () => {
    const page = Buffer.from('<h1>Bad gateway \xff</h1>', 'latin1');
    upstream.answer = (call) => sendJson(call, page, 529, { 'content-type': 'text/html' });
    const response = await post(gateway, 'messages', ADMIN_KEY, streamed('messages'));
    expect([response.status, Buffer.from(await response.arrayBuffer())]).toEqual([529, page]);
  });

  test.each(['gzip', 'novel'])(
    'an error whose %s body cannot be read keeps its status and retry header',
    async (encoding) => {
      upstream.answer = (call) =>
        sendJson(call, 'not encoded', 429, { 'content-encoding': encoding, 'retry-after': '7' });
      const response = await post(gateway, 'chat', ADMIN_KEY);
      expect([response.status, response.headers.get('retry-after')]).toEqual([429, '7']);
    },
  );

  test('a redirect is not handed to the client', async () => {
    upstream.answer = (call) => sendJson(call, '', 307, { location: `${upstream.url}/elsewhere` });
    const response = await post(gateway, 'messages', ADMIN_KEY);
    expect([response.status, (await errorOf(response)).message]).toEqual([502, expect.stringContaining('redirect')]);
    expect(upstream.calls).toHaveLength(1);
  });

  test('a blocking body that is cut becomes 502', async () => {
    upstream.answer = ({ response }) =>
      void response.writeHead(200, { 'content-type': 'application/json' }).write('{"id":', () => response.destroy());
    expect((await post(gateway, 'chat', ADMIN_KEY)).status).toBe(502);
  });

  test('one that cannot be reached is 502, and uses no tokens', async () => {
    const response = await post(gateway, 'messages', ADMIN_KEY, undefined, { provider: 'gone' });
    expect([response.status, await errorOf(response)]).toEqual([
      502,
      { type: 'api_error', message: expect.stringContaining('ECONNREFUSED') },
    ]);
    expect(await stack.stored(response)).toMatchObject({ status: 'failed', tokens: [] });
    expect(gateway.stderr).not.toContain(PROVIDER_KEY);
  });

  test('silence is bridged with comments up to the timeout, which is 504 before the headers and an event after', async () => {
    upstream.answer = (call) => (call.body.stream ? pausedAnswer()(call) : undefined);
    const [blocking, open] = await Promise.all([
      post(impatient, 'chat', ADMIN_KEY),
      openRequest(impatient, 'messages', ADMIN_KEY),
    ]);
    expect([blocking.status, (await errorOf(blocking)).code]).toEqual([504, 'upstream_timeout']);
    await open.done;
    expect(open.text).toContain('\n\n: keep-alive\n\n');
    expect(eventsOf(open.text).at(-1)).toMatchObject({ type: 'error', error: { type: 'timeout_error' } });
  });
});

describe('a slow client', () => {
  /** Answers with 100 MB of deltas, as fast as they are taken. Resolves once the provider is made to wait. */
  async function flood(server) {
    const state = { sent: 0, total: 2000 };
    upstream.answer = async (call) => {
      const frames = framesOf(call, says('PAYLOAD'));
      const response = openStream(call);
      response.write(frames[0]);
      for (; state.sent < state.total && !response.destroyed; state.sent++) {
        if (!response.write(frames[1].replace('PAYLOAD', 'x'.repeat(50_000)))) await once(response, 'drain');
      }
      response.end(frames.slice(2).join(''));
    };
    const request = http.request(server.url + APIS.chat.route, { method: 'POST', headers: { 'x-api-key': ADMIN_KEY } });
    [state.response] = await once(request.end(JSON.stringify(streamed('chat'))), 'response');
    await until('the provider to stand still', async () => {
      const before = state.sent;
      await sleep(300);
      return state.sent === before;
    });
    return state;
  }

  test('slows the upstream read, and still gets everything', async () => {
    const state = await flood(gateway);
    expect(state.sent).toBeLessThan(state.total / 2);
    let received = 0;
    for await (const chunk of state.response) received += chunk.length;
    expect(received).toBeGreaterThan(state.total * 50_000);
    expect((await stack.stored(state.response.headers['x-aibridge-interception-id'])).status).toBe('completed');
  });

  test('that never reads is dropped at the timeout', async () => {
    const { response } = await flood(impatient);
    response.on('error', () => {});
    expect((await stack.stored(response.headers['x-aibridge-interception-id'])).status).toBe('cancelled');
    await until('the cancellation', () => upstream.calls[0].cancelled);
  });
});

test.each(['/api/v2/aibridge', '/api/v2/ai-gateway'])('routes are also served under %s', async (prefix) => {
  const response = await post({ url: gateway.url + prefix }, 'messages', ADMIN_KEY);
  expect((await stack.stored(response)).status).toBe('completed');
});

test('a request that offers HTTP/2 is served over HTTP/1.1', async () => {
  const headers = {
    'x-api-key': ADMIN_KEY,
    connection: 'Upgrade, HTTP2-Settings',
    upgrade: 'h2c',
    'http2-settings': 'AAMAAABk',
  };
  const body = JSON.stringify(APIS.chat.request('Hi'));
  expect((await rawRequest(gateway, { method: 'POST', path: APIS.chat.route, headers, body })).status).toBe(200);
});

test('a client that leaves also cancels a request that it had pipelined, and does not hold up a shutdown', async () => {
  const own = await stack.server({ SHUTDOWN_GRACE: '1h' });
  upstream.answer = pausedAnswer();
  const body = JSON.stringify(streamed('chat'));
  const request = `POST ${APIS.chat.route} HTTP/1.1\r\nHost: x\r\nX-Api-Key: ${ADMIN_KEY}\r\nContent-Length: ${body.length}\r\n\r\n${body}`;
  const socket = net.connect(new URL(own.url).port, '127.0.0.1').resume();
  socket.write(request + request);
  await until('both calls', () => upstream.calls.length === 2);
  socket.destroy();
  await until('both cancellations', () => upstream.calls.every((call) => call.cancelled));
  expect(await own.stop()).toBe(0);
});

test('a client that never reads a blocking reply is dropped, and does not hold up a shutdown', async () => {
  const own = await stack.server({ SHUTDOWN_GRACE: '1h', UPSTREAM_TIMEOUT: '1s' });
  upstream.answer = (call) => sendJson(call, { padding: 'x'.repeat(30e6) });
  const request = http.request(own.url + APIS.chat.route, { method: 'POST', headers: { 'x-api-key': ADMIN_KEY } });
  const [response] = await once(request.end(JSON.stringify(APIS.chat.request('Hi'))), 'response');
  response.on('error', () => {});
  expect(await own.stop()).toBe(0);
});
