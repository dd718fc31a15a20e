import fs from 'node:fs';
import path from 'node:path';
import { rollUp, writeRecords } from '@aibridge/store';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { APIS, post } from '../harness/apis.ts';
import { openDatabase } from '../harness/databases.ts';
import { scratch } from '../harness/processes.ts';
import { interception, prompt, startOf, usage } from '../harness/records.ts';
import { ADMIN_KEY, createStack } from '../harness/stack.ts';
import { call, inTurn, text, thinking } from '../harness/tools.ts';
import { PROVIDER_KEY } from '../harness/upstream.ts';

let stack;
let gateway;
let database;
beforeAll(async () => {
  stack = await createStack('redis');
  gateway = await stack.server({ RETENTION: 0 });
  database = await openDatabase(stack.postgres);
});
beforeEach(() => stack.upstream.reset());

let serial = 0;
const newUser = (fields) => gateway.addUser(`user-${++serial}`, fields);
const get = async (route, key) => (await gateway.api('GET', route, undefined, key)).body;
const ask = async ({ key }, words, options, on = gateway) =>
  stack.stored(await post(on, 'messages', key, APIS.messages.request(words), options));
const exported = async (query) =>
  (await fetch(`${gateway.url}/api/v1/interceptions/export?${query}`, { headers: { 'x-api-key': ADMIN_KEY } })).text();

describe('sessions', () => {
  test.each([
    ['with', 'a/b c'],
    ['without', undefined],
  ])('%s an id link requests into threads by their tool calls', async (_, session) => {
    const user = await newUser();
    const client = APIS.chat.client(gateway.url, user.key);
    const inSession = client.withOptions({ defaultHeaders: { 'x-aibridge-session-id': session } });
    // The same call id in every turn, as some servers give.
    stack.upstream.answer = inTurn([call('read', {}, 'call_0')], [call('read', {}, 'call_0')], [text('Done.')]);
    let request = APIS.chat.request('First');
    for (const _turn of [1, 2, 3]) request = (await APIS.chat.ask(inSession, request, true)).next();
    await APIS.chat.ask(inSession, APIS.chat.request('Second'), false);
    const [a, b, c, d] = client.ids;
    for (const id of client.ids) await stack.stored(id);

    const { results } = await get('/sessions', user.key);
    expect(
      results.map(({ id, requests, first_prompt, output_tokens }) => [id, requests, first_prompt, output_tokens]),
    ).toEqual(
      session
        ? [[session, 4, 'First', 80]]
        : [
            [d, 1, 'Second', 20],
            [a, 3, 'First', 60],
          ],
    );
    const threads = [[a, null, a], [b, a, a], [c, b, a], ...(session ? [[d, null, d]] : [])];
    for (const id of [encodeURIComponent(session ?? a), c])
      expect(
        (await get(`/sessions/${id}`, user.key)).interceptions.map((one) => [
          one.id,
          one.thread_parent_id,
          one.thread_id,
        ]),
      ).toEqual(threads);
    expect(await get(`/sessions/${a}?limit=1&after_id=${a}`, user.key)).toMatchObject({
      interceptions: [{ id: b }],
      has_more: true,
    });
  });

  test('are one thread though a request is rolled up before the one that it answers', async () => {
    const { id, key } = await newUser();
    const parent = interception({ initiatorId: id });
    const child = interception({
      initiatorId: id,
      startedAt: '2026-12-01T09:00:01.000Z',
      metadata: { answers_tool_call_id: 'call_late' },
    });
    const { prompt: _, ...detail } = prompt(parent);
    const asked = {
      ...detail,
      kind: 'tool_usage',
      providerToolCallId: 'call_late',
      tool: 'read',
      input: '',
      injected: false,
    };
    for (const records of [
      [child, usage(child)],
      [parent, usage(parent), asked],
    ]) {
      await writeRecords(database, records);
      await rollUp(database);
    }
    expect((await get('/sessions', key)).results).toMatchObject([{ id: parent.id, requests: 2, output_tokens: 4 }]);
  });

  test('can be opened whatever their user has named them', async () => {
    const user = await newUser();
    const harmless = await ask(user, 'Harmless');
    for (const name of [harmless.id, '..', 'a\tb']) {
      const other = await newUser();
      await ask(other, 'Other', { headers: { 'x-aibridge-session-id': name } });
      const [{ id }] = (await get('/sessions', other.key)).results;
      expect(await get(`/sessions/${encodeURIComponent(id)}?initiator=${other.id}`)).toMatchObject({
        first_prompt: 'Other',
      });
    }
    expect(await get(`/sessions/${harmless.id}`)).toMatchObject({ first_prompt: 'Harmless' });
    for (const route of [`/sessions/${harmless.id}`, '/keys'])
      expect((await gateway.api('GET', `${route}?after_id=${user.id}`)).status).toBe(404);
  });

  test('of two users stay apart though they share an id, and are paged by cursor', async () => {
    const users = [await newUser({ groups: ['paged'] }), await newUser({ groups: ['paged'] })];
    for (const user of users) await ask(user, user.username, { headers: { 'x-aibridge-session-id': 'same' } });
    const [newer] = (await get('/sessions?group=paged&limit=1')).results;
    const rest = (await get(`/sessions?group=paged&cursor=${newer.cursor}`)).results;
    expect([newer, ...rest].map(({ first_prompt }) => first_prompt)).toEqual(
      users.map(({ username }) => username).reverse(),
    );
    for (const { username } of users)
      expect((await get(`/sessions/same?initiator=${username}`)).interceptions).toMatchObject([
        { initiator: { username } },
      ]);
  });
});

