import { once } from 'node:events';
import http from 'node:http';
import { gzipSync } from 'node:zlib';
import { afterEach, beforeAll, describe, expect, test } from 'vitest';
import { API_NAMES, APIS, post, rawRequest } from '../harness/apis.ts';
import { ADMIN_KEY, createStack } from '../harness/stack.ts';
import { zstdBomb, zstdFrame } from '../harness/zstd.ts';

let stack;
let gateway;
beforeAll(async () => {
  stack = await createStack('redis');
  gateway = await stack.server({ MAX_BODY_SIZE: '5MB' });
});
afterEach(() => expect(stack.upstream.calls).toEqual([]));

const ANTHROPIC_TYPES = {
  400: 'invalid_request_error',
  401: 'authentication_error',
  403: 'permission_error',
  404: 'not_found_error',
  413: 'request_too_large',
};

function inDialect(api, status, words) {
  const message = expect.stringContaining(words);
  return api === 'messages'
    ? { type: 'error', error: { type: ANTHROPIC_TYPES[status] ?? 'invalid_request_error', message } }
    : { error: { type: 'invalid_request_error', message, param: null, code: expect.any(String) } };
}

const SIX_MB = Buffer.alloc(6 * 1024 * 1024, ' ');
const BODIES = [
  ['an empty body', 400, 'not valid JSON', ''],
  ['broken JSON', 400, 'not valid JSON at position 9', '{"model" "x"}'],
  ['an array', 400, 'must be a JSON object', '[]'],
  ['null', 400, 'must be a JSON object', 'null'],
  ['deep nesting', 400, 'nested deeper than 256', `{"a":${'['.repeat(1e6)}${']'.repeat(1e6)}}`],
  ['millions of values', 413, 'JSON values', `{"a":[${'0,'.repeat(2.1e6)}0]}`],
  ['too many bytes', 413, 'larger than', SIX_MB],
  ['a gzip bomb', 413, 'larger than', gzipSync(SIX_MB), 'gzip'],
  ['a zstd bomb of 13 GB', 413, 'larger than', zstdBomb(100_000), 'zstd'],
  ['broken gzip', 400, 'not valid gzip', Buffer.from('{}'), 'gzip'],
  ['zstd that is cut short', 400, 'not valid zstd', zstdFrame(Buffer.from('{"a":1}')).subarray(0, -2), 'zstd'],
  ['an unknown encoding', 415, '"compress" is not supported', '{}', 'compress'],
].map(([name, status, words, body, encoding]) => ({ name, status, words, body: () => body, encoding }));

describe.each(API_NAMES)('%s', (api) => {
  test.each(BODIES)('$name gets $status', async ({ status, words, body, encoding }) => {
    const response = await post(gateway, api, ADMIN_KEY, body(), {
      headers: encoding && { 'content-encoding': encoding },
    });
    expect([response.status, await response.json()]).toEqual([status, inDialect(api, status, words)]);
  });

  test('a bad key is an authentication error to the SDK', async () => {
    const asked = APIS[api].ask(APIS[api].client(gateway.url, 'aib_wrong'), APIS[api].request('Hi'), true);
    await expect(asked).rejects.toMatchObject({ status: 401, message: expect.stringContaining('not valid') });
  });

  test('a request with no key is told how to send one', async () => {
    const { status, text } = await rawRequest(gateway, { method: 'POST', path: APIS[api].route, body: '{}' });
    expect([status, JSON.parse(text)]).toEqual([401, inDialect(api, 401, 'Authorization: Bearer')]);
  });

  test('another method gets 404', async () => {
    const { status, text } = await rawRequest(gateway, { path: APIS[api].route, headers: { 'x-api-key': ADMIN_KEY } });
    expect([status, JSON.parse(text)]).toEqual([404, inDialect(api, 404, `GET ${APIS[api].route}`)]);
  });
});

test.each([
  ['a bad key', 401, { 'x-api-key': 'wrong' }, '{'],
  ['a declared size over the limit', 413, { 'x-api-key': ADMIN_KEY, 'content-length': 1e9 }, '{'],
  ['a chunked body that passes the limit', 413, { 'x-api-key': ADMIN_KEY }, SIX_MB],
])('%s is refused before the upload ends', async (_, status, headers, start) => {
  const request = http.request(gateway.url + APIS.chat.route, { method: 'POST', headers, agent: false });
  request.on('error', () => {}).write(start);
  const [response] = await once(request, 'response');
  expect(response.statusCode).toBe(status);
  request.destroy();
});

test('a WebSocket upgrade gets 426', async () => {
  const headers = {
    connection: 'Upgrade',
    upgrade: 'websocket',
    'sec-websocket-version': '13',
    'x-api-key': ADMIN_KEY,
  };
  const { status, text } = await rawRequest(gateway, { path: APIS.responses.route, headers });
  expect([status, JSON.parse(text)]).toEqual([426, inDialect('responses', 426, 'WebSocket')]);
});

test('a provider with no key names the setting', async () => {
  const half = await stack.inProcess({ ANTHROPIC_KEY: '', ANTHROPIC_BASE_URL: '' });
  const response = await post(half, 'messages', ADMIN_KEY);
  expect([response.status, await response.json()]).toEqual([403, inDialect('messages', 403, 'AIBRIDGE_ANTHROPIC_KEY')]);
});

test('refusals are counted by reason', async () => {
  const count = async () => (await gateway.metrics()).value('rejections_total', { reason: 'invalid_json' }) ?? 0;
  const before = await count();
  await post(gateway, 'chat', ADMIN_KEY, '{');
  expect(await count()).toBe(before + 1);
});
