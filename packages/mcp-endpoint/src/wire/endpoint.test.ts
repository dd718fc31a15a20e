import { once } from 'node:events';
import http from 'node:http';
import { gzipSync } from 'node:zlib';
import { BridgeError } from '@aibridge/bridge';
import { SharedNotes, SharedState } from '@aibridge/limits';
import { RpcError } from '@aibridge/mcp';
import { Vault } from '@aibridge/vault';
import { beforeEach, describe, expect, test } from 'vitest';
import { manualClock } from '../../../../test/harness/clock.ts';
import { testLogger } from '../../../../test/harness/logger.ts';
import { GENERATIONS, messagesOf, postMcp } from '../../../../test/harness/mcp-clients.ts';
import { cleanUp, until } from '../../../../test/harness/processes.ts';
import { ALLOWANCE, MAX_BACKLOG_BYTES, MAX_BATCH, MAX_STREAMS, MAX_URIS, UPLOAD_MS } from './bounds.ts';
import { createEndpoint } from './endpoint.ts';

const KEEP_ALIVE_MS = 15_000;
const CAPABILITIES = { tools: { listChanged: true }, resources: { subscribe: true } };
const JSON_HEADERS = { authorization: 'Bearer ann', 'content-type': 'application/json' };
const GET_HEADERS = { authorization: 'Bearer ann', 'mcp-protocol-version': '2025-06-18' };
const TOOL = { name: 'lookup' };
let clock, endpoint, url, calls, watches, refusals, answer;

const aborted = (signal) => (signal.aborted ? Promise.resolve() : once(signal, 'abort'));
const untilStopped = ({ asker }) => aborted(asker.signal).then(() => Promise.reject(asker.signal.reason));

beforeEach(async () => {
  [clock, calls, watches, refusals, answer] = [manualClock(), [], [], [], () => ({ content: [] })];
  const [logger, listeners] = [testLogger(), new Map()];
  endpoint = createEndpoint({
    authenticate: async ({ headers }) => ({ holder: { userId: headers.authorization.slice(7) } }),
    onRefused: ({ code }, caller) => refusals.push([code, caller?.id]),
    accessUrl: () => 'https://ai.example.com/gateway/',
    maxBodyBytes: 200_000,
    maxBodyMemory: 300_000,
    keepAliveMs: KEEP_ALIVE_MS,
    clock,
    logger,
  });
  const service = {
    describe: async () => ({ capabilities: CAPABILITIES }),
    answer: async (call) => calls.push(call) && answer(call),
    async watch(_visit, interests, watcher, signal) {
      watches.push({ ...interests, ...watcher, signal });
      watcher.onReady();
      await aborted(signal);
    },
  };
  const switchboard = {
    listen: async (address, receive) => listeners.set(address, receive) && (() => listeners.delete(address)),
    async send(address, message) {
      listeners.get(address)?.(message);
      return listeners.has(address);
    },
  };
  const notes = new SharedNotes(new SharedState(undefined, logger), 'test');
  endpoint.offer(service, { vault: new Vault('key'), switchboard, notes });
  const server = http.createServer((request, response) => endpoint.handle(request, response));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  cleanUp(() => void server.close().closeAllConnections());
  url = `http://127.0.0.1:${server.address().port}/mcp`;
});

const post = (generation, ...rest) => postMcp(generation, url, 'ann', ...rest);
const raw = (body, headers) => fetch(url, { method: 'POST', headers: { ...JSON_HEADERS, ...headers }, body });
const send = (message, headers) => raw(JSON.stringify({ jsonrpc: '2.0', ...message }), headers);
const last = async (response) => (await messagesOf(await response)).at(-1);
const outcome = async (pending) => [(await pending).status, (await last(pending)).error?.code];
const get = (headers) => fetch(url, { headers: { ...GET_HEADERS, ...headers } });
const listen = (generation) =>
  generation === 'old' ? get() : post('new', 'subscriptions/listen', { notifications: { toolsListChanged: true } });

async function initialize(params) {
  const response = await post('old', 'initialize', { protocolVersion: '2025-06-18', ...params });
  return { 'mcp-session-id': response.headers.get('mcp-session-id') };
}

