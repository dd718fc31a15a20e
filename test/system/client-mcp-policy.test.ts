import { beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { APIS, post } from '../harness/apis.ts';
import { ADMIN_KEY, createStack } from '../harness/stack.ts';
import { call, inTurn, startMcp } from '../harness/tools.ts';

let stack;
const gateways = {};
beforeAll(async () => {
  stack = await createStack('redis');
  for (const policy of ['allow', 'strip', 'refuse'])
    gateways[policy] = await stack.inProcess({ CLIENT_MCP_TOOLS: policy });
});
beforeEach(() => stack.upstream.reset());

const MARKER = { cache_control: { type: 'ephemeral' } };
const { messages, chat, responses } = APIS;
const namespace = (name, ...tools) => ({ type: 'namespace', name, tools });
const inInput = (...tools) => ({
  input: [
    { type: 'additional_tools', tools },
    { role: 'user', content: 'Hi' },
  ],
});

const DEFERRED = { ...messages.tool('mcp__git__push'), defer_loading: true };
const reference = (tool_name) => ({ type: 'tool_reference', tool_name });
const change = (type, tool) => ({ type, tool });
const after = (...more) => [{ role: 'user', content: 'Hi' }, ...more];
const searched = (...content) =>
  after(
    { role: 'assistant', content: [{ type: 'tool_use', id: 'search', name: 'read', input: {} }] },
    { role: 'user', content: [{ type: 'tool_result', tool_use_id: 'search', content }] },
  );
const searchedByProvider = (...tool_references) =>
  after(
    {
      role: 'assistant',
      content: [
        { type: 'tool_search_tool_result', content: { type: 'tool_search_tool_search_result', tool_references } },
      ],
    },
    { role: 'user', content: 'Go on' },
  );
const allowing = (...names) => ({
  type: 'allowed_tools',
  allowed_tools: { mode: 'auto', tools: names.map((name) => ({ type: 'function', function: { name } })) },
});

describe.each([
  [
    'messages',
    'mcp__git__push',
    {
      tools: [messages.tool('read'), DEFERRED],
      messages: searched(reference('read'), { ...reference(DEFERRED.name), ...MARKER }),
    },
    { tools: [messages.tool('read')], messages: searched({ ...reference('read'), ...MARKER }) },
  ],
  [
    'messages',
    'mcp__git__push',
    { tools: [messages.tool('read'), DEFERRED], messages: searched(reference(DEFERRED.name)) },
    { tools: [messages.tool('read')], messages: searched({ type: 'text', text: expect.stringContaining('No tool') }) },
  ],
  [
    'messages',
    'remote',
    {
      mcp_servers: [{ type: 'url', name: 'remote' }],
      tools: [messages.tool('remote_own')],
      messages: searchedByProvider(reference('remote_own'), reference('remote_lookup')),
    },
    { tools: [messages.tool('remote_own')], messages: searchedByProvider(reference('remote_own')) },
  ],
  [
    'messages',
    'mcp__git__push',
    {
      messages: after(
        { role: 'system', content: [change('tool_addition', { type: 'tool_definition', definition: DEFERRED })] },
        {
          role: 'system',
          output_config: { effort: 'low' },
          content: [
            change('tool_removal', { type: 'tool_reference', name: DEFERRED.name }),
            change('tool_addition', { type: 'mcp_toolset_reference', server_name: 'remote' }),
          ],
        },
      ),
    },
    { messages: after({ role: 'system', output_config: { effort: 'low' } }) },
  ],
  [
    'chat',
    'mcp__git__push',
    { tools: [chat.tool('read'), chat.tool('mcp__git__push')], tool_choice: allowing('read', 'mcp__git__push') },
    { tools: [chat.tool('read')], tool_choice: allowing('read') },
  ],
  [
    'responses',
    'remote',
    {
      tools: [
        { type: 'tool_search' },
        { type: 'mcp', server_label: 'remote', defer_loading: true },
        namespace('git', responses.tool('mcp__a__b')),
        responses.tool('read'),
      ],
      input: after(
        { type: 'mcp_list_tools', server_label: 'remote', tools: [] },
        { type: 'mcp_approval_request', id: 'asked', server_label: 'remote' },
        { type: 'mcp_approval_response', approval_request_id: 'asked', approve: true },
        { type: 'mcp_call', server_label: 'remote', approval_request_id: 'asked', output: 'found' },
      ),
    },
    { tools: [responses.tool('read')], input: after({ type: 'mcp_call', server_label: 'remote', output: 'found' }) },
  ],
  [
    'messages',
    'mcp__git__push',
    { tools: [messages.tool('read'), { ...messages.tool('mcp__git__push'), ...MARKER }] },
    { tools: [{ ...messages.tool('read'), ...MARKER }] },
  ],
  [
    'messages',
    'remote',
    { mcp_servers: [{ type: 'url', name: 'remote' }], tools: [{ type: 'mcp_toolset', mcp_server_name: 'remote' }] },
    {},
  ],
  [
    'chat',
    'mcp__git__push',
    { tools: [chat.tool('mcp__git__push')], tool_choice: 'auto', parallel_tool_calls: true },
    {},
  ],
  [
    'responses',
    'remote',
    { tools: [{ type: 'mcp', server_label: 'remote' }, responses.tool('read')] },
    { tools: [responses.tool('read')] },
  ],
  [
    'responses',
    'mcp__git',
    inInput(
      namespace('mcp__git', responses.tool('push')),
      namespace('functions', responses.tool('read'), responses.tool('mcp__a__b')),
    ),
    inInput(namespace('functions', responses.tool('read'))),
  ],
])('%s with %s', (api, name, given, stripped) => {
  const body = APIS[api].request('Hi', given);

  test('is relayed as it is when allowed', async () => {
    await post(gateways.allow, api, ADMIN_KEY, body);
    expect(stack.upstream.calls[0].raw.toString()).toBe(JSON.stringify(body));
  });

  test('loses them, and stays valid, when stripped', async () => {
    const row = await stack.stored(await post(gateways.strip, api, ADMIN_KEY, body));
    expect(stack.upstream.calls[0].body).toEqual(APIS[api].request('Hi', stripped));
    expect(row).toMatchObject({ status: 'completed', metadata: { client_mcp_tools_stripped: expect.any(Number) } });
  });

  test('gets 403 with their names when refused', async () => {
    const response = await post(gateways.refuse, api, ADMIN_KEY, body);
    expect([response.status, (await response.json()).error.message, stack.upstream.calls]).toEqual([
      403,
      expect.stringContaining(name),
      [],
    ]);
  });
});

test('a request that forces such a tool cannot be stripped, and one without any is not refused', async () => {
  const forced = chat.request('Hi', {
    tools: [chat.tool('mcp__a__b')],
    tool_choice: { type: 'function', function: { name: 'mcp__a__b' } },
  });
  for (const body of [forced, { ...forced, tool_choice: 'required' }])
    expect((await post(gateways.strip, 'chat', ADMIN_KEY, body)).status).toBe(403);
  expect(
    (await post(gateways.refuse, 'chat', ADMIN_KEY, chat.request('Hi', { tools: [chat.tool('read')] }))).status,
  ).toBe(200);
});

test("the client's options for tool use outlast its stripped tools, and govern the injected ones", async () => {
  const mcp = await startMcp();
  const gateway = await stack.server({ CLIENT_MCP_TOOLS: 'strip', MCP_0_ID: 'docs', MCP_0_URL: mcp.url });
  stack.upstream.answer = inTurn([call('bmcp_docs_lookup')]);
  const options = { tool_choice: 'none', parallel_tool_calls: false };
  await post(gateway, 'chat', ADMIN_KEY, chat.request('Hi', { tools: [chat.tool('mcp__a__b')], ...options }));
  expect([stack.upstream.calls, mcp.calls]).toMatchObject([[{ body: options }], []]);
});
