import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { API_NAMES, APIS, post } from '../harness/apis.ts';
import { compiled } from '../harness/compiled.ts';
import { connectMcp, GENERATIONS } from '../harness/mcp-clients.ts';
import { freePort, launch, ROOT, until } from '../harness/processes.ts';
import { ADMIN_KEY, createStack } from '../harness/stack.ts';
import { call, inTurn, offeredNames, startMcp, text, toolNamed } from '../harness/tools.ts';

let stack;
let upstream;
beforeAll(async () => {
  stack = await createStack('redis');
  upstream = stack.upstream;
});
beforeEach(() => upstream.reset());

const sentLast = () => upstream.calls.at(-1).raw.toString();
const statusOf = async (gateway) => (await gateway.api('GET', '/mcp/servers')).body.results;

async function offered(gateway, api = 'chat') {
  upstream.reset();
  expect((await post(gateway, api, ADMIN_KEY)).status).toBe(200);
  return offeredNames(upstream.calls[0]);
}

/** Has the model call a tool, and returns the request that carries its result. */
async function callThrough(gateway, name, input, { key = ADMIN_KEY, api = 'chat' } = {}) {
  upstream.answer = inTurn([call(name, input)], [text('Done.')]);
  expect(await (await post(gateway, api, key)).text()).toContain('Done.');
  return sentLast();
}

describe.each([
  ['streamableHttp', '/mcp'],
  ['sse', '/sse'],
])('the reference server over %s', (transport, endpoint) => {
  const program = createRequire(import.meta.url).resolve('@modelcontextprotocol/server-everything/dist/index.js');

  test('is listed and called on every API, also after it restarts', async () => {
    const port = await freePort();
    const start = async () => {
      const child = launch(
        process.execPath,
        ['--import', compiled(path.join(ROOT, 'test/harness/loopback-only.ts')), program, transport],
        { PORT: port },
      );
      await child.prints(/on port/);
      return child;
    };
    const server = await start();
    const gateway = await stack.server({ MCP_0_ID: 'all', MCP_0_URL: `http://127.0.0.1:${port}${endpoint}` });
    await gateway.prints(/listed MCP tools/);
    for (const api of API_NAMES) {
      expect(await offered(gateway, api)).toEqual(expect.arrayContaining(['bmcp_all_echo', 'bmcp_all_get-tiny-image']));
      expect(await callThrough(gateway, 'bmcp_all_get-sum', { a: 20, b: 22 }, { api })).toContain('is 42');
    }
    expect(await callThrough(gateway, 'bmcp_all_get-tiny-image', {}, { api: 'messages' })).toContain(
      '"media_type":"image/png"',
    );
    expect(await callThrough(gateway, 'bmcp_all_get-resource-links', { count: 1 })).toContain('Resource: ');

    // It lists this tool only to a client that can answer its question.
    const asking = 'all_trigger-elicitation-request';
    const elicitation = () => ({ action: 'accept', content: { name: 'Ann of the answer' } });
    const namesAt = async (client) => (await client.listTools()).tools.map(({ name }) => name);
    for (const generation of GENERATIONS) {
      const able = await connectMcp(generation, `${gateway.url}/mcp/`, ADMIN_KEY, { elicitation });
      const unable = await connectMcp(generation, `${gateway.url}/mcp/`, ADMIN_KEY);
      expect(JSON.stringify(await able.call(asking))).toContain('Ann of the answer');
      expect((await namesAt(able)).filter((name) => name !== asking)).toEqual(await namesAt(unable));
      expect(await namesAt(able)).toContain(asking);
      await Promise.all([able.close(), unable.close()]);
    }
    expect(await offered(gateway)).not.toContain(`bmcp_${asking}`);
    expect(await callThrough(gateway, 'bmcp_all_get-sum', { a: 'x' })).toContain('Error: ');

    await server.stop('SIGKILL');
    expect(await callThrough(gateway, 'bmcp_all_echo', { message: 'down' })).toContain(
      'Error: The MCP server all failed',
    );
    await start();
    expect(await callThrough(gateway, 'bmcp_all_echo', { message: 'back' })).toContain('Echo: back');
  });
});

