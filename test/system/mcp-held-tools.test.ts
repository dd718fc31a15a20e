import { beforeAll, beforeEach, expect, test } from 'vitest';
import { API_NAMES, APIS, post } from '../harness/apis.ts';
import { DIRECTIONS, TARGETS, targetSettings } from '../harness/directions.ts';
import { userSays } from '../harness/gemini.ts';
import { ADMIN_KEY, configFile, createStack } from '../harness/stack.ts';
import { call, inTurn, startMcp, text, thinking } from '../harness/tools.ts';

const [SEARCH, READ, OWN, FOREIGN] = ['bmcp_docs_search', 'bmcp_docs_read', 'mcp__x__docs_search', 'mcp__git__push'];
const ENDPOINT = 'https://ai.example.com/mcp';
const { messages, responses } = APIS;

let stack;
let mcp;
const gateways = {};
beforeAll(async () => {
  stack = await createStack('redis');
  mcp = await startMcp(['read', 'search']);
  const mcp_servers = [
    { id: 'docs', url: mcp.url },
    { id: 'asked', url: mcp.url, inject: false },
  ];
  const CONFIG = configFile({ providers: targetSettings(stack.upstream), mcp_servers });
  const settings = { CONFIG, ACCESS_URL: 'https://ai.example.com', ENCRYPTION_KEY: 'e'.repeat(64) };
  for (const policy of ['allow', 'strip', 'refuse'])
    gateways[policy] = await stack.inProcess({ ...settings, CLIENT_MCP_TOOLS: policy });
});
beforeEach(() => {
  stack.upstream.reset();
  mcp.reset();
});

const sent = () => stack.upstream.calls.at(-1);
const toolsSent = () =>
  sent()
    .raw.toString()
    .match(/\bb?mcp_[\w-]+_(search|read|push)\b/g) ?? [];
const offering = (api, names, more) => APIS[api].request('Hi', { tools: names.map(APIS[api].tool), ...more });
const send = (policy, api, body, options) => post(gateways[policy], api, ADMIN_KEY, body, options);
const sendGemini = (policy, ...names) =>
  fetch(`${gateways[policy].url}/messages/v1beta/models/${TARGETS.messages.model}:generateContent`, {
    method: 'POST',
    headers: { 'x-goog-api-key': ADMIN_KEY },
    body: JSON.stringify({
      contents: [userSays('Hi')],
      tools: [{ functionDeclarations: names.map((name) => ({ name })) }],
    }),
  });

test.each([...API_NAMES.map((api) => ({ from: api, to: api })), ...DIRECTIONS])(
  'a tool from the endpoint is not injected as well, from $from to $to',
  async ({ from, to }) => {
    await send('allow', from, offering(from, [OWN, 'read'], { model: TARGETS[to].model }), { provider: to });
    expect(toolsSent()).toEqual([READ, OWN]);
  },
);

test("nor is it on Gemini's API, where the policy spares it too, and the record has the count", async () => {
  const { metadata } = await stack.stored(await sendGemini('strip', 'mcp_x_docs_search', 'mcp_git_push'));
  expect(toolsSent()).toEqual([READ, 'mcp_x_docs_search']);
  expect(metadata).toMatchObject({ tools_offered: 1, tools_at_client: 1, client_mcp_tools_stripped: 1 });
  expect(metadata).not.toHaveProperty('tools_left_out');
});

test('a client may say that it uses the endpoint', async () => {
  await send('allow', 'chat', undefined, { headers: { 'X-AIBridge-Mcp-Endpoint': 'true' } });
  expect(toolsSent()).toEqual([]);
});

test('a conversation that gains the endpoint keeps its hidden rounds, and may call a tool as it did before', async () => {
  stack.upstream.answer = inTurn([thinking('Look.'), call(SEARCH)], [text('One.')], [call(SEARCH)], [text('Two.')]);
  const client = messages.client(gateways.allow.url, ADMIN_KEY);
  const first = await messages.ask(client, offering('messages', ['read']));
  const second = await messages.ask(client, { ...first.next('More'), tools: ['read', OWN].map(messages.tool) });
  expect([
    second.text,
    sent()
      .raw.toString()
      .match(/result of search/g).length,
  ]).toEqual(['Two.', 2]);
  expect(sent().body.tools.map(({ name }) => name)).toEqual([READ, 'read', OWN]);
});

