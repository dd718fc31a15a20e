import { beforeAll, beforeEach, expect, test } from 'vitest';
import { APIS, post } from '../harness/apis.ts';
import { connectMcp, GENERATIONS, postMcp } from '../harness/mcp-clients.ts';
import { until } from '../harness/processes.ts';
import { ADMIN_KEY, createStack } from '../harness/stack.ts';
import { call, inTurn, startMcp, text, textResult } from '../harness/tools.ts';
import { PROVIDER_KEY } from '../harness/upstream.ts';

/** Of no known form, and too plain to be masked as one of the gateway's own secrets. */
const SERVER_TOKEN = 'servertoken';

let stack;
let mcp;
let first;
let second;
let user;
let users = 0;

beforeAll(async () => {
  [stack, mcp] = await Promise.all([createStack('redis'), startMcp(['lookup', 'drop'], { everything: true })]);
  const settings = {
    MCP_0_ID: 'docs',
    MCP_0_URL: `${mcp.url}?tenant=1`,
    MCP_0_TOKEN: SERVER_TOKEN,
    MCP_0_TOOL_DENY_REGEX: 'drop',
    USAGE_TOOLS: true,
    USER_MAX_CONCURRENCY: 1,
    TOKEN_LIMIT: 10,
  };
  first = await stack.inProcess(settings);
  second = await stack.inProcess({ ...settings, RECORDERS: 0, RECORD_CONTENT: 'none' });
});

beforeEach(async () => {
  mcp.reset();
  stack.upstream.answer = inTurn([text('Hello.')]);
  user = await first.addUser(`user${++users}`);
});

const connect = (gateway, generation = 'new', more = {}) =>
  connectMcp(generation, `${gateway.url}/mcp`, user.key, more);
const get = async (route) => (await first.api('GET', route, undefined, user.key)).body;
const askModel = (gateway, more) => post(gateway, 'messages', user.key, APIS.messages.request('Hi', more));

/** The user's calls, oldest first, once that many have ended. */
const recorded = (count) =>
  until('the calls', async () => {
    const { results } = await get('/interceptions?provider=mcp');
    return results.filter(({ ended_at }) => ended_at).length === count && results.reverse();
  });

test.each(GENERATIONS)('a call in the %s generation is in Postgres while it runs, masked', async (generation) => {
  let whileRunning;
  mcp.answer = async () => {
    whileRunning = await until('its start', async () => (await get('/interceptions')).results[0]);
    return { ...textResult(`Refused ${SERVER_TOKEN}.`), isError: true };
  };
  const result = await (await connect(first, generation)).call('docs_lookup', { q: PROVIDER_KEY });
  expect([mcp.calls[0].input, result.content]).toEqual([{ q: PROVIDER_KEY }, [text('Refused [secret].')]]);
  const row = { tool: 'lookup', server_url: mcp.url, input: '{"q":"[masked]"}', injected: false };
  expect(whileRunning).toMatchObject({ provider: 'mcp', status: 'in_progress', tool_usages: [row] });
  expect(await recorded(1)).toMatchObject([
    { status: 'failed', api_key_id: user.keyId, tool_usages: [{ ...row, invocation_error: 'Refused [secret].' }] },
  ]);
});

test('reports count calls under the provider mcp, with no cost and nothing unpriced', async () => {
  const client = await connect(first);
  await client.call('docs_lookup');
  await client.call('docs_drop');
  await client.readResource({ uri: 'docs://pages/salaries' });
  const calls = await recorded(3);
  expect(calls.map(({ metadata, tool_usages }) => [metadata.denial, tool_usages[0]?.tool])).toEqual([
    [undefined, 'lookup'],
    ['server_pattern', 'drop'],
    [undefined, undefined],
  ]);
  const totals = { requests: 3, failed: 1, cost_usd: 0, unpriced_rounds: 0 };
  expect((await get('/usage?group_by=provider')).results).toMatchObject([{ provider: 'mcp', ...totals }]);
  expect((await get('/sessions')).results).toMatchObject([{ provider: 'mcp', ...totals }]);
  expect((await get('/interceptions?search=salaries')).results).toMatchObject([{ id: calls[2].id }]);
  expect((await get('/interceptions?request_kind=tool_call')).results).toHaveLength(2);
  const headers = { authorization: `Bearer ${user.key}` };
  const asCoder = await fetch(`${first.url}/api/v2/aibridge/interceptions?q=provider:mcp`, { headers });
  expect(await asCoder.json()).toMatchObject({ count: 3 });
  expect((await client.call('aibridge_my_recent_requests')).content).toEqual([text('[]')]);
  expect((await first.metrics()).value('interceptions_total', { provider: 'mcp' })).toBeUndefined();

  const shown = await stack.cli(['interceptions', 'show', calls[1].id], { URL: first.url, TOKEN: ADMIN_KEY });
  expect(shown.stdout).toMatch(/^Server +docs at http.*^Outcome +denied: server_pattern$/ms);
});

test('neither record_content: none nor an erasure leaves what was asked for', async () => {
  mcp.answer = () => ({ ...textResult('private'), isError: true });
  for (const gateway of [first, second]) {
    const client = await connect(gateway);
    await client.call('docs_lookup', { q: 'private' });
    await client.getPrompt({ name: 'docs_greet', arguments: { who: 'private' } });
  }
  const holding = async () => (await recorded(4)).map((one) => JSON.stringify(one).includes('private'));
  expect(await holding()).toEqual([true, true, false, false]);
  await first.api('POST', `/users/${user.username}/erase`, {});
  expect(await holding()).toEqual([false, false, false, false]);
});

test("calls and model requests share a user's slots across replicas", async () => {
  const callSecond = () => postMcp('new', `${second.url}/mcp`, user.key, 'tools/call', { name: 'docs_lookup' });
  let refused;
  mcp.answer = async () => {
    refused = [await askModel(second), await callSecond()];
    return textResult('ok');
  };
  await (await connect(first)).call('docs_lookup');
  expect(refused.map(({ status, headers }) => [status, headers.get('retry-after')])).toEqual(Array(2).fill([429, '1']));
  expect((await askModel(second)).status).toBe(200);
  const counted = async () => (await get('/refusals?reason=concurrency_limit')).results[0]?.count === 2;
  await until('both refusals', counted);
});

test("a call joins the model's conversation, and runs though tokens and money are spent", async () => {
  stack.upstream.answer = inTurn([call('mcp__aibridge__docs_lookup', {}, 'toolu_1')]);
  const turn = await stack.stored(await askModel(first, { tools: [APIS.messages.tool('mcp__aibridge__docs_lookup')] }));
  const budget = await first.api('PUT', `/users/${user.username}/budget`, { usd: 0, zero_blocks: true, period: 'day' });
  expect(budget.status).toBe(200);
  expect((await askModel(first)).status).toBe(429);
  const client = await connect(first, 'new', { name: 'claude-code' });
  await client.callTool({ name: 'docs_lookup', _meta: { 'claudecode/toolUseId': 'toolu_1' } });
  await recorded(1);
  expect((await get('/sessions')).results).toMatchObject([{ id: turn.id, requests: 2 }]);
  expect(await recorded(1)).toMatchObject([{ client: 'Claude Code', status: 'completed', thread_parent_id: turn.id }]);
});
