import { once } from 'node:events';
import { systemClock } from '@aibridge/runtime';
import { Server } from '@modelcontextprotocol/sdk/server/index.js';
import { StreamableHTTPServerTransport } from '@modelcontextprotocol/sdk/server/streamableHttp.js';
import { Agent } from 'undici';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test, vi } from 'vitest';
import { until } from '../../../../test/harness/processes.ts';
import { rpcError, startMcp, textResult, toolNamed } from '../../../../test/harness/tools.ts';
import { SchemaRepairer } from '../input-schema.ts';
import { RpcError } from '../link.ts';
import { Links } from '../links.ts';
import { listTools } from '../list-tools.ts';

const TOKEN = 'fixed-token';
const FORM = { message: 'Name?', requestedSchema: { type: 'object', properties: {} } };
const signal = new AbortController().signal;
const dispatcher = new Agent();

let mcp;
let elsewhere;
let links;
let server;
let link;
beforeAll(async () => {
  [mcp, elsewhere] = await Promise.all([startMcp(['lookup'], { generation: 'new', everything: true }), startMcp()]);
});
beforeEach(() => {
  mcp.reset();
  links = new Links({}, dispatcher);
  server = { id: 'docs', url: mcp.url, token: TOKEN };
  link = links.of({ server, userId: 'ada' });
});
afterEach(() => links.close());
afterAll(() => dispatcher.destroy());

const call = (asker = {}, input = {}) =>
  link.request('tools/call', { name: 'lookup', arguments: input }, { signal, ...asker });
const said = (result) => result.content[0].text;
const revision = async () => (await link.describe(signal)).revision;
const answering = (name) => ({
  capabilities: { elicitation: {} },
  ask: async ({ params }) => ({ action: 'accept', content: { name, to: params.message } }),
});
const sendJson = (response, status, body) =>
  response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify({ jsonrpc: '2.0', ...body }));
const onMethod = (method, serve) => (request, response) => {
  if (request.headers['mcp-method'] !== method) return false;
  serve(response);
  return true;
};
/** Resolves for each caller once `count` have come. */
function meeting(count) {
  const waiting = [];
  return () => new Promise((resolve) => waiting.push(resolve) >= count && waiting.map((go) => go()));
}