test('tools are paged, filtered, mended, named and ordered, and listed once', async () => {
  const [first, second] = [await startMcp(), await startMcp(['c'])];
  const long = `get.${'very_'.repeat(20)}long`;
  const pages = {
    undefined: {
      tools: [toolNamed('get_z'), toolNamed('set_a'), toolNamed('get_secret'), toolNamed(long)],
      nextCursor: 'two',
    },
    two: {
      tools: [
        toolNamed('get_z'),
        toolNamed('get_either', {
          inputSchema: { anyOf: [{ properties: { a: {} } }, { properties: { b: {} } }] },
          outputSchema: 7,
        }),
        toolNamed('get_text', { inputSchema: { type: 'string' } }),
        toolNamed('get_c'),
      ],
      nextCursor: 'two',
    },
  };
  first.list = (cursor) => pages[cursor];
  const file = path.join(stack.home, 'mcp.yaml');
  fs.writeFileSync(
    file,
    `mcp_servers:\n  - id: a\n    url: ${first.url}\n    tool_allow_regex: ^get\n    tool_deny_regex: secret\n`,
  );
  const gateway = await stack.server({ CONFIG: file }, ['--mcp-0-id', 'a_get', `--aibridge-mcp-0-url=${second.url}`]);

  const names = await offered(gateway);
  expect(names).toEqual([
    expect.stringMatching(/^bmcp_a_get_very_\w+_[\da-f]{8}$/),
    'bmcp_a_get_c',
    'bmcp_a_get_either',
    'bmcp_a_get_z',
    expect.stringMatching(/^bmcp_a_get_c_[\da-f]{8}$/),
  ]);
  expect(await callThrough(gateway, names[0], {})).toContain(`result of ${long}`);
  expect(await callThrough(gateway, names[4], {})).toContain('result of c ');
  expect(first.lists.map(({ cursor }) => cursor)).toEqual([undefined, 'two']);

  const { stdout, stderr } = await stack.cli(['mcp', 'list', '--url', gateway.url]);
  expect(stdout).toMatch(/^a +http\S+ +none +ready +4$/m);
  expect(stderr).toBe('a: the tool get_text is left out, because its input is not an object.\n');
  expect((await stack.cli(['mcp', 'tools', 'a', '--url', gateway.url])).stdout).toMatch(
    /^bmcp_a_get_z +The tool get_z\.$/m,
  );
});

test('a server that fails keeps its last good list on offer, and a changed list is picked up', async () => {
  const mcp = await startMcp(['old']);
  const gateway = await stack.inProcess({ MCP_0_ID: 'a', MCP_0_URL: mcp.url, MCP_REFRESH_INTERVAL: '50ms' });
  expect(await offered(gateway)).toEqual(['bmcp_a_old']);
  mcp.intercept = (_, response) => response.writeHead(503).end('Maintenance');
  await until('the failure', async () => (await statusOf(gateway))[0].state === 'stale');
  expect(await offered(gateway)).toEqual(['bmcp_a_old']);
  mcp.reset();
  mcp.list = () => ({ tools: [toolNamed('new')] });
  await until('the new list', async () => (await offered(gateway))[0] === 'bmcp_a_new');
});

