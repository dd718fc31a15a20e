import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { post } from '../harness/apis.ts';
import { newDatabase } from '../harness/databases.ts';
import { ROOT, until } from '../harness/processes.ts';
import { ADMIN_KEY, configFile, createStack } from '../harness/stack.ts';
import { PROVIDER_KEY, says } from '../harness/upstream.ts';

let stack;
let gateway;
let file;
let alice;
let bob;
beforeAll(async () => {
  stack = await createStack('redis');
  stack.upstream.answer = () => says('Hello.');
  file = configFile({ aibridge: { retention: '90d' } });
  const variables = {
    CODER_AIBRIDGE_PROVIDER_0_TYPE: 'anthropic',
    CODER_AIBRIDGE_PROVIDER_0_NAME: 'corp',
    CODER_AIBRIDGE_PROVIDER_0_KEY: PROVIDER_KEY,
    CODER_AIBRIDGE_PROVIDER_0_BASE_URL: stack.upstream.url,
  };
  const flags = ['--experiments=aibridge', '--aibridge-enabled=true', '--prometheus-enable'];
  gateway = await stack.server({ CONFIG: file, variables }, [...flags, '--ai-gateway-max-concurrency', '50']);
  [alice, bob] = [await gateway.addUser('alice'), await gateway.addUser('bob')];
});

const curl = (route, key, text = 'Hi', server = gateway) =>
  fetch(server.url + route, {
    method: 'POST',
    headers: { 'content-type': 'application/json', 'coder-session-token': key },
    body: JSON.stringify({ model: 'claude-haiku-4-5', max_tokens: 9, messages: [{ role: 'user', content: text }] }),
  });

describe("Coder's set-up", () => {
  test('is warned of once, and not again when the file changes', async () => {
    fs.appendFileSync(file, `providers: [{name: later, type: openai, base_url: "${stack.upstream.url}/v1"}]\n`);
    await until('the reload', async () =>
      (await gateway.metrics()).value('config_reloads_total', { outcome: 'applied' }),
    );
    const ofFlags = gateway.logs().flatMap(({ msg }) => /^--[\w-]+/.exec(msg) ?? []);
    expect(ofFlags).toEqual(['--ai-gateway-max-concurrency', '--experiments']);
  });

  test.each(['/api/v2/aibridge/anthropic', '/api/v2/ai-gateway/corp', '/api/experimental/aibridge/anthropic'])(
    'serves a curl with no anthropic-version at %s',
    async (base) => {
      expect((await curl(`${base}/v1/messages`, ADMIN_KEY)).status).toBe(200);
      const { headers } = stack.upstream.calls.at(-1);
      expect(headers['anthropic-version']).toBe('2023-06-01');
      expect(JSON.stringify(headers)).not.toContain(ADMIN_KEY);
    },
  );

  test("leaves a client's own anthropic-version alone", async () => {
    await post(gateway, 'messages', ADMIN_KEY, undefined, { headers: { 'anthropic-version': '2023-01-01' } });
    expect(stack.upstream.calls.at(-1).headers['anthropic-version']).toBe('2023-01-01');
  });

  test('has its metrics at the root of their address', async () => {
    expect(await (await fetch(`${gateway.monitoringUrl}/`)).text()).toContain('aibridge_interceptions_total');
  });

  test('that is not enabled calls no provider, and still shows the records', async () => {
    const off = await stack.inProcess({ variables: { CODER_AIBRIDGE_ENABLED: 'false' } });
    const before = stack.upstream.calls.length;
    for (const route of ['/anthropic/v1/messages', '/anthropic/v1/messages/count_tokens', '/mcp'])
      expect((await curl(route, ADMIN_KEY, 'Hi', off)).status).toBe(503);
    expect([stack.upstream.calls.length, (await off.api('GET', '/interceptions')).status]).toEqual([before, 200]);
  });

  test("with Coder's own database given as ours changes nothing there", async () => {
    const coders = await newDatabase();
    await coders.sql('drop schema public cascade; create schema public; create table users (id uuid primary key)');
    const { stderr } = await stack.cli(['migrate'], { DATABASE_URL: coders.url });
    expect(stderr).toContain("another program's table");
    expect(await coders.sql(`select tablename from pg_tables where schemaname = 'public'`)).toEqual([
      { tablename: 'users' },
    ]);
  });
});

