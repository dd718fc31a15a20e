import { once } from 'node:events';
import { beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { connectMcp, GENERATIONS, messagesOf, postMcp, startFront } from '../harness/mcp-clients.ts';
import { until } from '../harness/processes.ts';
import { createStack } from '../harness/stack.ts';
import { startMcp, textResult, toolNamed } from '../harness/tools.ts';

const inputSchema = { type: 'object', properties: { region: { type: 'string', 'x-mcp-header': 'Region' } } };
let stack, mcp, settings, replicas, front, ann;

function resetServer() {
  mcp.reset();
  mcp.list = () => ({ tools: [toolNamed('lookup', { inputSchema })] });
}

beforeAll(async () => {
  [stack, mcp] = await Promise.all([createStack('redis'), startMcp(['lookup'], { everything: true })]);
  resetServer();
  settings = { MCP_0_ID: 'docs', MCP_0_URL: mcp.url };
  replicas = [await stack.inProcess(settings), await stack.inProcess(settings)];
  front = await startFront(replicas);
  ann = await replicas[0].addUser('ann');
});
beforeEach(resetServer);

describe.each(GENERATIONS)('a client of the %s generation, across two replicas', (generation) => {
  test.each([
    ['/mcp', 'docs_lookup'],
    ['/mcp/servers/docs/', 'lookup'],
  ])('lists and calls at %s', async (route, name) => {
    const client = await connectMcp(generation, front.url + route, ann.key);
    expect((await client.listTools()).tools.map((tool) => tool.name)).toEqual([name]);
    expect(await client.call(name, { q: 1 })).toMatchObject(textResult('result of lookup {"q":1}'));
    expect(Math.min(...front.served)).toBeGreaterThan(0);
  });

  test("hears a call's progress, and its cancellation reaches the server", async () => {
    mcp.answer = (_name, _input, { progress, signal }) => progress({ progress: 1 }).then(() => once(signal, 'abort'));
    const [client, cancel] = [await connectMcp(generation, `${front.url}/mcp`, ann.key), new AbortController()];
    const options = { signal: cancel.signal, onprogress: () => cancel.abort(new Error('enough')) };
    await expect(client.call('docs_lookup', {}, options)).rejects.toThrow('enough');
    await until('the cancellation', () => mcp.calls[0].signal.aborted);
  });

  test('hears of a resource that it watches', async () => {
    const [client, uri] = [await connectMcp(generation, `${front.url}/mcp`, ann.key), 'docs://readme'];
    await (generation === 'old' ? client.subscribeResource({ uri }) : client.listen({ resourceSubscriptions: [uri] }));
    await mcp.announce({ uri });
    await until('the update', () => client.heard.some(({ params }) => params?.uri === uri));
  });
});

test("an old session's log level, its answers and its end hold on the other replica", async () => {
  mcp.answer = async (_name, _input, { log, ask }) => {
    for (const level of ['info', 'error']) await log(level, level);
    return textResult((await ask('roots/list')).roots[0].uri);
  };
  const client = await connectMcp('old', `${front.url}/mcp`, ann.key, {
    roots: () => ({ roots: [{ uri: 'file:///a' }] }),
  });
  await client.setLoggingLevel('warning');
  for (const _ of replicas) expect(await client.call('docs_lookup')).toMatchObject(textResult('file:///a'));
  expect(client.heard.flatMap(({ params }) => params?.data ?? [])).toEqual(['error', 'error']);
  const headers = { 'mcp-session-id': client.transport.sessionId };
  await client.transport.terminateSession();
  for (const { url } of replicas)
    expect((await postMcp('old', `${url}/mcp`, ann.key, 'ping', {}, { headers })).status).toBe(404);
});

test('a call whose headers differ from the arguments that they repeat is not run', async () => {
  const call = (headers) =>
    postMcp(
      'new',
      `${front.url}/mcp`,
      ann.key,
      'tools/call',
      { name: 'docs_lookup', arguments: { region: 'é' } },
      { headers },
    );
  for (const headers of [{}, { 'mcp-param-region': 'e' }]) {
    const response = await call(headers);
    expect([response.status, (await response.json()).error.code, mcp.calls]).toEqual([400, -32020, []]);
  }
  expect((await call({ 'mcp-param-region': '=?base64?w6k=?=' })).status).toBe(200);
});

test('a caller without a key is told that signing in is no use, wherever the client looks', async () => {
  const response = await postMcp('old', `${front.url}/mcp`, undefined, 'ping');
  expect([response.status, response.headers.get('www-authenticate')]).toEqual([
    401,
    expect.stringContaining('no OAuth'),
  ]);
  const register = await fetch(`${front.url}/register`, { method: 'POST' });
  expect((await register.json()).error_description).toContain('gateway key');
  expect((await postMcp('old', `${front.url}/mcp/servers/none`, ann.key, 'tools/list')).status).toBe(404);
});

test('a shutdown ends listening streams at once, and waits for a call; rate_limit lets a client start', async () => {
  const gateway = await stack.server({ ...settings, RATE_LIMIT: 1, SHUTDOWN_GRACE: '30s' });
  const [url, release] = [`${gateway.url}/mcp`, new AbortController()];
  const starts = await Promise.all(Array.from({ length: 10 }, () => postMcp('new', url, ann.key, 'tools/list')));
  expect(starts.map(({ status }) => status)).toEqual(Array(10).fill(200));
  mcp.answer = () => once(release.signal, 'abort').then(() => textResult('late'));
  const stream = await fetch(url, {
    headers: { authorization: `Bearer ${ann.key}`, 'mcp-protocol-version': '2025-11-25' },
  });
  const call = postMcp('old', url, (await gateway.addUser('bob')).key, 'tools/call', { name: 'docs_lookup' });
  await until('the call', () => mcp.calls[0]);
  expect((await gateway.metrics()).value('mcp_listening_streams')).toBe(1);
  const exited = gateway.stop();
  await stream.text();
  release.abort();
  expect(await messagesOf(await call)).toMatchObject([{ result: textResult('late') }]);
  expect(await exited).toBe(0);
});