test('a server that is down or never answers fails no request and hides no other, and joins when it can', async () => {
  const [slow, good] = [await startMcp(['late']), await startMcp()];
  let answer;
  const held = new Promise((resolve) => (answer = resolve));
  slow.intercept = () => held;
  const gateway = await stack.inProcess({
    ...{ MCP_0_ID: 'down', MCP_0_URL: `http://127.0.0.1:${await freePort()}/mcp` },
    ...{ MCP_1_ID: 'slow', MCP_1_URL: slow.url, MCP_2_ID: 'good', MCP_2_URL: good.url },
  });
  expect(await offered(gateway)).toEqual(['bmcp_good_lookup']);
  expect(await statusOf(gateway)).toMatchObject([
    { state: 'unavailable', error: expect.stringContaining('ECONNREFUSED') },
    { state: 'unavailable' },
    { state: 'ready' },
  ]);
  answer(false);
  await until('the late list', async () => (await offered(gateway)).includes('bmcp_slow_late'));
});

test('a fixed token is sent and never shown; users have sessions of their own, which are renewed once they expire', async () => {
  const mcp = await startMcp();
  const gateway = await stack.server({
    MCP_0_ID: 'a',
    MCP_0_URL: `${mcp.url}?key=in-the-query`,
    MCP_0_TOKEN: 'fixed-token',
  });
  const { key } = await gateway.addUser('second');
  for (const options of [{}, {}, { key }]) await callThrough(gateway, 'bmcp_a_lookup', {}, options);
  const [one, again, another] = mcp.calls.map(({ sessionId }) => sessionId);
  expect([again === one, another === one, mcp.calls[0].credential]).toEqual([true, false, 'Bearer fixed-token']);

  mcp.forgetSessions();
  upstream.answer = inTurn([call('bmcp_a_lookup', { n: 1 }), call('bmcp_a_lookup', { n: 2 })], [text('Done.')]);
  await post(gateway, 'chat', ADMIN_KEY);
  expect([mcp.calls.length, sentLast().match(/result of/g).length]).toEqual([5, 2]);

  mcp.intercept = ({ headers, url }, response) =>
    response.writeHead(500).end(`Bad ${headers.authorization} at ${url}: ${url.split('=')[1]}`);
  const failed = await callThrough(gateway, 'bmcp_a_lookup', {});
  expect(failed).toContain('Bad Bearer [secret]');
  const records = await until(
    'the records',
    async () =>
      (await stack.sql(`select from aibridge_tool_usages where invocation_error like '%Bad Bearer%'`)).length &&
      stack.sql('select * from aibridge_tool_usages'),
  );
  expect(JSON.stringify([failed, records, await statusOf(gateway), gateway.stderr])).not.toMatch(
    /fixed-token|in-the-query/,
  );
});

test("the gateway's own tools tell a model its caller's usage, and nobody else's", async () => {
  const gateway = await stack.inProcess({ USAGE_TOOLS: 'true' });
  const [{ key }, stranger] = [await gateway.addUser('curious'), await gateway.addUser('stranger')];
  await stack.stored(await post(gateway, 'messages', key));
  await stack.stored(await post(gateway, 'chat', stranger.key, APIS.chat.request('Hi', { model: 'strangers-model' })));
  const resultOf = async (tool, input) =>
    JSON.parse(await callThrough(gateway, `bmcp_aibridge_${tool}`, input, { key })).messages.at(-1).content;

  for (const name of ['curious', 'stranger'])
    await gateway.api('PUT', `/users/${name}/budget`, { usd: 9, period: 'day' });
  // The request that asks may be on the record by then, or not yet.
  const { models, budgets } = JSON.parse(await resultOf('my_usage', {}));
  expect(budgets).toMatchObject([{ name: 'curious', usd: 9, source: 'own' }]);
  expect(models.filter(({ model }) => model !== 'gpt-4.1')).toMatchObject([
    { model: 'claude-haiku-4-5', requests: 1, input_tokens: 100, output_tokens: 20, cost_usd: 0.0002 },
  ]);
  const recent = await resultOf('my_recent_requests', { limit: 50 });
  expect([recent.includes('claude-haiku-4-5'), recent.includes('strangers-model')]).toEqual([true, false]);
  expect(await resultOf('my_usage', { user: 'stranger' })).toMatch(/^Error: .*user/);
});