describe.each(['old', 'sse', 'new'])('a server that is %s', (generation) => {
  beforeEach(() => {
    mcp.generation = generation;
  });

  test("gives its result unchanged, and gets the client's own `_meta` but nothing of the last hop", async () => {
    const result = { content: [], structuredContent: [1, null], odd: { a: 1 }, _meta: { 'example.com/b': 2 } };
    mcp.answer = () => result;
    const _meta = { 'example.com/a': 1, progressToken: 'theirs', 'io.modelcontextprotocol/logLevel': 'debug' };
    expect(await link.request('tools/call', { name: 'lookup', _meta }, { signal })).toEqual(result);
    expect(mcp.calls[0].params._meta).toEqual({ 'example.com/a': 1 });
  });

  test("keeps an error's code and data, without the credential", async () => {
    mcp.handlers['prompts/get'] = (_, { credential }) => {
      throw rpcError(-32602, `No ${credential}`, { seen: [credential] });
    };
    const error = await link.request('prompts/get', { name: 'a' }, { signal }).catch((failure) => failure);
    expect(error).toBeInstanceOf(RpcError);
    expect([error.code, error.message, error.data]).toEqual([
      -32602,
      'No Bearer [secret]',
      { seen: ['Bearer [secret]'] },
    ]);
    expect(mcp.requests).toHaveLength(1);
  });

  test('tells each call its own progress', async () => {
    const [both, heard] = [meeting(2), [[], []]];
    mcp.answer = async (_, { n }, { progress }) => {
      await both();
      await progress({ progress: n, message: TOKEN });
      return textResult('');
    };
    await Promise.all([0, 1].map((n) => call({ onProgress: (params) => heard[n].push(params) }, { n })));
    expect(heard).toEqual([0, 1].map((progress) => [{ progress, message: '[secret]' }]));
  });

  test('logs from the level that each call wants', async () => {
    mcp.answer = async (_, __, { log }) => {
      for (const level of ['debug', 'error']) await log(level, TOKEN);
      return textResult('');
    };
    const heard = [];
    for (const level of ['error', 'debug', 'error']) await call({ log: { level, write: (line) => heard.push(line) } });
    expect(heard).toEqual(['error', 'debug', 'error', 'error'].map((level) => ({ level, data: '[secret]' })));
  });

  test('is told when a call is cancelled, and its open question is withdrawn', async () => {
    const [leaving, reason] = [new AbortController(), new Error('Left.')];
    mcp.answer = (_, { asks }, request) =>
      asks ? request.ask('elicitation/create', FORM) : once(request.signal, 'abort');
    let asked;
    const ask = (_, withdrawn) => new Promise(() => (asked = withdrawn));
    const calls = [false, true].map((asks) =>
      call({ ...answering(), ask, signal: leaving.signal }, { asks }).catch((error) => error),
    );
    await until('both calls', () => asked && mcp.calls.length === 2);
    leaving.abort(reason);
    expect([...(await Promise.all(calls)), asked.aborted]).toEqual([reason, reason, true]);
    await until('the cancellation', () => mcp.calls.find(({ input }) => !input.asks).signal.aborted);
  });

  test('puts the questions of calls that run at once to their own clients', async () => {
    const all = meeting(3);
    mcp.answer = async (_, { name }, { ask }) => {
      await all();
      const answers = [];
      for (const n of [1, 2]) answers.push((await ask('elicitation/create', { ...FORM, message: name + n })).content);
      return textResult(JSON.stringify(answers));
    };
    const names = ['a', 'b', 'c'];
    const results = await Promise.all(names.map((name) => call(answering(name), { name })));
    expect(results.map((result) => JSON.parse(said(result)))).toEqual(
      names.map((name) => [1, 2].map((n) => ({ name, to: name + n }))),
    );
  });

  test('learns only the capabilities of the client that calls, and asks nothing beyond them', async () => {
    await call({ ...answering(), capabilities: { sampling: {}, roots: { listChanged: true }, tasks: {} } });
    await call({ capabilities: { sampling: {} } });
    expect(mcp.calls.map(({ capabilities }) => capabilities)).toEqual([{ sampling: {}, roots: {} }, {}]);
    mcp.answer = (_, __, { ask }) => ask('roots/list');
    await expect(call(answering())).rejects.toThrow(/roots/);
  });

  test('tells of changes to its lists and to the resources that are watched', async () => {
    const [leaving, heard] = [new AbortController(), []];
    let listening;
    await new Promise((ready) => {
      listening = link.listen(['docs://a'], (...news) => heard.push(news), leaving.signal, ready);
    });
    for (const change of [{ uri: 'docs://b' }, 'tools', { uri: 'docs://a' }]) await mcp.announce(change);
    await until('the news', () => heard.length === 2);
    leaving.abort();
    await listening;
    expect(heard).toEqual([
      ['notifications/tools/list_changed', {}],
      ['notifications/resources/updated', { uri: 'docs://a' }],
    ]);
  });

  test('fails a listener whose stream breaks', async () => {
    const open = [];
    mcp.intercept = (_, response) => void open.push(response);
    const breakAll = () => open.map((response) => response.writableEnded || response.destroy());
    await expect(link.listen([], () => {}, signal, breakAll)).rejects.toThrow();
  });

  test('does not get a call again whose connection broke', async () => {
    const open = [];
    mcp.intercept = (_, response) => void open.push(response);
    mcp.answer = () => new Promise(() => open.map((response) => response.writableEnded || response.destroy()));
    await expect(call()).rejects.not.toBeInstanceOf(RpcError);
    expect(mcp.calls).toHaveLength(1);
  });

  test('cannot send the credential to another origin', async () => {
    await call();
    const seen = [];
    elsewhere.intercept = (request) => void seen.push(request.headers);
    mcp.intercept = (_, response) => response.writeHead(307, { location: elsewhere.url }).end();
    await expect(call()).rejects.toThrow(/redirect/i);
    expect(seen).toEqual([]);
  });

  test.each(['old', 'sse', 'new'].filter((next) => next !== generation))(
    'is followed when it turns %s',
    async (next) => {
      await call();
      mcp.generation = next;
      mcp.forgetSessions();
      await call();
      expect(mcp.calls.map((one) => one.generation)).toEqual(
        [generation, next].map((one) => one.replace('sse', 'old')),
      );
    },
  );
});

