import { beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { APIS, post } from '../harness/apis.ts';
import { bedrockEntry, CLOUD_KEY, startCloud, VERTEX } from '../harness/clouds.ts';
import { ADMIN_KEY, configFile, createStack } from '../harness/stack.ts';
import { call, expectEachToExtendTheLast, inTurn, offeredNames, startMcp, text, thinking } from '../harness/tools.ts';
import { keyOf, POOL_KEYS, PROVIDER_KEY, sendJson } from '../harness/upstream.ts';

const LOOKUP = 'bmcp_docs_lookup';
const CLOUDS = ['bedrock', 'vertex'];

let stack;
let upstream;
let mcp;
let gateway;
/** A second replica, with strict ownership, which strips clients' MCP tools and no longer offers the gateway's. */
let other;
const clouds = {};
beforeAll(async () => {
  stack = await createStack('redis');
  upstream = stack.upstream;
  mcp = await startMcp();
  for (const name of CLOUDS) clouds[name] = await startCloud(name, upstream);
  const direct = { type: 'anthropic', base_url: upstream.url };
  const providers = [
    bedrockEntry(clouds.bedrock, { name: 'bedrock', models: { '*': 'anthropic.claude' }, fallbacks: ['anthropic'] }),
    { name: 'vertex', type: 'vertex', base_url: `${clouds.vertex.url}/v1`, key: CLOUD_KEY, ...VERTEX },
    ...CLOUDS.map((name) => ({ ...direct, name: `before-${name}`, key: PROVIDER_KEY, fallbacks: [name] })),
    { ...direct, name: 'pool', key: POOL_KEYS },
  ];
  const settings = {
    CONFIG: configFile({ providers }),
    MCP_0_ID: 'docs',
    MCP_0_URL: mcp.url,
    ENCRYPTION_KEY: 'e'.repeat(64),
  };
  gateway = await stack.server(settings);
  other = await stack.inProcess({
    ...settings,
    MCP_0_TOOL_DENY_REGEX: '.',
    STRICT_OWNERSHIP: true,
    CLIENT_MCP_TOOLS: 'strip',
  });
});
beforeEach(() => {
  upstream.reset();
  mcp.reset();
  for (const cloud of Object.values(clouds)) cloud.calls.length = 0;
});

let serial = 0;
const runnable = (name) => ({ ...APIS.messages.tool(name), parse: (input) => input, run: () => 'client result' });
const request = (more) => APIS.messages.request(`Question ${++serial}`, { system: 'Be brief.', ...more });
const messagesAt = (provider, { url } = gateway, key = ADMIN_KEY) =>
  APIS.messages.client(url, key).withOptions({ baseURL: `${url}/${provider}` }).beta.messages;
const threadTypes = () => upstream.calls.map(({ body }) => body.thread?.type);
const resultsSeen = () => JSON.stringify(upstream.calls.at(-1).whole.messages).match(/result of lookup|client result/g);
const fail = (seen, status, details) => sendJson(seen, { type: 'error', error: { message: 'No.', details } }, status);

const BETA = { betas: ['message-threads-2026-08-12'] };
const create = (messages, more) => messages.create(request({ ...BETA, thread: { type: 'create' }, ...more }));
const continuing = (id, more) =>
  APIS.messages.request('Go on', { ...BETA, thread: { type: 'continue', previous_message_id: id }, ...more });
const NOT_FOUND = { status: 404, errorCode: 'thread_not_found' };

describe.each([true, false])("the SDK's tool runner, stream %s", (stream) => {
  async function run(provider, more) {
    const runner = messagesAt(provider).toolRunner(request({ tools: [runnable('read')], stream, ...more }));
    return (await runner.runUntilDone()).content.at(-1).text;
  }
  /** Three turns of the client's, with hidden rounds and a mixed turn in both a create and a continue. */
  const script = () =>
    inTurn(
      [thinking('One.'), text('Looking.'), call(LOOKUP, { n: 1 })],
      [thinking('Two.'), call(LOOKUP, { n: 2 }), call('read')],
      [thinking('Three.'), call(LOOKUP, { n: 3 })],
      [thinking('Four.'), call('read'), call(LOOKUP, { n: 4 })],
      [text('Done.')],
    );
  const TURN = ['result of lookup', 'result of lookup', 'client result'];

  test('keeps its thread through hidden rounds and mixed turns', async () => {
    upstream.answer = script();
    expect(await run('anthropic')).toBe('Done.');
    expect(threadTypes()).toEqual(['create', 'create', 'continue', 'continue', 'continue']);
    expect([resultsSeen(), mcp.calls.length]).toEqual([[...TURN, ...TURN], 4]);
    expectEachToExtendTheLast(upstream.calls);
  });

  test.each([
    [404, 'thread_not_found', 'create'],
    [400, 'thread_unsupported_request', undefined],
  ])('has its hidden rounds put back when it sends its whole copy after %i %s', async (status, error_code, type) => {
    const turns = [[call('read')], [call(LOOKUP)], [thinking('Two.'), call(LOOKUP), call('read')], [text('Done.')]];
    const answer = inTurn(...turns);
    upstream.answer = (seen) => (upstream.calls.length === 4 ? fail(seen, status, { error_code }) : answer());
    expect(await run('anthropic')).toBe('Done.');
    expect(threadTypes()).toEqual(['create', 'continue', 'continue', 'continue', type]);
    expect(resultsSeen()).toEqual(['client result', ...TURN]);
    expectEachToExtendTheLast(upstream.calls);
  });

  test.each(CLOUDS)('goes on without a thread on %s', async (name) => {
    upstream.answer = script();
    expect(await run(name)).toBe('Done.');
    expect([clouds[name].calls.length, upstream.calls.length, resultsSeen()]).toEqual([5, 5, [...TURN, ...TURN]]);
  });

  test.each(CLOUDS)('moves to the fallback %s in mid-thread, with its hidden rounds', async (name) => {
    const answer = script();
    upstream.answer = (seen) => (seen.headers['x-api-key'] && upstream.calls.length > 2 ? fail(seen, 500) : answer());
    expect(await run(`before-${name}`)).toBe('Done.');
    expect([clouds[name].calls.length, mcp.calls.length, resultsSeen()]).toEqual([3, 4, [...TURN, ...TURN]]);
  });

  test("runs a tool of its own that has the gateway's prefix, in later turns too", async () => {
    upstream.answer = inTurn([call(LOOKUP)], [call(LOOKUP)], [call(LOOKUP)], [text('Done.')]);
    expect(await run('anthropic', { tools: [runnable(LOOKUP)] })).toBe('Done.');
    expect([resultsSeen(), mcp.calls]).toEqual([Array(3).fill('client result'), []]);
  });
});

describe('injected tools', () => {
  test('are given to a thread whose first turn forces a tool, and are run in a turn that forces any', async () => {
    upstream.answer = inTurn([call('read', {}, 'first')], [call(LOOKUP)], [call('read')]);
    const messages = messagesAt('anthropic');
    const { id } = await create(messages, {
      tools: [APIS.messages.tool('read')],
      tool_choice: { type: 'tool', name: 'read' },
    });
    const result = { role: 'user', content: [{ type: 'tool_result', tool_use_id: 'first', content: 'ok' }] };
    const reply = await messages.create(continuing(id, { messages: [result], tool_choice: { type: 'any' } }));
    expect(offeredNames(upstream.calls[0])).toEqual([LOOKUP, 'read']);
    expect([reply.content.map(({ name }) => name), mcp.calls.length]).toEqual([['read'], 1]);
  });

  test('that were withdrawn since are neither run nor shown', async () => {
    const { id } = await create(messagesAt('anthropic'));
    upstream.answer = inTurn([call(LOOKUP)], [text('Done.')]);
    expect((await messagesAt('anthropic', other).create(continuing(id))).content).toEqual([text('Done.')]);
    expect([upstream.calls[2].raw.toString(), mcp.calls]).toEqual([expect.stringContaining('no tool named'), []]);
  });

  test('whose stored rounds are gone cost the memory of them, and no request', async () => {
    upstream.answer = inTurn([call(LOOKUP)], [text('One.')], [text('Two.')]);
    const thread = messagesAt('anthropic').thread(request());
    await thread.send();
    await stack.sql('delete from aibridge_hidden_rounds');
    expect((await thread.send({ role: 'user', content: 'Go on' })).content).toEqual([text('Two.')]);
    expect(threadTypes()).toEqual(['create', 'create', 'continue', 'create']);
  });
});

test("a later turn loses what refers to the client's stripped MCP tools", async () => {
  const messages = messagesAt('anthropic', other);
  upstream.answer = inTurn([call('search', {}, 'search')], [call('search')]);
  const { id } = await create(messages, { tools: ['search', 'mcp__git__push'].map(APIS.messages.tool) });
  const content = [{ type: 'tool_reference', tool_name: 'mcp__git__push' }];
  const result = { role: 'user', content: [{ type: 'tool_result', tool_use_id: 'search', content }] };
  const mcp_servers = [{ type: 'url', name: 'remote' }];
  await messages.create(continuing(id, { messages: [result] }));
  expect(JSON.stringify(upstream.calls[1].whole)).not.toContain('mcp__');
  const forced = messages.create(continuing(id, { mcp_servers, tool_choice: { type: 'any' } }));
  await expect(forced).rejects.toMatchObject({ errorCode: 'thread_already_continued' });
});

describe('a thread', () => {
  test("is not found by another user, under any round's id or on any route", async () => {
    upstream.answer = inTurn([call(LOOKUP)], [text('Done.')]);
    const own = messagesAt('anthropic');
    const { id } = await create(own);
    const next = await own.create(continuing(id));
    const hiddenId = upstream.calls[2].body.thread.previous_message_id;
    const theirs = messagesAt('anthropic', gateway, (await gateway.addUser('stranger')).key);
    for (const known of [id, hiddenId, next.id]) {
      await expect(theirs.create(continuing(known))).rejects.toMatchObject(NOT_FOUND);
      await expect(theirs.countTokens(continuing(known))).rejects.toMatchObject(NOT_FOUND);
    }
    expect([hiddenId === id, upstream.calls.length]).toEqual([false, 3]);
  });

  test('that was made elsewhere is passed on, unless ownership is strict', async () => {
    await expect(messagesAt('anthropic', other).create(continuing('msg_unknown'))).rejects.toMatchObject(NOT_FOUND);
    expect(upstream.calls).toEqual([]);
    await expect(messagesAt('anthropic').create(continuing('msg_unknown'))).rejects.toMatchObject(NOT_FOUND);
    expect(upstream.calls).toHaveLength(1);
  });

  test('starts anew while its owner cannot be looked up', async () => {
    const { id } = await create(messagesAt('anthropic'));
    await stack.sql('alter table aibridge_stored_objects rename to away');
    try {
      await expect(messagesAt('anthropic', other).create(continuing(id))).rejects.toMatchObject(NOT_FOUND);
    } finally {
      await stack.sql('alter table away rename to aibridge_stored_objects');
    }
  });

  test('stays with the key that holds it, and moves only when that fails', async () => {
    const thread = messagesAt('pool').thread(request());
    const answer = upstream.answer;
    upstream.answer = (seen) =>
      [1, 4].includes(upstream.calls.length) ? sendJson(seen, {}, 429, { 'retry-after': '60' }) : answer();
    for (const content of ['One', 'Two', 'Three']) await thread.send({ role: 'user', content });
    const keys = upstream.calls.map(keyOf);
    expect(threadTypes()).toEqual(['create', 'create', 'continue', 'continue', 'create']);
    expect(keys.map((key) => keys.indexOf(key))).toEqual([0, 1, 1, 1, 4]);
  });

  test("gets the provider's own failure when there is nowhere to move to", async () => {
    const { id } = await create(messagesAt('anthropic'));
    upstream.answer = (seen) => fail(seen, 500);
    await expect(messagesAt('anthropic').create(continuing(id))).rejects.toMatchObject({ status: 500 });
  });

  test('that a fallback served returns to the first provider when that is back', async () => {
    const thread = messagesAt('before-vertex').thread(request());
    const answer = upstream.answer;
    upstream.answer = (seen) => (upstream.calls.length === 1 ? fail(seen, 500) : answer());
    for (const content of ['One', 'Two', 'Three']) await thread.send({ role: 'user', content });
    expect([threadTypes(), clouds.vertex.calls.length]).toEqual([['create', undefined, 'create', 'continue'], 1]);
  });
});

test('a request without a thread stores nothing for one', async () => {
  const count =
    'select (select count(*) from aibridge_stored_objects) + (select count(*) from aibridge_hidden_rounds) n';
  const before = await stack.sql(count);
  expect((await post(gateway, 'messages', ADMIN_KEY, request({ thread: null }))).status).toBe(200);
  expect(await stack.sql(count)).toEqual(before);
});