test('the roll-ups equal the records, in whatever order and however often those are written', async () => {
  const made = fc.record({
    day: fc.integer({ min: 1, max: 3 }),
    model: fc.constantFrom('a', 'b', ''),
    status: fc.constantFrom('completed', 'failed'),
    costs: fc.array(fc.option(fc.nat(1000)), { maxLength: 2 }),
  });
  await fc.assert(
    fc.asyncProperty(
      fc.array(made, { minLength: 1, maxLength: 6 }),
      fc.array(fc.nat(), { minLength: 40, maxLength: 40 }),
      async (specs, order) => {
        const { id, key } = await newUser();
        const records = specs.flatMap(({ day, model, status, costs }) => {
          const ended = interception({ initiatorId: id, model, status, startedAt: `2026-11-0${day}T23:59:59.000Z` });
          return [startOf(ended), ended, ...costs.map((costMicros) => ({ ...usage(ended), costMicros }))];
        });
        const shuffled = [
          ...order.slice(0, 8).map((at) => records[at % records.length]),
          ...records
            .map((record, at) => [order[at], record])
            .sort(([a], [b]) => a - b)
            .map(([, record]) => record),
        ];
        while (shuffled.length > 0)
          await Promise.all([writeRecords(database, shuffled.splice(0, 3)), rollUp(database)]);

        const costs = specs.flatMap((spec) => spec.costs);
        const expected = {
          requests: specs.length,
          failed: specs.filter(({ status }) => status === 'failed').length,
          output_tokens: 2 * costs.length,
          cost_usd: costs.reduce((sum, cost) => sum + cost, 0) / 1e6,
          unpriced_rounds: costs.filter((cost) => cost === null).length,
        };
        expect((await get('/usage', key)).total).toMatchObject(expected);
        const rows = (await get('/usage?group_by=day,model', key)).results;
        expect(
          rows.flatMap(({ day, model, requests }) => Array(requests).fill(`${day.at(-1)} ${model}`)).sort(),
        ).toEqual(specs.map(({ day, model }) => `${day} ${model}`).sort());
      },
    ),
    { seed: 6, numRuns: 15 },
  );
  const [{ count }] = await stack.sql('select count(*) from aibridge_interceptions');
  expect((await get('/usage?group_by=model')).total.requests).toBe(count);
});

test('usage is cut at whole days, and counts a user to each of their groups', async () => {
  const { id, key } = await newUser({ groups: ['one', 'two'] });
  await writeRecords(
    database,
    [1, 2, 3].map((day) => interception({ initiatorId: id, startedAt: `2026-10-0${day}T12:00:00.000Z` })),
  );
  const daysOf = async (query) => (await get(`/usage?${query}`, key)).results.map(({ day }) => day);
  expect([await daysOf('started_after=2026-10-02T18:00:00Z'), await daysOf('started_before=2026-10-02')]).toEqual([
    ['2026-10-02', '2026-10-03'],
    ['2026-10-01'],
  ]);
  expect(await get('/usage?group_by=group', key)).toMatchObject({
    results: [
      { group: 'one', requests: 3 },
      { group: 'two', requests: 3 },
    ],
    total: { requests: 3 },
  });
});