describe('the generation', () => {
  test('is the newer of two, and is found once for all users', async () => {
    mcp.generation = 'both';
    const methods = [];
    mcp.intercept = ({ headers }) => void methods.push(headers['mcp-method']);
    await call();
    link = links.of({ server, userId: 'bo' });
    await call();
    expect(methods).toEqual(['server/discover', 'tools/call', 'tools/call']);
  });

  test.each([
    ...[400, 401, 403, 404, 405, 500].map((status) => [status, (response) => response.writeHead(status).end()]),
    ['a page', (response) => response.writeHead(200, { 'content-type': 'text/html' }).end('<p>Hello')],
    ['an error', (response) => sendJson(response, 200, { id: 1, error: { code: -32601, message: 'No.' } })],
    ['an empty result', (response) => sendJson(response, 200, { id: 1, result: {} })],
    ['202', (response) => response.writeHead(202).end()],
    ['a reset', (response) => response.destroy()],
    ['silence', () => {}],
  ])('is the older if the probe meets %s and the handshake works', async (_, serve) => {
    mcp.generation = 'old';
    mcp.intercept = onMethod('server/discover', serve);
    expect(await revision()).toBe('2025-11-25');
  });

  test.each([
    [401, 'it refused the credential'],
    [503, 'it answered HTTP 503'],
  ])('is left open by a server that answers everything with %i', async (status, words) => {
    mcp.generation = 'both';
    mcp.intercept = (_, response) => response.writeHead(status).end();
    await expect(revision()).rejects.toThrow(words);
    mcp.intercept = () => false;
    expect(await revision()).toBe('2026-07-28');
  });

  test('is named if the gateway does not know it', async () => {
    const error = { code: -32022, message: 'Unsupported', data: { supported: ['2031-01-01'] } };
    mcp.intercept = (_, response) => sendJson(response, 400, { id: 1, error });
    await expect(call()).rejects.toThrow('does not know: 2031-01-01');
  });

  test('is not doubted for a call that fails with 500, which may have run', async () => {
    await revision();
    const methods = [];
    mcp.intercept = ({ headers }, response) => methods.push(headers['mcp-method']) && response.writeHead(500).end();
    await expect(call()).rejects.toThrow('HTTP 500');
    expect(methods).toEqual(['tools/call']);
  });
});

describe('a server with sessions', () => {
  beforeEach(() => {
    mcp.generation = 'old';
  });
  const asksAside = async (_, { name }, { askAside }) =>
    textResult(JSON.stringify((await askAside('elicitation/create', { ...FORM, message: name })).content));

  test('keeps the calls of one kind of client in one session, and is spared a stream that no one needs', async () => {
    const [both, methods] = [meeting(2), []];
    mcp.intercept = ({ method }) => void methods.push(method);
    await call();
    expect(methods).not.toContain('GET');
    mcp.answer = () => both().then(() => textResult(''));
    await Promise.all([call(answering()), call(answering())]);
    expect(new Set(mcp.calls.map(({ sessionId }) => sessionId)).size).toBe(2);
  });

  test("that asks on the session's stream is refused when in doubt, and then gets a session for each call", async () => {
    const callBoth = () => {
      const [come, go] = [meeting(2), meeting(2)];
      mcp.answer = (...args) => come().then(() => asksAside(...args).finally(go));
      return Promise.all(
        ['a', 'b'].map((name) => call(answering(name), { name }).then(said, (error) => error.message)),
      );
    };
    expect(await callBoth()).toEqual(Array(2).fill(expect.stringContaining('cannot tell which call')));
    expect(await callBoth()).toEqual(['{"name":"a","to":"a"}', '{"name":"b","to":"b"}']);
  });

  test("cannot put a cancelled call's question to the next call's client", async () => {
    const leaving = new AbortController();
    mcp.answer = () => new Promise(() => leaving.abort());
    await call({ ...answering('a'), signal: leaving.signal }).catch(() => {});
    mcp.answer = (name) => asksAside(name, { name: 'a' }, mcp.calls[0]);
    await expect(call(answering('b'))).rejects.toThrow('cannot tell which call');
  });

  test('that has no stream of its own is not listened to', async () => {
    mcp.intercept = ({ method }, response) => method === 'GET' && response.writeHead(405).end();
    await expect(link.listen(['docs://a'], () => {}, signal)).resolves.toBeUndefined();
  });
});