test('a thread is created without them, and may go on to refer to them where others are stripped', async () => {
  const { beta } = messages.client(gateways.strip.url, ADMIN_KEY);
  const betas = ['message-threads-2026-08-12'];
  stack.upstream.answer = inTurn([call('read', {}, 'toolu_1')], [text('Done.')]);
  const tools = [messages.tool('read'), { ...messages.tool(OWN), defer_loading: true }];
  const { id } = await beta.messages.create(messages.request('Hi', { tools, betas, thread: { type: 'create' } }));
  expect(toolsSent()).toEqual([READ, OWN]);
  const content = [OWN, FOREIGN].map((tool_name) => ({ type: 'tool_reference', tool_name }));
  const thread = { type: 'continue', previous_message_id: id };
  await beta.messages.create(
    messages.request([{ type: 'tool_result', tool_use_id: 'toolu_1', content }], { betas, thread }),
  );
  expect(toolsSent()).toEqual([OWN]);
});

test.each(API_NAMES)("on %s, the policy spares the endpoint's tools and catches the others", async (api) => {
  const own = [OWN, 'mcp__y__asked_read'];
  await send('strip', api, offering(api, [...own, FOREIGN, 'mcp__docs__read']));
  expect(toolsSent()).toEqual([READ, ...own]);
  expect((await send('refuse', api, offering(api, own))).status).toBe(200);
  const refused = await (await send('refuse', api, offering(api, [...own, FOREIGN]))).json();
  expect(refused.error.message).toMatch(`your client: ${FOREIGN}. The gateway's own are allowed`);
});

test("a namespace of the endpoint's tools is spared, and one of another server's is not", async () => {
  const namespace = (name, tool) => ({ type: 'namespace', name, description: '', tools: [responses.tool(tool)] });
  const tools = [namespace('mcp__x', 'docs_search'), namespace('mcp__git', 'search')];
  await send('strip', 'responses', responses.request('Hi', { tools }));
  expect(sent().body.tools.map(({ name }) => name)).toEqual([READ, 'mcp__x']);
});

test('a provider may be told to call the endpoint itself, and no other server', async () => {
  const urls = { ours: ENDPOINT, [OWN]: `${ENDPOINT}.example.org` };
  const tools = Object.entries(urls).map(([server_label, server_url]) => ({ type: 'mcp', server_label, server_url }));
  await send('strip', 'responses', responses.request('Hi', { tools }));
  expect(sent().body.tools).toEqual([tools[0]]);

  const mcp_servers = Object.entries(urls).map(([name, url]) => ({ type: 'url', name, url }));
  const toolsets = mcp_servers.map(({ name }) => ({ type: 'mcp_toolset', mcp_server_name: name }));
  await send('strip', 'messages', messages.request('Hi', { mcp_servers, tools: toolsets }));
  expect([sent().body.mcp_servers, sent().body.tools]).toEqual([[mcp_servers[0]], [toolsets[0]]]);
});

test('connect adds the endpoint with no key, as a comment where the text is for a shell, unless told not to', async () => {
  const { url } = gateways.allow;
  const print = (...flags) => stack.cli(['connect', 'claude-code', '--url', url, ...flags]);
  const [plain, without] = await Promise.all([print(), print('--no-mcp')]);
  expect(plain.stdout.slice(without.stdout.length)).toMatch(
    new RegExp(`^#.*\\n# claude mcp add .* aibridge ${url}/mcp .*\\n$`),
  );
  expect(without.stdout).not.toMatch(/mcp/i);
  expect((await gateways.allow.api('GET', '/me')).body.mcp).toEqual({ all_injected: false });
});