test('search finds text in any case, and takes wildcards as text', async () => {
  const user = await newUser();
  for (const words of ['Ärger in src/a_b.ts', '100% of C:\\dir', 'src/axb.ts']) await ask(user, words);
  const found = async (search) =>
    (await get(`/interceptions?${new URLSearchParams({ search })}`, user.key)).results.map(
      (one) => one.user_prompts[0].prompt[0],
    );
  expect(await Promise.all(['äRGER', 'a_b', '%', ':\\d', 'src/', 'absent'].map(found))).toEqual([
    ['Ä'],
    ['Ä'],
    ['1'],
    ['1'],
    ['s', 'Ä'],
    [],
  ]);
});

describe('an export', () => {
  test('keeps every text a text', async () => {
    const user = await newUser();
    const formulas = ['=HYPERLINK("x")', '+1', '-1', '@SUM(A1)', '＝1'];
    const plain = 'a, "quoted"\nsecond line';
    for (const words of [...formulas, plain]) await ask(user, words, { headers: { 'x-aibridge-session-id': '=1' } });
    const rows = parse(await exported(`initiator=${user.username}&format=csv`), { columns: true }).reverse();
    expect(rows.map((row) => row.prompt)).toEqual([...formulas.map((formula) => `'${formula}`), plain]);
    expect(rows[0]).toMatchObject({
      user: user.username,
      session_id: "'=1",
      input_tokens: '100',
      output_tokens: '20',
      cost_usd: '0.0002',
    });
    expect(JSON.parse(await exported(`initiator=${user.username}&format=jsonl&search=SUM`))).toMatchObject({
      prompt: '@SUM(A1)',
      cost_usd: 0.0002,
    });
  });

  test('has every row once, over pages that end by count and by size, and the command saves it whole', async () => {
    const { id, username } = await newUser();
    const all = Array.from({ length: 2100 }, () => interception({ initiatorId: id }));
    await writeRecords(database, [
      ...all,
      ...all.slice(0, 20).map((one) => ({ ...prompt(one), prompt: '"\n'.repeat(500_000) })),
    ]);
    const [file, link] = ['out.csv', 'link.csv'].map((name) => path.join(scratch(), name));
    fs.writeFileSync(file, 'old');
    fs.symlinkSync(file, link);
    expect(await stack.cli(['interceptions', 'export', '--initiator', username, '-o', link])).toEqual({
      code: 0,
      stdout: '',
      stderr: 'Interceptions exported: 2,100.\n',
    });
    expect(fs.readFileSync(file, 'utf8').match(/(?<=^")[\da-f-]{36}/gm)).toEqual(
      all
        .map((one) => one.id)
        .sort()
        .reverse(),
    );
    expect(await stack.cli(['interceptions', 'export', '-o', `${file}/x`])).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('Cannot write'),
    });
  });
});

