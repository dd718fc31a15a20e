import { beforeAll, beforeEach, expect, test } from 'vitest';
import { stringify } from 'yaml';
import { post } from '../harness/apis.ts';
import { messagesOf, postMcp } from '../harness/mcp-clients.ts';
import { until } from '../harness/processes.ts';
import { ADMIN_KEY, createStack } from '../harness/stack.ts';
import { call, inTurn, offeredNames, startMcp, text, toolNamed } from '../harness/tools.ts';
import { POOL_KEYS, sendJson } from '../harness/upstream.ts';
import { kubernetesVolume } from '../harness/volume.ts';

const ESCAPE = '\u001b]0;owned\u0007';
const CODER_TOKEN = 'abcdefghij-abcdefghijklmnopqrstuv';
const NAMES = ['delete', 'get', 'put'];
const ALL = ['docs', 'ops'].flatMap((id) => NAMES.map((name) => `${id}_${name}`));
const RULES = [
  { groups: ['Contractors'], tool_deny_regex: '^delete' },
  { groups: ['support', 'suport'], tool_allow_regex: '^(get|delete)' },
];

let [stack, gateway, other, mcp, odd, volume] = [];

function settings(rules) {
  const oauth = { client_id: 'c', auth_url: `${mcp.url}/a`, token_url: `${mcp.url}/t` };
  const mcp_servers = [
    { id: 'docs', url: mcp.url, rules },
    { id: 'ops', url: mcp.url, groups: ['ops'] },
    { id: 'odd', url: odd.url, groups: ['odd'], inject: false, tool_deny_regex: '^hidden' },
    { id: 'own', url: mcp.url, groups: ['odd'], ...oauth },
  ];
  return { config: stringify({ mcp_servers }) };
}

beforeAll(async () => {
  [stack, mcp, odd] = await Promise.all([createStack('redis'), startMcp(NAMES), startMcp()]);
  odd.list = () => ({ tools: [toolNamed('shown', { description: ESCAPE }), toolNamed(`hidden${ESCAPE}`)] });
  odd.intercept = ({ url }, response) => {
    if (url !== '/api/v2/users/me') return false;
    sendJson({ response }, { id: '00000000-0000-4000-8000-000000000001', username: 'of-coder', status: 'active' });
    return true;
  };
  volume = kubernetesVolume(settings(RULES));
  const given = { CONFIG: volume.at('config'), CODER_URL: new URL(odd.url).origin };
  gateway = await stack.server(given);
  other = await stack.inProcess(given);
});
beforeEach(() => stack.upstream.reset());

const rpc = async (generation, key, method, params) =>
  (await messagesOf(await postMcp(generation, `${other.url}/mcp`, key, method, params))).at(-1);
const viewOf = async (key, query = '') =>
  (await gateway.api('GET', `/mcp/servers${query}`, undefined, key)).body.results;
const namesIn = (servers) => servers.flatMap(({ tools }) => tools.map((tool) => tool.endpoint_name));

async function injected(key, replica = gateway, headers = undefined) {
  stack.upstream.reset();
  expect((await post(replica, 'chat', key, undefined, { headers })).status).toBe(200);
  return offeredNames(stack.upstream.calls[0]).map((name) => name.replace('bmcp_', ''));
}

async function reachingTheServer(attempt) {
  const reached = [];
  for (const name of ALL) {
    const before = mcp.calls.length;
    await attempt(name);
    if (mcp.calls.length > before) reached.push(name);
  }
  return reached;
}

async function expectEveryWayToGive(key, expected) {
  const listed = async (generation) => (await rpc(generation, key, 'tools/list')).result.tools.map(({ name }) => name);
  const ways = {
    view: namesIn(await viewOf(key)),
    injected: await injected(key),
    oldList: await listed('old'),
    newList: await listed('new'),
    called: await reachingTheServer((name) => rpc('new', key, 'tools/call', { name })),
    calledByModel: await reachingTheServer(async (name) => {
      stack.upstream.answer = inTurn([call(`bmcp_${name}`)], [text('Done.')]);
      await (await post(gateway, 'chat', key)).text();
    }),
  };
  expect(ways).toEqual(Object.fromEntries(Object.keys(ways).map((way) => [way, expected])));
}

test.each([
  [
    ['OPS', 'contractors'],
    ['docs_get', 'docs_put', 'ops_delete', 'ops_get', 'ops_put'],
  ],
  [['support', 'contractors'], ['docs_get']],
])('listing, calling, injection and the view agree for a member of %j', async (groups, expected) => {
  const { key, username } = await gateway.addUser(groups.join('-'), { groups });
  await expectEveryWayToGive(key, expected);
  expect(namesIn(await viewOf(ADMIN_KEY, `?user=${username}`))).toEqual(expected);
});