describe('a server of 2026-07-28', () => {
  const more = (requestState) => ({ resultType: 'input_required', requestState });
  const regional = (header) =>
    toolNamed('lookup', {
      inputSchema: { type: 'object', properties: { region: { type: 'string', 'x-mcp-header': header } } },
    });

  test('has its `input_required` handed to an asker that takes it', async () => {
    mcp.answer = async (_, __, { ask }) => textResult((await ask('elicitation/create', FORM)).action);
    const asker = { signal, capabilities: { elicitation: {} }, takesInputRequired: true };
    const { requestState, ...first } = await call(asker);
    expect(first).toMatchObject({ resultType: 'input_required', inputRequests: { question: { params: FORM } } });
    const params = { name: 'lookup', requestState, inputResponses: { question: { action: 'decline' } } };
    expect(await link.request('tools/call', params, asker)).toEqual(textResult('decline'));
  });

  test('gets its state back, though no one can be asked', async () => {
    mcp.answer = (_, __, { params }) => (params.requestState ? textResult(params.requestState) : more('half'));
    expect(said(await call())).toBe('half');
  });

  test('fails clearly with a question that no one can answer', async () => {
    await revision();
    const result = {
      resultType: 'input_required',
      inputRequests: { a: { method: 'elicitation/create', params: FORM } },
    };
    mcp.intercept = onMethod('tools/call', (response) => sendJson(response, 200, { id: 2, result }));
    await expect(call()).rejects.toThrow('a question for the user (elicitation/create), who cannot be asked');
  });

  test('cannot ask for ever', async () => {
    mcp.answer = () => ({ ...more('again'), inputRequests: { a: { method: 'elicitation/create', params: FORM } } });
    await expect(call(answering('a'))).rejects.toThrow('after 16 rounds');
    expect(mcp.calls).toHaveLength(16);
  });

  test('gets names and marked arguments in headers', async () => {
    await link.request('tools/call', { name: 'süß', arguments: { region: 'eu' } }, { signal }, regional('Region'));
    expect(mcp.calls[0].headers).toMatchObject({
      'mcp-protocol-version': '2026-07-28',
      'mcp-name': '=?base64?c8O8w58=?=',
      'mcp-param-region': 'eu',
    });
  });

  test('that refuses the headers of a tool that has changed gets those of the new definition', async () => {
    mcp.list = () => ({ tools: [regional('Zone')] });
    mcp.intercept = ({ headers }, response) =>
      headers['mcp-name'] && !headers['mcp-param-zone'] && sendJson(response, 400, { id: 2, error: { code: -32020 } });
    await call({}, { region: 'eu' });
    expect(mcp.calls.map(({ headers }) => headers['mcp-param-zone'])).toEqual(['eu']);
  });

  test('loses only the tool whose header is not valid', async () => {
    mcp.list = () => ({ tools: [regional('No good'), toolNamed('other')] });
    expect(await listTools(link, new SchemaRepairer())).toMatchObject({
      tools: [{ name: 'other' }],
      skipped: [{ name: 'lookup', reason: expect.stringContaining('x-mcp-header') }],
    });
  });

  test('cannot send more than 32 MB', async () => {
    mcp.intercept = onMethod('tools/call', (response) => sendJson(response, 200, { id: 'x'.repeat(33 << 20) }));
    await expect(call()).rejects.toThrow('larger than 32 MB');
  });
});

test('a server that keeps no sessions is asked again for its instructions, since nothing else shows a new release', async () => {
  let instructions = 'First.';
  mcp.generation = 'old';
  mcp.intercept = async (request, response) => {
    const server = new Server({ name: 'sessionless', version: '1' }, { instructions });
    const transport = new StreamableHTTPServerTransport({});
    await server.connect(transport);
    await transport.handleRequest(request, response);
    return true;
  };
  const told = async () => (await link.describe(signal)).instructions;
  expect(await told()).toBe('First.');
  instructions = 'Second.';
  const later = vi.spyOn(systemClock, 'uptime').mockReturnValue(systemClock.uptime() + 10_000);
  expect(await told().finally(() => later.mockRestore())).toBe('Second.');
});