/** A request whose body never ends. */
async function startUpload(length) {
  const request = http.request(url, { method: 'POST', headers: { ...JSON_HEADERS, 'content-length': length } });
  request.on('error', () => {}).write('{');
  await until('the upload', () => clock.pendingTimers() > 0);
  return request;
}

describe.each(GENERATIONS)('the %s generation', (generation) => {
  test("passes a result on with what no schema knows, and a request without this hop's own keys", async () => {
    const result = { content: [{ type: 'hologram', depth: 3 }], later: [1], _meta: { 'example.com/a': 1 } };
    answer = () => result;
    const _meta = { progressToken: 1, 'example.com/b': 2 };
    expect((await last(post(generation, 'tools/call', { ...TOOL, task: {}, _meta }))).result).toMatchObject(result);
    expect(calls[0].params).toEqual({ ...TOOL, _meta: { 'example.com/b': 2 } });
  });

  test("gives progress under the client's own token, and none to a client that takes only JSON", async () => {
    answer = ({ asker }) => asker.onProgress?.({ progress: 1 }) ?? {};
    const params = { ...TOOL, _meta: { progressToken: 0 } };
    const streamed = await post(generation, 'tools/call', params);
    expect(streamed.headers.get('x-accel-buffering')).toBe('no');
    expect(await messagesOf(streamed)).toMatchObject([{ params: { progress: 1, progressToken: 0 } }, { id: 1 }]);
    const plain = await post(generation, 'tools/call', params, { headers: { accept: 'application/json' } });
    expect(await plain.json()).toMatchObject({ id: 1, result: {} });
  });

  test('turns a quiet call into a stream, in which a late refusal is still told', async () => {
    const late = new AbortController();
    answer = () => aborted(late.signal).then(() => Promise.reject(new BridgeError(503, 'late', 'Too late.')));
    const pending = post(generation, 'tools/call', TOOL);
    await until('the call', () => calls[0]);
    await clock.advance(KEEP_ALIVE_MS);
    const response = await pending;
    late.abort();
    expect(await response.text()).toMatch(/^: .*\n\nevent: message\ndata: .*"id":1.*Too late/);
  });

  test('gives a refusal its status, its headers and a JSON-RPC body, and counts it', async () => {
    answer = () =>
      Promise.reject(new BridgeError(429, 'rate_limit', 'Slow down.', { headers: { 'retry-after': '3' } }));
    const response = await post(generation, 'tools/call', TOOL, { id: 'a' });
    expect([response.status, response.headers.get('retry-after')]).toEqual([429, '3']);
    expect(await response.json()).toMatchObject({
      id: 'a',
      error: { message: 'Slow down.', data: { code: 'rate_limit' } },
    });
    expect(refusals).toEqual([['rate_limit', 'ann']]);
  });

  test('hides the text of an error that is not meant for clients', async () => {
    answer = () => Promise.reject(new Error('password=1'));
    expect((await last(post(generation, 'tools/list'))).error.message).toBe(
      'The gateway failed; its log has the cause.',
    );
  });

  test('spells a missing resource and an unknown method in its own way', async () => {
    answer = () => Promise.reject(new RpcError(-32602, 'No such resource.', { uri: 'a://b' }));
    const found = [
      await outcome(post(generation, 'resources/read', { uri: 'a://b' })),
      await outcome(post(generation, 'x/y')),
    ];
    expect(found.flat()).toEqual(generation === 'old' ? [200, -32002, 200, -32601] : [200, -32602, 404, -32601]);
  });

  test('cancels a call whose connection closes', async () => {
    answer = untilStopped;
    const leave = new AbortController();
    post(generation, 'tools/call', TOOL, { signal: leave.signal }).catch(() => {});
    await until('the call', () => calls[0]);
    leave.abort();
    await aborted(calls[0].asker.signal);
    expect(calls[0].asker.signal.reason.code).toBe('client_left');
  });

  test('drops progress that the client is not reading, and keeps the result', async () => {
    const message = 'x'.repeat(MAX_BACKLOG_BYTES / 4);
    answer = ({ asker }) => Array.from({ length: 200 }, () => asker.onProgress({ message })) && {};
    const messages = await messagesOf(await post(generation, 'tools/call', { ...TOOL, _meta: { progressToken: 1 } }));
    expect(messages.length).toBeLessThan(100);
    expect(messages.at(-1).id).toBe(1);
  });

  test('ends listening streams as a shutdown begins, and running calls only at its deadline', async () => {
    answer = untilStopped;
    const [stream, call, deadline] = [
      await listen(generation),
      post(generation, 'tools/call', TOOL),
      new AbortController(),
    ];
    await until('the call', () => calls[0]);
    endpoint.stopListening();
    await stream.text().catch(() => {});
    expect((await listen(generation)).status).toBe(503);
    const closed = endpoint.close(deadline.signal);
    expect(calls[0].asker.signal.aborted).toBe(false);
    deadline.abort();
    await closed;
    expect((await last(call)).error.data.code).toBe('shutting_down');
  });
});

