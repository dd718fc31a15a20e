import { Validator } from '@seriousme/openapi-schema-validator';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { beforeAll, expect, test } from 'vitest';
import { APIS, post } from '../harness/apis.ts';
import { until } from '../harness/processes.ts';
import { ADMIN_KEY, createStack } from '../harness/stack.ts';
import { call, inTurn, startMcp, text, thinking } from '../harness/tools.ts';
import { startWebhook } from '../harness/webhook.ts';

const ROLES = ['nobody', 'member', 'auditor', 'admin'];
const keys = { admin: ADMIN_KEY, nobody: 'wrong' };
/** What stands for `{name}` in the paths below. */
const values = { username: 'victim', name: 'victim' };

let stack;
let gateway;
let description;
beforeAll(async () => {
  stack = await createStack('redis');
  const oauth = {
    MCP_1_ID: 'own',
    MCP_1_URL: 'http://127.0.0.1:9/',
    MCP_1_CLIENT_ID: 'c',
    MCP_1_AUTH_URL: 'http://127.0.0.1:9/a',
    MCP_1_TOKEN_URL: 'http://127.0.0.1:9/t',
  };
  const alerts = { ALERT_WEBHOOK_URL: (await startWebhook()).url };
  gateway = await stack.server({
    MCP_0_ID: 'docs',
    MCP_0_PINNED: 'true',
    MCP_0_URL: (await startMcp()).url,
    ...oauth,
    ...alerts,
  });
  for (const role of ['auditor', 'member'])
    keys[role] = (await gateway.addUser(role, { role, groups: [`of-${role}`] })).key;
  const victim = await gateway.addUser('victim', { groups: ['victim'] });
  for (const [key, words] of [
    [keys.member, 'Mine'],
    [victim.key, 'Of victim'],
  ]) {
    stack.upstream.answer = inTurn([thinking('Hm.'), call('bmcp_docs_lookup')], [text('Done.')]);
    const row = await stack.stored(
      await post(gateway, 'messages', key, APIS.messages.request(words), {
        headers: { 'x-aibridge-session-id': words },
      }),
    );
    Object.assign(values, { interception: row.id, session: words, key: victim.keyId });
  }
  for (const key of [keys.member, victim.key]) await post(gateway, 'chat', key, undefined, { provider: 'chatgpt' });
  await until('the refusals', async () => (await gateway.api('GET', '/refusals')).body.results.length === 2);
  await stack.sql(`insert into aibridge_former_installations (id, reason) values ('former', 'it was restored')`);
  APPROVAL.digests = (await stack.sql('select digest from aibridge_mcp_approvals')).map(({ digest }) => digest);
  description = await (await fetch(`${gateway.url}/api/v1/openapi.json`)).json();
});

const ANYONE = [200, 200, 200];
const READERS = [403, 200, 200];
const admins = (status) => [403, 403, status];
const APPROVAL = { digests: [] };
const BUDGET = { usd: 5, period: 'day' };

/** In an order in which each finds what it needs. The statuses are a member's, an auditor's and an admin's. */
const ROUTES = [
  ['GET /me', ANYONE],
  ['GET /roles', ANYONE],
  ['GET /groups', ANYONE],
  ['GET /users', READERS],
  ['POST /users', admins(201), { username: 'made' }],
  ['GET /users/{username}', READERS],
  ['PATCH /users/{username}', admins(200), { role: 'member' }],
  ['POST /users/{username}/link', admins(200), {}],
  ['PATCH /groups/{name}', admins(200), { name: 'victim' }],
  ['GET /users/{username}/keys', READERS],
  ['POST /users/{username}/keys', admins(201), {}],
  ['GET /keys', ANYONE],
  ['GET /keys/{key}/descendants', [404, 200, 200]],
  ['GET /interceptions', ANYONE],
  ['GET /interceptions/export', ANYONE],
  ['GET /interceptions/{interception}', [404, 200, 200]],
  ['GET /sessions', ANYONE],
  ['GET /sessions/{session}', [404, 200, 200]],
  ['GET /sessions/{interception}', [404, 200, 200]],
  ['GET /reads', READERS],
  ['GET /refusals', ANYONE],
  ['GET /usage?group_by=user,group,model,day', ANYONE],
  ['GET /usage/export?group_by=user,group,provider_key,month', ANYONE],
  ...['users', 'groups'].flatMap((kind) => [
    [`PUT /${kind}/{name}/budget`, admins(200), BUDGET],
    [`PUT /${kind}/{name}/models`, admins(200), { models: ['*'] }],
  ]),
  ...[
    ['/default-budget', ANYONE, BUDGET],
    ['/default-models', ANYONE, { models: ['*'] }],
    ['/groups/{name}/member-budget', [404, 200, 200], BUDGET],
    ['/keys/{key}/budget', [404, 200, 200], BUDGET],
  ].flatMap(([path, readers, body]) => [
    [`PUT ${path}`, admins(200), body],
    [`GET ${path}`, readers],
  ]),
  ['GET /allowances', ANYONE],
  ['GET /budgets', ANYONE],
  ['GET /allowed-models', ANYONE],
  ['GET /model-profile?model=gpt-5', ANYONE],
  ...['users', 'groups'].flatMap((kind) =>
    ['budget', 'models'].map((leaf) => [`DELETE /${kind}/{name}/${leaf}`, admins(204)]),
  ),
  ...['/default-budget', '/default-models', '/groups/{name}/member-budget', '/keys/{key}/budget'].map((path) => [
    `DELETE ${path}`,
    admins(204),
  ]),
  ['GET /mcp/servers', ANYONE],
  ['GET /mcp/changes', READERS],
  ['GET /mcp/waiting', READERS],
  ['POST /mcp/servers/{docs}/approvals', admins(200), APPROVAL],
  ['POST /mcp/servers/{own}/connection', [201, 201, 201], {}],
  ['DELETE /mcp/servers/{own}/connection', [204, 204, 204]],
  ['PUT /prices/{name}', admins(200), { input: 1, output: 2, tiers: { fast: 2, flex: { input: 1 } } }],
  ['GET /prices', READERS],
  ['GET /prices/{name}', READERS],
  ['GET /prices/missing', READERS],
  ['POST /prices/reprice', admins(200), { model: '*' }],
  ['GET /repricings', READERS],
  ['DELETE /prices/{name}', admins(204)],
  ['GET /providers', READERS],
  ['GET /queue', READERS],
  ['GET /retention', READERS],
  ['POST /queue/retry', admins(200), {}],
  ['GET /queue/former', READERS],
  ['POST /queue/former/{former}/take-over', admins(200), {}],
  ['DELETE /queue/former/{former}', admins(204)],
  ['GET /alerts', READERS],
  ['POST /alerts/test', admins(200), {}],
  ['GET /changes', ANYONE],
  ['DELETE /keys/{key}', [404, 404, 204]],
  ['DELETE /keys/{key}?descendants=revoke', [404, 404, 200]],
  ['DELETE /users/{username}', admins(204)],
  ['POST /users/{username}/erase', admins(200), {}],
];

