import { once } from 'node:events';
import http from 'node:http';
import { gzipSync } from 'node:zlib';
import { beforeAll, beforeEach, expect, test } from 'vitest';
import { APIS, rawRequest } from '../harness/apis.ts';
import { freePort, until } from '../harness/processes.ts';
import { ADMIN_KEY, createStack } from '../harness/stack.ts';
import { openStream, PROVIDER_KEY, says, sendJson } from '../harness/upstream.ts';

let stack;
let upstream;
let gateway;
beforeAll(async () => {
  stack = await createStack('redis');
  upstream = stack.upstream;
  gateway = await stack.server({ MAX_BODY_SIZE: '1MB' });
});
beforeEach(() => {
  upstream.reset();
  upstream.answer = (call) => (call.api ? says('Hello.') : sendJson(call, { data: [{ id: 'one' }], input_tokens: 7 }));
});

const send = (method, path, { headers, body, to = gateway } = {}) =>
  rawRequest(to, { method, path, body, headers: { authorization: `Bearer ${ADMIN_KEY}`, ...headers } });

test('the SDKs list models and count tokens', async () => {
  const [anthropic, openai] = ['messages', 'chat'].map((api) => APIS[api].client(gateway.url, ADMIN_KEY));
  expect((await anthropic.models.list()).data).toEqual([{ id: 'one' }]);
  expect((await openai.models.list()).data).toEqual([{ id: 'one' }]);
  const request = { model: 'claude-haiku-4-5', messages: [{ role: 'user', content: 'Hi' }] };
  expect((await anthropic.messages.countTokens(request)).input_tokens).toBe(7);
  expect(upstream.calls[2].body).toEqual(request);
  expect((await gateway.metrics()).value('passthrough_total', { route: '/v1/messages/count_tokens' })).toBe(1);
});

test.each([
  ['GET', '/anthropic/v1/models?limit=1000', '/v1/models?limit=1000'],
  ['HEAD', '/anthropic/v1/models/claude-haiku-4-5', '/v1/models/claude-haiku-4-5'],
  ['POST', '/anthropic/api/event_logging/batch', '/api/event_logging/batch'],
  ['GET', '/openai/v1/models/ft%3Agpt-4.1:org::x', '/v1/models/ft:gpt-4.1:org::x'],
  [
    'GET',
    '/openai/v1/responses/resp_1/input_items?include[]=a.b&next=//x/../y',
    '/v1/responses/resp_1/input_items?include[]=a.b&next=//x/../y',
  ],
  ['GET', '/anthropic/models?limit=1000', '/v1/models?limit=1000'],
  ['GET', '/openai/models', '/v1/models'],
  ['GET', '/openai/v1/v1/models/gpt-5', '/v1/models/gpt-5'],
  ['DELETE', '/openai/v1/responses/resp_1', '/v1/responses/resp_1'],
  ['POST', '/api/v2/aibridge/openai/v1/conversations', '/v1/conversations'],
])('%s %s is passed through', async (method, path, upstreamPath) => {
  expect((await send(method, path)).status).toBe(200);
  expect(upstream.calls).toMatchObject([{ method, url: upstreamPath }]);
});

const ESCAPES = [
  '..',
  '%2e%2e',
  '.%2E',
  '%252e%252e',
  '..;',
  '..%20',
  '..%00',
  '%c0%ae%c0%ae',
  '%ef%bc%8e%ef%bc%8e',
  '.',
  '',
  '%',
];

test.each([
  ...ESCAPES.map((up) => ['GET', `/openai/v1/models/${up}/organization/admin_api_keys`]),
  ...['%2f', '%5c', '\\', '%252f'].map((slash) => [
    'GET',
    `/anthropic/v1/models/x${slash}..${slash}..${slash}organizations`,
  ]),
  ['GET', '/anthropic/v1/organizations/api_keys'],
  ['GET', '/anthropic/v1/modelsx'],
  ['GET', '/anthropic/v1/models#/../organizations'],
  ['GET', '/anthropic//v1/models'],
  ['GET', '/openai/files'],
  ['GET', '/openai/v1/v1/v1/models'],
  ['GET', '/openai/v1/models/'],
  ['GET', '/anthropic/organizations/api_keys'],
  ['POST', '/anthropic/messages/batches'],
  ['POST', '/anthropic/api/hello'],
  ['POST', '/openai/responses/Compact'],
  ['POST', '/openai/v1/embeddings/'],
  ['GET', '/openai/v1/embeddings'],
  ['POST', '/openai/v1/images/variations'],
  ['POST', '/openai/v1/alpha/other'],
  ['POST', '/copilot/mcp//'],
  ['POST', '/copilot/mcp/../'],
  ['POST', '/copilot/chat/completions/'],
  ['GET', '/openai/v1/files'],
  ['DELETE', '/openai/v1/models/ft:gpt-4.1:org::x'],
  ['POST', '/anthropic/v1/messages/batches'],
  ['POST', '/anthropic/v1/messages/count_tokens/..'],
  ['POST', '/openai/v1/responses/'],
  ['POST', '/openai/v1/responses/.'],
  ['POST', '/openai/v1/responses/compact/'],
  ['POST', '/openai/v1/responses/Compact'],
  ['POST', '/openai/v1/responses/compact.json'],
  ['POST', '/openai/v1/responses/x/../compact'],
])('%s %s gets 404 and goes nowhere', async (method, path) => {
  expect((await send(method, path)).status).toBe(404);
  expect(upstream.calls).toEqual([]);
});