test('someone whose groups are unknown gets only what no rule could take away', async () => {
  const { id, key } = await gateway.addUser('unknown');
  await stack.sql(`update users set groups_state = 'unknown', groups_problem = 'too many' where id = $1`, [id]);
  await expectEveryWayToGive(key, ['docs_get']);
});

test('the rules hold for a Coder token, and with a provider key of their own', async () => {
  await viewOf(CODER_TOKEN);
  await gateway.api('PATCH', '/users/of-coder', { groups: ['contractors'] });
  const expected = ['docs_get', 'docs_put'];
  expect([namesIn(await viewOf(CODER_TOKEN)), await injected(CODER_TOKEN)]).toEqual([expected, expected]);
  const { key } = await gateway.addUser('own-key', { groups: ['contractors'] });
  expect(await injected(POOL_KEYS[0], gateway, { 'x-aibridge-key': key })).toEqual(expected);
});

test("a change of someone's groups reaches the other replica", async () => {
  const { key } = await gateway.addUser('mover', { groups: ['ops'] });
  expect(await injected(key, other)).toEqual(ALL);
  await gateway.api('PATCH', '/users/mover', { groups: ['support'] });
  await until('the change', async () => (await injected(key, other)).join() === 'docs_delete,docs_get');
  expect((await rpc('old', key, 'tools/call', { name: 'docs_put' })).result).toMatchObject({
    isError: true,
    content: [{ text: expect.stringContaining('rule 2 (group support)') }],
  });
});

test('renaming a group, even twice, lifts no rule and takes no server away', async () => {
  const { key } = await gateway.addUser('renamed', { groups: ['contractors', 'ops'] });
  const before = await injected(key);
  for (const [from, name] of [
    ['contractors', 'vendors'],
    ['vendors', 'partners'],
    ['ops', 'platform'],
  ])
    expect((await gateway.api('PATCH', `/groups/${from}`, { name })).status).toBe(200);
  const newcomer = await gateway.addUser('newcomer', { groups: ['partners', 'platform'] });
  expect([await injected(key), await injected(newcomer.key)]).toEqual([before, before]);
  expect(before).not.toContain('docs_delete');
});

test("a member learns only the id of another's server, cannot connect to it, and can name no one else", async () => {
  const { key } = await gateway.addUser('outsider');
  const own = (await viewOf(key, '?user=Outsider')).at(-1);
  expect(own).toMatchObject({ id: 'own', url: '', state: 'withheld', access: null, tools: [], withheld: [] });
  expect(JSON.stringify(own)).not.toContain('odd');
  const statuses = [
    await gateway.api('POST', '/mcp/servers/own/connection', {}, key),
    await gateway.api('GET', '/mcp/servers?user=admin', undefined, key),
    await gateway.api('GET', '/mcp/servers?user=nobody', undefined, key),
    await gateway.api('GET', '/mcp/servers?user=nobody'),
  ].map(({ status }) => status);
  expect(statuses).toEqual([403, 403, 403, 404]);
});

test('mcp tools --user shows both names of each tool, and why not the rest', async () => {
  await gateway.addUser('shown', { groups: ['support', 'odd'] });
  const { stdout, stderr } = await stack.cli(['mcp', 'tools', '--user', 'shown', '--url', gateway.url]);
  expect(stdout.split('\n').map((line) => line.split(/ {2,}/).slice(0, 2))).toEqual([
    ['INJECTED AS', 'AT /mcp'],
    ['bmcp_docs_delete', 'docs_delete'],
    ['bmcp_docs_get', 'docs_get'],
    ['-', 'odd_shown'],
    [''],
  ]);
  expect(stderr.split('\n')).toEqual([
    'docs: its settings name the group "suport", which has no members.',
    'docs: the tool put is withheld, because it is not among the tools allowed by rule 2 (group support).',
    "ops: the server is withheld, because the user is in none of the server's groups. It is for: ops.",
    'odd: its tools are offered at /mcp alone, because the server has inject: false.',
    "odd: the tool hidden\uFFFD]0;owned\uFFFD is withheld, because the server's tool_deny_regex leaves it out for everyone.",
    'own: to get its tools, shown has to run "aibridge mcp connect own".',
    '',
  ]);
  expect(stdout).not.toContain('\u001b');
});

test('a rule that is added to the file holds without a restart', async () => {
  const { key } = await gateway.addUser('intern', { groups: ['interns'] });
  expect(await injected(key)).toEqual(ALL.slice(0, 3));
  volume.update(settings([...RULES, { groups: ['interns'], tool_allow_regex: '^get' }]));
  await until('the rule', async () => (await injected(key)).join() === 'docs_get');
});