describe('the old generation', () => {
  test.each([
    ['2025-03-26', '2025-03-26'],
    ['2025-06-18', '2025-06-18'],
    ['2024-11-05', '2025-11-25'],
  ])('answers a client of %s in %s', async (protocolVersion, agreed) => {
    expect((await last(post('old', 'initialize', { protocolVersion }))).result.protocolVersion).toBe(agreed);
  });

  test('carries what the client is in a session id of a bounded size, which is of no use to another user', async () => {
    const capabilities = { elicitation: { url: { more: 'x'.repeat(9000) } }, roots: { listChanged: true }, tasks: {} };
    const headers = await initialize({ capabilities, clientInfo: { name: 'n'.repeat(9000), version: '2' } });
    expect(headers['mcp-session-id']).toMatch(/^[\w-]{1,500}$/);
    await post('old', 'tools/call', { ...TOOL, requestState: 'forged' }, { headers });
    expect(calls[0].client).toMatchObject({ name: 'n'.repeat(100), version: '2', revision: '2025-06-18' });
    expect([calls[0].params, calls[0].asker.capabilities]).toEqual([TOOL, { elicitation: { url: {} }, roots: {} }]);
    expect((await postMcp('old', url, 'bob', 'ping', {}, { headers })).status).toBe(404);
    expect((await post('old', 'ping', {}, { headers: { 'mcp-session-id': 'made-up' } })).status).toBe(404);
  });

  test("cancels the call of the session that asks, and not another's with the same id", async () => {
    answer = untilStopped;
    const sessions = [await initialize(), await initialize(), {}];
    const pending = [];
    for (const headers of sessions) {
      pending.push(post('old', 'tools/call', TOOL, { headers }).catch(() => {}));
      await until('the call', () => calls.length === pending.length);
    }
    for (const headers of sessions.slice(1))
      expect((await send({ method: 'notifications/cancelled', params: { requestId: 1 } }, headers)).status).toBe(202);
    expect(await messagesOf(await pending[1])).toEqual([]);
    expect(calls.map(({ asker }) => asker.signal.aborted)).toEqual([false, true, false]);
  });

  test('takes the answer to a question from its own session alone, and passes a refusal on', async () => {
    answer = ({ asker }) => asker.ask({ method: 'roots/list' }, asker.signal).catch(({ code }) => ({ code }));
    const [own, other] = [await initialize(), await initialize()];
    const reader = (await post('old', 'tools/call', TOOL, { headers: own })).body.pipeThrough(new TextDecoderStream());
    let text = '';
    for await (const part of reader) {
      const [, id] = /"id":"(.+?)"/.exec(part) ?? [];
      if (id) await send({ id, result: { roots: [] } }, other);
      if (id) await send({ id, error: { code: -1, message: 'No.' } }, own);
      text += part;
    }
    expect(text).toContain('"result":{"code":-1}');
  });

  test('withdraws a question that the server no longer needs', async () => {
    answer = async ({ asker }) => {
      const done = new AbortController();
      setImmediate(() => done.abort());
      return asker.ask({ method: 'roots/list' }, done.signal).catch(() => ({}));
    };
    const [question, withdrawal] = await messagesOf(
      await post('old', 'tools/call', TOOL, { headers: await initialize() }),
    );
    expect(withdrawal).toMatchObject({ method: 'notifications/cancelled', params: { requestId: question.id } });
  });

  test('tells a client of the HTTP+SSE transport at once to use another', async () => {
    const response = await fetch(url, { headers: JSON_HEADERS });
    expect([response.status, (await response.json()).error.message]).toEqual([405, expect.stringContaining('"sse"')]);
  });

  test('wraps structured output that is not an object', async () => {
    answer = () => ({ content: [], structuredContent: [1] });
    expect((await last(post('old', 'tools/call', TOOL))).result).toEqual({
      content: [{ type: 'text', text: '[1]' }],
      structuredContent: { result: [1] },
    });
  });

  test('answers a batch of 2025-03-26, in which a request fails alone, and refuses other batches', async () => {
    const [ping, note] = [{ id: 1, method: 'ping' }, { method: 'notifications/initialized' }];
    const batch = (messages, headers) =>
      raw(JSON.stringify(messages.map((one) => ({ jsonrpc: '2.0', ...one }))), headers);
    const answers = await (await batch([ping, note, { id: 2, method: 'x' }])).json();
    expect(answers).toMatchObject([
      { id: 1, result: {} },
      { id: 2, error: { code: -32601 } },
    ]);
    expect((await batch([note])).status).toBe(202);
    const refused = [
      [[]],
      [Array(MAX_BATCH + 1).fill(ping)],
      [[ping], await initialize()],
      [[{ id: 1, method: 'initialize' }]],
    ];
    for (const given of refused) expect(await outcome(batch(...given))).toEqual([400, -32600]);
  });

  test("gives a session's subscriptions to its newest stream, which ends the one before, until DELETE", async () => {
    const headers = await initialize();
    const watched = () => watches.flatMap(({ uris, signal }) => (signal.aborted ? [] : uris));
    const first = await get(headers);
    for (const uri of ['a://1', 'a://2']) await post('old', 'resources/subscribe', { uri }, { headers });
    await post('old', 'resources/unsubscribe', { uri: 'a://1' }, { headers });
    expect(watched()).toEqual(['a://2']);
    const second = await get(headers);
    await first.text();
    expect(watched()).toEqual(['a://2']);
    await fetch(url, { method: 'DELETE', headers: { ...JSON_HEADERS, ...headers } });
    await second.text();
    expect([watched(), (await post('old', 'ping', {}, { headers })).status]).toEqual([[], 404]);
  });
});