const shapeOf = (route) => route.replace(/\{\w+\}/g, '{}').split('?')[0];
const operations = () =>
  new Map(
    Object.entries(description.paths).flatMap(([path, methods]) =>
      Object.entries(methods).map(([method, one]) => [shapeOf(`${method.toUpperCase()} ${path}`), one]),
    ),
  );

test('the description is valid OpenAPI, and the table below has every route of it', async () => {
  expect(await new Validator().validate(structuredClone(description))).toEqual({ valid: true });
  expect(new Set(ROUTES.map(([route]) => shapeOf(route)))).toEqual(new Set(operations().keys()));
});

test.each(ROUTES)(
  '%s answers %j, as described, and shows a member nothing of others',
  async (route, statuses, body) => {
    const [method, template] = route.split(' ');
    const path = template.replace(/\{(\w+)\}/g, (_, name) => values[name] ?? name);
    const answers = [];
    for (const role of ROLES) {
      const response = await fetch(`${gateway.url}/api/v1${path}`, {
        method,
        headers: { 'x-api-key': keys[role] },
        body: body && JSON.stringify(body),
      });
      answers.push({ status: response.status, text: await response.text() });
    }
    expect(answers.map(({ status }) => status)).toEqual([401, ...statuses]);
    if (answers[1].status < 300) expect(answers[1].text).not.toMatch(/victim|of-auditor/);

    const { status, text: json } = answers[3];
    const schema = operations().get(shapeOf(route)).responses[status].content?.['application/json']?.schema;
    const validator = new Ajv2020({ validateFormats: false });
    if (schema) expect(validator.validate(schema, JSON.parse(json)) || validator.errors).toBe(true);
  },
);

test("a member cannot widen a filter to another's records, or change themselves", async () => {
  for (const route of ['/interceptions', '/sessions', '/usage', '/refusals'])
    for (const filter of ['initiator=victim', 'group=victim'])
      expect((await gateway.api('GET', `${route}?${filter}`, undefined, keys.member)).body.results).toEqual([]);
  expect((await gateway.api('PATCH', '/users/member', { role: 'admin' }, keys.member)).status).toBe(403);
  expect((await gateway.api('POST', '/users/member/keys', {}, keys.member)).status).toBe(201);
});

test('the built-in admin cannot be locked out', async () => {
  for (const [method, body] of [['DELETE'], ['PATCH', { disabled: true }], ['PATCH', { role: 'member' }]])
    expect((await gateway.api(method, '/users/admin', body)).status).toBe(409);
});

test('a change is logged with who made it, and does not happen if it cannot be', async () => {
  const second = await gateway.addUser('second', { role: 'admin' });
  const made = (await gateway.api('POST', '/users/member/keys', { name: 'laptop' }, second.key)).body;
  const { results } = (await gateway.api('GET', '/changes?limit=1')).body;
  expect(results).toMatchObject([
    {
      actor: 'second',
      actor_id: second.id,
      action: 'createKey',
      details: { username: 'member', name: 'laptop', id: made.id },
    },
  ]);
  expect(JSON.stringify(results) + gateway.stderr).not.toContain(made.key);

  await stack.sql(`alter table aibridge_changes add constraint picky check (details ->> 'username' <> 'unlogged')`);
  expect([
    (await gateway.api('POST', '/users', { username: 'unlogged' })).status,
    (await gateway.api('GET', '/users/unlogged')).status,
  ]).toEqual([500, 404]);
});

test('disabling a user stops their keys on every replica, until they are enabled', async () => {
  const [other, { key }] = [await stack.inProcess(), await gateway.addUser('leaver')];
  const statusOn = async (replica) => (await post(replica, 'chat', key)).status;
  expect(await statusOn(other)).toBe(200);
  for (const [disabled, status] of [
    [true, 401],
    [false, 200],
  ]) {
    await gateway.api('PATCH', '/users/leaver', { disabled });
    expect(await statusOn(gateway)).toBe(status);
    await until('the other replica', async () => (await statusOn(other)) === status);
  }
});