test('an encoded spelling of an intercepted path is intercepted', async () => {
  const { headers } = await send('POST', '/openai/v1/responses/%63ompact', {
    body: JSON.stringify(APIS.responses.request('Hi')),
  });
  expect((await stack.stored(headers['x-aibridge-interception-id'])).status).toBe('completed');
});

test('it needs a key', async () => {
  expect((await send('GET', '/openai/v1/models', { headers: { authorization: 'Bearer wrong' } })).status).toBe(401);
  expect(upstream.calls).toEqual([]);
});

test('the key is swapped even with Expect, and overrides of the method and path are dropped', async () => {
  const headers = {
    expect: '100-continue',
    'x-api-key': ADMIN_KEY,
    'x-http-method-override': 'DELETE',
    'x-original-url': '/v1/files',
  };
  expect((await send('POST', '/anthropic/api/event_logging/batch', { headers, body: '{}' })).status).toBe(200);
  expect(upstream.calls[0].headers['x-api-key']).toBe(PROVIDER_KEY);
  expect(JSON.stringify(upstream.calls[0].headers)).not.toMatch(new RegExp(`${ADMIN_KEY}|DELETE|files`));
});

test.each([
  ['DELETE', { 'transfer-encoding': 'chunked' }, 400],
  ['GET', { 'transfer-encoding': 'chunked' }, 400],
  ['POST', { 'transfer-encoding': 'chunked' }, 200],
  ['GET', { connection: 'content-length', 'content-length': 35 }, 200],
])('the body of a %s with %o is never read as a second request', async (method, headers, status) => {
  const body = 'GET /v1/files HTTP/1.1\r\nHost: x\r\n\r\n';
  expect((await send(method, '/anthropic/api/event_logging/batch', { headers, body })).status).toBe(status);
  expect(upstream.calls.map((call) => call.raw.toString())).toEqual(status === 200 ? [body] : []);
});

test.each([{}, { 'transfer-encoding': 'chunked' }])('the size limit holds with %o', async (headers) => {
  const body = Buffer.alloc(1024 * 1024 + 1);
  expect((await send('POST', '/anthropic/v1/messages/count_tokens', { headers, body })).status).toBe(413);
  expect(upstream.calls).toEqual([]);
});

test('an encoded body keeps its label in both directions', async () => {
  const [body, headers] = [gzipSync('{}'), { 'content-encoding': 'gzip' }];
  upstream.answer = (call) => sendJson(call, body, 200, headers);
  expect(await send('POST', '/anthropic/api/event_logging/batch', { headers, body })).toMatchObject({
    bytes: body,
    headers,
  });
  expect(upstream.calls).toMatchObject([{ raw: body, headers }]);
});

test("an error keeps its status and headers, and loses the provider's key", async () => {
  upstream.answer = (call) => sendJson(call, `bad key ${PROVIDER_KEY}`, 401, { 'retry-after': '3' });
  expect(await send('GET', '/openai/v1/models')).toMatchObject({
    status: 401,
    text: 'bad key [provider key]',
    headers: { 'retry-after': '3' },
  });
});

test('the connection to the provider is reused', async () => {
  const ports = [];
  upstream.answer = (call) => {
    ports.push(call.response.socket.remotePort);
    sendJson(call, {});
  };
  for (const _ of [1, 2]) await send('GET', '/openai/v1/models');
  expect(ports[1]).toBe(ports[0]);
});

test('a provider that dies mid-stream breaks the response', async () => {
  upstream.answer = (call) => void openStream(call).write('data: {}\n\n', () => call.response.destroy());
  await expect(send('GET', '/openai/v1/responses/resp_1?stream=true')).rejects.toThrow(/aborted|hang up/);
});

test.each(['before', 'after'])('a client that leaves %s the headers cancels the call', async (when) => {
  upstream.answer = (call) => void (when === 'after' && openStream(call).write('data: {}\n\n'));
  const request = http
    .get(`${gateway.url}/openai/v1/responses/resp_1`, { headers: { 'x-api-key': ADMIN_KEY } })
    .on('error', () => {});
  await (when === 'after' ? once(request, 'response') : until('the call', () => upstream.calls.length === 1));
  request.destroy();
  expect(await until('the cancellation', () => upstream.calls[0].cancelled)).toBe(true);
});

test('a provider that is unreachable or silent is 502 or 504, in the dialect', async () => {
  const to = await stack.inProcess({
    ANTHROPIC_BASE_URL: `http://127.0.0.1:${await freePort()}`,
    UPSTREAM_TIMEOUT: '300ms',
  });
  upstream.answer = () => undefined;
  const [down, silent] = await Promise.all(
    ['/anthropic/v1/models', '/openai/v1/models'].map((path) => send('GET', path, { to })),
  );
  expect([down.status, JSON.parse(down.text).error.type]).toEqual([502, 'api_error']);
  expect([silent.status, JSON.parse(silent.text).error.code]).toEqual([504, 'upstream_timeout']);
});

test('a provider that switches protocols is 502', async () => {
  upstream.answer = ({ response }) =>
    void response.socket.write('HTTP/1.1 101 Switching Protocols\r\nConnection: upgrade\r\nUpgrade: x\r\n\r\n');
  expect((await send('GET', '/openai/v1/models')).status).toBe(502);
});