describe('privacy', () => {
  const SECRET = `ghp_${'a1'.repeat(18)}`;
  const words = `<system-reminder>${SECRET}</system-reminder>Use ${SECRET} and ${PROVIDER_KEY}`;
  beforeEach(() => {
    stack.upstream.answer = inTurn([thinking(`With ${SECRET}.`), call('push', { token: SECRET })]);
  });

  test('secrets are masked before they are queued, and go upstream as they were', async () => {
    const row = await ask(await newUser(), words);
    expect(row).toMatchObject({
      prompts: [{ prompt: 'Use [masked] and [masked]' }],
      thoughts: [{ content: 'With [masked].' }],
      tools: [{ input: '{"token":"[masked]"}' }],
    });
    expect([JSON.stringify(row).includes(SECRET), stack.upstream.calls[0].body.messages[0].content]).toEqual([
      false,
      words,
    ]);
  });

  test('counts can be recorded alone, or content in full', async () => {
    const [none, full] = await Promise.all(
      ['none', 'full'].map((RECORD_CONTENT) => stack.inProcess({ RECORD_CONTENT, RETENTION: 0 })),
    );
    const user = await newUser();
    const row = await ask(user, words, {}, none);
    expect(row).toMatchObject({
      prompts: [{ prompt: '' }],
      thoughts: [],
      tools: [{ tool: 'push', input: '' }],
      tokens: [{ output_tokens: 20 }],
    });
    expect(JSON.stringify(row)).not.toMatch(/Use |reminder/);
    expect((await ask(user, words, {}, full)).prompts[0].prompt).toContain(SECRET);
  });

  test("one user's content is erased, with what was still queued, and their counts stay", async () => {
    const [user, other] = [await newUser(), await newUser()];
    const [erased, kept] = [await ask(user, words), await ask(other, words)];
    const late = interception({ initiatorId: user.id, startedAt: new Date().toISOString() });
    expect((await stack.cli(['users', 'erase', user.username])).code).toBe(2);
    expect((await stack.cli(['users', 'erase', user.username, '--yes'])).stdout).toContain('Interceptions: 1.');
    for (const record of [late, prompt(late)]) {
      await writeRecords(database, [record]);
      await rollUp(database);
    }
    await ask(user, 'Later');

    const { results } = await get('/interceptions', user.key);
    expect(results.map((one) => one.user_prompts[0].prompt)).toEqual(['Later', '', '']);
    expect(JSON.stringify(await stack.find(erased.id))).not.toMatch(/masked|reminder/);
    expect([(await stack.find(erased.id)).tokens, await stack.find(kept.id)]).toEqual([erased.tokens, kept]);
  });

  test('a name that several users have had is erased by id', async () => {
    const first = await gateway.addUser('twice');
    await ask(first, 'Old');
    await gateway.api('DELETE', '/users/twice');
    await gateway.addUser('twice');
    expect(await gateway.api('POST', '/users/twice/erase')).toMatchObject({
      status: 409,
      body: { error: { message: expect.stringContaining(`${first.id} (deleted)`) } },
    });
    expect((await gateway.api('POST', `/users/${first.id}/erase`)).body).toEqual({ interceptions: 1 });
  });
});

test('the commands show usage, sessions and changes, with no escape codes from a record', async () => {
  const user = await newUser();
  stack.upstream.answer = inTurn([thinking('\x1b]0;title\x07'), call('read\x1b[2J', { path: 'a' })]);
  await ask(user, 'Clear \x1b[2J it\x9b', { headers: { 'x-aibridge-session-id': 'of-the-commands' } });
  const commands = [
    ['usage', '--by', 'user,model', '--since', '7d', '--initiator', user.username],
    ['sessions', 'list', '--initiator', user.username],
    ['sessions', 'show', 'of-the-commands'],
    ['users', 'disable', user.username],
    ['changes'],
    ['usage', '--by', 'colour'],
  ];
  const [used, listed, shown, , , wrong] = await Promise.all(commands.map((args) => stack.cli(args)));
  expect(used.stdout).toMatch(
    new RegExp(`^${user.username} +claude-haiku-4-5 +1 +0 +100 +0 +0 +20 +\\$0.0002\nTOTAL`, 'm'),
  );
  expect([listed.stdout, shown.stdout]).toEqual([
    expect.stringContaining('of-the-commands'),
    expect.stringMatching(/Thread 1.*Prompt.*Clear.*Thought.*Tool call: read/s),
  ]);
  expect(listed.stdout + shown.stdout).not.toMatch(/(?!\n)\p{Cc}/u);
  expect(wrong).toMatchObject({ code: 2, stderr: expect.stringContaining('day, user, group') });
  expect((await stack.cli(['changes'])).stdout).toMatch(/admin +updateUser +.*"disabled":true/);
});

test("connect prints each client's settings for the server of this machine", async () => {
  const printed = async (...args) => (await stack.cli(['connect', ...args])).stdout;
  const { stdout, stderr } = await stack.cli(['connect', 'claude']);
  expect(stdout).toContain(`ANTHROPIC_BASE_URL=${gateway.url}/anthropic\n`);
  expect(stdout + stderr).not.toMatch(/mcp/i);
  expect(await stack.cli(['connect', 'codex', '--url', 'http://127.0.0.1:9/', '--provider', 'azure'])).toMatchObject({
    stdout: expect.stringContaining('base_url = "http://127.0.0.1:9/azure/v1"'),
    stderr: expect.stringContaining('did not say whether it has MCP servers'),
  });
  expect(JSON.parse(await printed('opencode')).provider.anthropic.options.baseURL).toBe(`${gateway.url}/anthropic/v1`);
  expect(await stack.cli(['connect', 'vim'])).toMatchObject({ code: 2, stderr: expect.stringContaining('openai-sdk') });
});