describe('the new generation', () => {
  test('marks what could be cached as private, whatever the server has said', async () => {
    answer = () => ({ contents: [], ttlMs: 9000, cacheScope: 'public' });
    for (const method of ['server/discover', 'tools/list', 'resources/read'])
      expect((await last(post('new', method))).result).toMatchObject({
        resultType: 'complete',
        ttlMs: 0,
        cacheScope: 'private',
      });
  });

  test.each([
    [{ 'mcp-name': 'other' }, [400, -32020]],
    [{ 'mcp-name': '=?base64?bG9va3Vw?=' }, [200, undefined]],
    [{ 'mcp-name': '=?base64?bG9v!a3Vw?=' }, [400, -32020]],
    [{ 'mcp-method': 'tools/list' }, [400, -32020]],
    [{ 'mcp-protocol-version': '2025-11-25' }, [400, -32020]],
  ])('holds the headers %o against the body', async (headers, expected) => {
    expect(await outcome(post('new', 'tools/call', TOOL, { headers }))).toEqual(expected);
  });

  test("gives a server's log only from the level that the request names", async () => {
    answer = ({ asker }) => ['info', 'error'].map((level) => asker.log?.write({ level })) && {};
    const levels = async (_meta) =>
      (await messagesOf(await post('new', 'tools/call', { ...TOOL, _meta }))).flatMap(
        ({ params }) => params?.level ?? [],
      );
    expect([await levels({}), await levels({ 'io.modelcontextprotocol/logLevel': 'warning' })]).toEqual([
      [],
      ['error'],
    ]);
  });

  test('acknowledges the part of a filter that it serves, and tags each change', async () => {
    const notifications = { toolsListChanged: true, promptsListChanged: true, resourceSubscriptions: ['a://1'] };
    const response = await post('new', 'subscriptions/listen', { notifications }, { id: 7 });
    watches[0].tell('notifications/tools/list_changed', {});
    endpoint.stopListening();
    const [acknowledged, changed] = await messagesOf(response);
    expect(acknowledged.params.notifications).toEqual({ toolsListChanged: true, resourceSubscriptions: ['a://1'] });
    expect(changed.params._meta).toEqual({ 'io.modelcontextprotocol/subscriptionId': 7 });
  });
});