describe("Coder's list of interceptions", () => {
  const SECRET = `ghp_${'aB3d'.repeat(9)}`;
  const ids = [];
  async function list(query, key = ADMIN_KEY, route = '/api/v2/aibridge/interceptions') {
    const response = await fetch(`${gateway.url}${route}?${new URLSearchParams(query)}`, {
      headers: { 'coder-session-token': key },
    });
    return { status: response.status, ...(await response.json()) };
  }
  const idsOf = ({ results }) => results.map(({ id }) => id);

  beforeAll(async () => {
    for (const text of ['one', 'two', `use ${SECRET}`])
      ids.unshift((await stack.stored(await curl('/anthropic/v1/messages', alice.key, text))).id);
    await stack.sql(`update aibridge_interceptions set client = 'Claude Code' where id = $1`, [ids[1]]);
    await stack.sql(
      `insert into aibridge_interceptions (id, initiator_id, provider, provider_name, model, client, credential_kind, status, started_at)
       values (gen_random_uuid(), $1, 'anthropic', 'anthropic', 'open', 'Unknown', 'centralized', 'in_progress', now())`,
      [alice.id],
    );
  });

  test('has those that have ended, newest first and masked, and logs the read', async () => {
    const page = await list({ q: 'initiator:alice provider:anthropic' });
    expect([page.count, idsOf(page)]).toEqual([3, ids]);
    expect(page.results[2]).toMatchObject({
      initiator: { id: alice.id, username: 'alice' },
      model: 'claude-haiku-4-5',
      user_prompts: [{ prompt: 'one', interception_id: ids[2] }],
      token_usages: [{ input_tokens: expect.any(Number) }],
      tool_usages: [],
    });
    expect(JSON.stringify(page)).not.toContain(SECRET);
    const [read] = (await gateway.api('GET', '/reads')).body.results;
    expect(read).toMatchObject({ action: 'listCoderInterceptions', record_ids: ids });
  });

  test('comes in pages by after_id or offset, with the count of all', async () => {
    const q = 'initiator:alice';
    for (const place of [{ after_id: ids[0] }, { offset: 1 }]) {
      const page = await list({ q, limit: 1, ...place }, ADMIN_KEY, '/api/v2/ai-gateway/interceptions');
      expect([page.count, idsOf(page)]).toEqual([3, [ids[1]]]);
    }
    expect(await list({ q, offset: 3 })).toEqual({ status: 200, count: 3, results: [] });
  });

  test('takes quotes, times and "me"', async () => {
    const q =
      'client:"claude code"  initiator:me started_after:"2020-01-01T00:00:00+02:00" started_before:2999-01-01T00:00:00Z';
    expect(idsOf(await list({ q }, alice.key))).toEqual([ids[1]]);
  });

  test("tells a provider's name from its type", async () => {
    const counts = ['provider:anthropic', 'provider_name:anthropic', 'provider_name:corp'].map((q) => list({ q }));
    const [ofType, named, corp] = (await Promise.all(counts)).map(({ count }) => count);
    expect([corp, named]).toEqual([1, ofType - 1]);
  });

  test('pages through starts within one millisecond, and takes a model with a colon', async () => {
    const rows = await stack.sql(
      `insert into aibridge_interceptions (id, initiator_id, provider, provider_name, model, client, credential_kind, status, started_at, ended_at)
       select gen_random_uuid(), (select id from users where username = 'admin'), 'openai', 'openai', 'Qwen3:8b', 'Unknown', 'centralized',
         'completed', date_trunc('second', now()) + (n / 2) * interval '1 microsecond', now() from generate_series(1, 5) n returning id`,
    );
    const seen = [];
    for (const _ of [1, 2, 3])
      seen.push(...idsOf(await list({ q: 'model:Qwen3:8b initiator:ADMIN', limit: 2, after_id: seen.at(-1) ?? '' })));
    expect(seen.sort()).toEqual(rows.map(({ id }) => id).sort());
  });

  test('shows and counts only their own for a member', async () => {
    expect((await list({}, alice.key)).count).toBe(3);
    expect(await list({ q: 'initiator:alice' }, bob.key)).toEqual({ status: 200, count: 0, results: [] });
    expect((await list({ after_id: ids[0] }, bob.key)).status).toBe(400);
    expect(await list({}, 'wrong')).toEqual({ status: 401, message: expect.any(String) });
  });

  test.each([
    [{ q: 'colour:red' }, 'colour: is not one of'],
    [{ q: 'client:Claude Code' }, 'Code is not key:value'],
    [{ q: 'client:"Claude' }, 'not closed'],
    [{ q: 'model:a model:b' }, 'twice'],
    [{ q: 'model:' }, 'no value'],
    [{ q: 'model:a\0' }, 'control characters'],
    [{ q: 'started_after:yesterday' }, 'started_after: must be a time'],
    [{ q: 'started_after:2026-02-01 started_before:2026-01-01' }, 'must be later'],
    [{ q: 'started_after:2026-01-01T00:00:00 02:00' }, 'as %2B'],
    [{ limit: 0 }, 'limit: must be 1 or more'],
    [{ limit: 1001 }, 'limit: must be 1000 at most'],
    [{ offset: -1 }, 'offset'],
    [{ offset: 1, after_id: crypto.randomUUID() }, 'cannot be used with after_id'],
  ])('refuses %j', async (query, words) => {
    expect(await list(query)).toMatchObject({ status: 400, message: expect.stringContaining(words) });
  });

  test('says where its sessions are', async () => {
    expect(await list({ q: 'model:a' }, ADMIN_KEY, '/api/v2/aibridge/sessions')).toEqual({
      status: 404,
      message: expect.stringContaining('/api/v1/sessions'),
    });
  });

  test("can be read by Grafana's role, which sees no more of a user than the filter needs", async () => {
    await stack.sql(fs.readFileSync(path.join(ROOT, 'deploy/grafana/reader.sql'), 'utf8'));
    const may = await stack.sql(
      `select attname from pg_attribute where attrelid = 'users'::regclass and attnum > 0 and not attisdropped
       and has_column_privilege('aibridge_grafana', attrelid, attnum, 'select') order by 1`,
    );
    expect(may.map(({ attname }) => attname)).toEqual(['deleted', 'id', 'username']);
  });
});