describe('bounds', () => {
  test.each([
    ['too large', ['x'.repeat(200_001)], 413, /200000 bytes/],
    ['too large once unpacked', [gzipSync('x'.repeat(200_001)), { 'content-encoding': 'gzip' }], 413, /200000 bytes/],
    ['too deep', ['['.repeat(50_000)], 400, /deeper than 128/],
    ['not JSON', ['{'], 400, /not valid JSON/],
    ['empty', [''], 400, /not valid JSON/],
    ['not JSON-RPC', ['null'], 400, /not a valid JSON-RPC/],
    ['of another type', ['{}', { 'content-type': 'text/plain' }], 415, /application\/json/],
  ])('a body that is %s is refused, with the reason', async (_, given, status, reason) => {
    const response = await raw(...given);
    expect([response.status, (await response.json()).error.message]).toEqual([status, expect.stringMatching(reason)]);
  });

  test('a slow upload holds its memory only until its time is up', async () => {
    const slow = await startUpload(190_000);
    const large = () => post('old', 'tools/call', { ...TOOL, arguments: { text: 'x'.repeat(150_000) } });
    expect((await last(large())).error.data.code).toBe('memory_full');
    const [[response]] = await Promise.all([once(slow, 'response'), clock.advance(UPLOAD_MS)]);
    expect([response.statusCode, (await large()).status]).toEqual([408, 200]);
  });

  test("requests that are not calls use up an allowance of that user's, which refills and never stops a call", async () => {
    const pings = JSON.stringify(Array(MAX_BATCH).fill({ jsonrpc: '2.0', id: 1, method: 'ping' }));
    for (let sent = 0; sent < ALLOWANCE.burst; sent += MAX_BATCH) expect((await raw(pings)).status).toBe(200);
    const others = [
      post('new', 'tools/list'),
      get(),
      post('new', 'tools/call', TOOL),
      postMcp('old', url, 'bob', 'ping'),
    ];
    expect((await Promise.all(others)).map(({ status }) => status)).toEqual([429, 429, 200, 200]);
    await clock.advance(1000);
    expect((await post('new', 'tools/list')).status).toBe(200);
  });

  test('a user has only so many listening streams, and gets back the place of one that closes', async () => {
    const open = () => once(http.get(url, { headers: GET_HEADERS }), 'response').then(([response]) => response);
    const streams = await Promise.all(Array.from({ length: MAX_STREAMS.user }, open));
    for (const stream of streams) stream.on('error', () => {});
    expect([(await listen('old')).status, (await listen('new')).status]).toEqual([429, 429]);
    streams[0].destroy();
    await until('a place', async () => (await listen('new')).status === 200);
  });

  test('a stream watches only so many resources, and holds no large request', async () => {
    expect((await post('new', 'subscriptions/listen', { notifications: {}, more: 'x'.repeat(70_000) })).status).toBe(
      413,
    );
    const tooMany = Array.from({ length: MAX_URIS + 1 }, (_, at) => `a://${at}`);
    for (const resourceSubscriptions of [tooMany, ['x'.repeat(3000)], [1], 'a://1'])
      expect(await outcome(post('new', 'subscriptions/listen', { notifications: { resourceSubscriptions } }))).toEqual([
        200, -32602,
      ]);
  });

  test.each([
    ['https://ai.example.com', 200],
    ['http://localhost:6274', 200],
    ['vscode-file://vscode-app', 200],
    ['http://ai.example.com', 403],
    ['http://localhost.example.org', 403],
    ['null', 403],
  ])('a request from the origin %s gets %i', async (origin, status) => {
    expect((await post('old', 'ping', {}, { headers: { origin } })).status).toBe(status);
  });
});
