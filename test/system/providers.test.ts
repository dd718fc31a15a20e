import { AnthropicBedrock } from '@anthropic-ai/bedrock-sdk';
import { AnthropicVertex } from '@anthropic-ai/vertex-sdk';
import { GoogleAuth } from 'google-auth-library';
import OpenAI, { AzureOpenAI } from 'openai';
import { beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { APIS, post } from '../harness/apis.ts';
import { AWS } from '../harness/aws.ts';
import { bedrockEntry, CLOUD_KEY, googleCredentials, startCloud, VERTEX } from '../harness/clouds.ts';
import { sdkFor } from '../harness/directions.ts';
import { configFile, createStack, tokensOf } from '../harness/stack.ts';
import { call, expectEachToExtendTheLast, inTurn, startMcp, text, thinking } from '../harness/tools.ts';
import { PROVIDER_KEY, sendJson } from '../harness/upstream.ts';

const HAIKU = 'claude-haiku-4-5-20251001';
const BEDROCK_HAIKU = `global.anthropic.${HAIKU}-v1:0`;

let stack;
let upstream;
let gateway;
let user;
const clouds = {};
beforeAll(async () => {
  stack = await createStack('redis');
  upstream = stack.upstream;
  for (const service of ['bedrock', 'vertex', 'azure', 'gemini', 'copilot'])
    clouds[service] = await startCloud(service, upstream);
  const providers = [
    bedrockEntry(clouds.bedrock, { name: 'bedrock', small_fast_model: BEDROCK_HAIKU }),
    {
      name: 'vertex',
      type: 'vertex',
      base_url: `${clouds.vertex.url}/v1`,
      ...VERTEX,
      credentials: JSON.stringify(googleCredentials(clouds.vertex)),
    },
    { name: 'azure', type: 'azure', base_url: clouds.azure.url, key: CLOUD_KEY },
    {
      name: 'azure-dated',
      type: 'azure',
      base_url: `${clouds.azure.url}/openai/`,
      key: CLOUD_KEY,
      api_version: '2025-04-01-preview',
      models: { 'gpt-*': 'our-deployment' },
    },
    { name: 'gemini', type: 'gemini', base_url: `${clouds.gemini.url}/v1beta/openai`, key: CLOUD_KEY },
    { name: 'compatible', type: 'openai', base_url: `${upstream.url}/v1`, key: PROVIDER_KEY },
  ];
  const prices = [{ model: '*', provider: 'compatible', input: 1, output: 1 }];
  gateway = await stack.server({
    CONFIG: configFile({ providers, prices }),
    COPILOT_BASE_URL: clouds.copilot.url,
    MCP_0_ID: 'docs',
    MCP_0_URL: (await startMcp()).url,
  });
  user = await gateway.addUser('alice');
});
beforeEach(() => upstream.reset());

/** With the cost of 100 tokens in and 20 out, in millionths of a dollar. */
const INSTANCES = [
  ['bedrock', 'messages', 'anthropic', HAIKU, 200],
  ['vertex', 'messages', 'anthropic', HAIKU, 220],
  ...['azure', 'azure-dated'].flatMap((name) =>
    ['chat', 'responses'].map((api) => [name, api, 'openai', 'gpt-4.1', 360]),
  ),
  ['gemini', 'chat', 'gemini', 'gemini-2.5-pro', 325],
  ['compatible', 'chat', 'openai', 'qwen', 120],
  ...['messages', 'chat', 'responses'].map((api) => ['copilot', api, 'copilot', 'gpt-4.1', 0]),
];

test.each([
  ['responses', 'bedrock', 'messages', HAIKU, 200],
  ['chat', 'vertex', 'messages', HAIKU, 220],
  ['messages', 'azure-dated', 'responses', 'gpt-4.1', 360],
  ['responses', 'gemini', 'chat_completions', 'gemini-2.5-pro', 325],
])('a client of %s reaches %s by translation, at its price', async (api, name, translated_to, model, cost_micros) => {
  const usage = { input: 100, output: 20 };
  upstream.answer = inTurn({ parts: [call('read', { path: 'a' })], usage }, [text('Done.')]);
  const { request, tool, ask } = APIS[api];
  const client = sdkFor(api, gateway.url, name, user.key);
  const first = await ask(client, request('Hi', { model, tools: [tool('read')] }), true);
  expect([first.calls, (await ask(client, first.next(), false)).text]).toEqual([[['read', { path: 'a' }]], 'Done.']);
  expect(await stack.stored(client.ids[0])).toMatchObject({ metadata: { translated_to }, tokens: [{ cost_micros }] });
});

describe.each(INSTANCES)('%s, %s', (name, api, provider, model, cost) => {
  const { request, tool, ask } = APIS[api];
  const isOwn = name === 'copilot';
  function connect({ key } = user) {
    const client = APIS[api].client(gateway.url, key);
    const baseURL = `${gateway.url}/${name}${api === 'messages' || isOwn ? '' : '/v1'}`;
    const own = isOwn && { defaultHeaders: { authorization: `Bearer ${CLOUD_KEY}`, 'x-aibridge-key': key } };
    return Object.assign(client.withOptions({ baseURL, ...own }), { ids: client.ids });
  }

  test.each([true, false])(
    'stream %s: injected and own tools work over two turns, and are recorded',
    async (stream) => {
      upstream.answer = inTurn(
        [thinking('Look.'), call('bmcp_docs_lookup', { n: 1 })],
        [call('bmcp_docs_lookup', { n: 2 }), call('read', { path: 'a' }), call('read', { path: '世界' })],
        [text('Done.')],
      );
      const client = connect();
      const more = {
        model,
        tools: [tool('read')],
        ...(api === 'responses' && { include: ['reasoning.encrypted_content'] }),
      };
      const first = await ask(client, request(`Hi, ${name} ${stream}`, more), stream);
      expect(first.calls).toEqual([
        ['read', { path: 'a' }],
        ['read', { path: '世界' }],
      ]);
      expect((await ask(client, first.next(), stream)).text).toBe('Done.');
      expectEachToExtendTheLast(upstream.calls);
      expect(upstream.calls[2].raw.toString()).not.toContain('skip_thought');

      const row = await stack.stored(client.ids[0]);
      expect(row).toMatchObject({
        provider,
        provider_name: name,
        model,
        status: 'completed',
        credential_kind: isOwn ? 'byok' : 'centralized',
        tokens: [{ cost_micros: cost }, { cost_micros: cost }],
      });
      expect([tokensOf(row)[0], row.tools.map((one) => one.tool).sort()]).toEqual([
        [100, 20, 0, 0],
        ['lookup', 'lookup', 'read', 'read'],
      ]);
      expect(
        JSON.stringify(Object.values(clouds).flatMap(({ calls }) => calls.map(({ headers }) => headers))),
      ).not.toContain(user.key);
    },
  );

  test("an error keeps its status and its words, and the gateway's limits apply", async () => {
    upstream.answer = (seen) => sendJson(seen, { error: { message: 'The prompt is too long.' } }, 400);
    const client = connect();
    await expect(ask(client, request('Hi', { model }), true)).rejects.toMatchObject({
      status: 400,
      // The SDK cannot read the list in which Gemini sends an error.
      message: expect.stringContaining(name === 'gemini' ? '400' : 'too long'),
    });
    expect((await stack.stored(client.ids[0])).metadata.error).toBe('The prompt is too long.');

    const limited = await gateway.addUser(`limited-${name}-${api}`);
    await gateway.api('PUT', `/users/${limited.username}/models`, { models: ['another'] });
    await expect(ask(connect(limited), request('Hi', { model }), false)).rejects.toMatchObject({ status: 403 });
  });
});

test.each([
  [
    'Bedrock',
    'messages',
    BEDROCK_HAIKU,
    (secret) =>
      new AnthropicBedrock({
        baseURL: clouds.bedrock.url,
        apiKey: null,
        awsRegion: AWS.region,
        awsAccessKey: AWS.accessKey,
        awsSecretKey: secret ?? AWS.secret,
      }),
  ],
  [
    'Vertex',
    'messages',
    'claude-haiku-4-5@20251001',
    (wrong) =>
      new AnthropicVertex({
        baseURL: `${clouds.vertex.url}/v1`,
        region: VERTEX.region,
        projectId: wrong ?? VERTEX.project,
        googleAuth: new GoogleAuth({ projectId: VERTEX.project, credentials: googleCredentials(clouds.vertex) }),
      }),
  ],
  ...['chat', 'responses'].flatMap((api) => [
    [
      'dated Azure',
      api,
      'gpt-4.1',
      (apiKey = CLOUD_KEY) => new AzureOpenAI({ endpoint: clouds.azure.url, apiKey, apiVersion: '2025-04-01-preview' }),
    ],
    [
      'Azure v1',
      api,
      'gpt-4.1',
      (apiKey = CLOUD_KEY) => new OpenAI({ baseURL: `${clouds.azure.url}/openai/v1`, apiKey }),
    ],
  ]),
])(
  "the stand-in for %s takes the vendor's own SDK (%s), and not with a wrong credential",
  async (_, api, model, connect) => {
    const request = APIS[api].request('Hi', { model });
    for (const stream of [true, false]) expect((await APIS[api].ask(connect(), request, stream)).text).toBe('Hello.');
    if (api === 'messages')
      expect(
        (await connect().messages.countTokens({ model: model.replace('global.', ''), messages: request.messages }))
          .input_tokens,
      ).toBe(7);
    await expect(APIS[api].ask(connect('wrong'), request, false)).rejects.toMatchObject({
      status: expect.toBeOneOf([401, 403, 404]),
    });
  },
);

describe.each(['bedrock', 'vertex'])('%s', (name) => {
  const send = (body, headers) =>
    post(gateway, 'messages', user.key, APIS.messages.request('Hi', { model: HAIKU, ...body }), {
      headers,
      provider: name,
    });

  test('gets no flag or field that it refuses, and all the others', async () => {
    const system = [{ ...text('Be brief.'), cache_control: { type: 'ephemeral', scope: 'global' } }];
    const headers = {
      'anthropic-beta': 'oauth-2025-04-20, novel-2027,fast-mode-2026-02-01,prompt-caching-scope-2026-01-05',
      'x-goog-user-project': 'mine',
      'x-amzn-bedrock-service-tier': 'mine',
    };
    expect((await send({ system, speed: 'fast', service_tier: 'auto', novel: 1 }, headers)).status).toBe(200);
    const { body, headers: sent } = clouds[name].calls.at(-1);
    expect([body.novel, body.system[0].cache_control, String(body.anthropic_beta ?? sent['anthropic-beta'])]).toEqual([
      1,
      { type: 'ephemeral' },
      'novel-2027',
    ]);
    expect(sent).not.toHaveProperty(name === 'vertex' ? 'x-goog-user-project' : 'x-amzn-bedrock-service-tier');
  });

  test('counts tokens, lists models though its cloud does not, and takes no credential of a user', async () => {
    const client = APIS.messages.client(gateway.url, user.key).withOptions({ baseURL: `${gateway.url}/${name}` });
    const counted = {
      model: HAIKU,
      messages: [{ role: 'user', content: 'Hi' }],
      thinking: { type: 'enabled', budget_tokens: 5000 },
    };
    expect(await client.messages.countTokens(counted)).toEqual({ input_tokens: 7 });
    expect((await client.models.list()).data[0]).toMatchObject({
      type: 'model',
      id: expect.stringMatching(/^claude-/),
    });
    expect((await send({}, { 'x-aibridge-key': user.key, authorization: 'Bearer mine' })).status).toBe(403);
  });

  test.each(['..', 'a/../../b', 'a?b', 'a b', ''])('is not called for the model %j', async (model) => {
    const before = clouds[name].calls.length;
    expect([(await send({ model })).status, clouds[name].calls.length]).toEqual([400, before]);
  });
});

test('gemini gets a placeholder for a signature that the client has dropped', async () => {
  const tool_calls = [{ id: 'a', type: 'function', function: { name: 'read', arguments: '{}' } }];
  const messages = [
    { role: 'user', content: 'Hi' },
    { role: 'assistant', tool_calls },
    { role: 'tool', tool_call_id: 'a', content: '' },
  ];
  expect((await post(gateway, 'chat', user.key, { model: 'gemini-3', messages }, { provider: 'gemini' })).status).toBe(
    200,
  );
});

test("copilot passes its other routes through with the user's token, and explains itself without one", async () => {
  const statusOf = async (route, headers) =>
    (await fetch(`${gateway.url}/copilot${route}`, { headers: { 'x-aibridge-key': user.key, ...headers } })).status;
  const own = { authorization: `Bearer ${CLOUD_KEY}` };
  const statuses = ['/models', '/agents/sessions', '/mcp/readonly', '/embeddings'].map((route) => statusOf(route, own));
  expect(await Promise.all([...statuses, statusOf('/models'), statusOf('/.well-known/oauth')])).toEqual([
    200, 200, 200, 404, 403, 200,
  ]);
});

test('doctor tries each provider, store and MCP server, and says how to mend what fails', async () => {
  const mcp = await startMcp();
  upstream.answer = (seen) => sendJson(seen, { data: [] });
  const providers = [
    bedrockEntry(clouds.bedrock, { name: 'bedrock', model: BEDROCK_HAIKU }),
    { name: 'roleless', type: 'bedrock', base_url: clouds.bedrock.url, region: AWS.region },
    { name: 'anonymous', type: 'vertex', base_url: clouds.vertex.url, ...VERTEX },
    { name: 'azure', type: 'azure', base_url: clouds.azure.url, key: [CLOUD_KEY, 'a-key-that-was-revoked'] },
  ];
  const settings = {
    CONFIG: configFile({ providers }),
    MCP_0_ID: 'docs',
    MCP_0_URL: mcp.url,
    MCP_1_ID: 'gone',
    MCP_1_URL: 'http://127.0.0.1:11999/mcp',
  };
  const { code, stdout } = await stack.cli(['doctor'], settings);
  expect(code).toBe(1);
  for (const line of [
    /^ok +Postgres: version 18; up to date/m,
    /^ok +Redis/m,
    /^ok +provider anthropic/m,
    /^ok +provider bedrock: gave a count of tokens for global\.anthropic/m,
    /^FAILED +provider roleless.*\n +Give it an access key/m,
    /^FAILED +provider anonymous.*\n +Give it credentials_file/m,
    /^ok +provider azure, key 1/m,
    /^FAILED +provider azure, key 2: answered 401.*\n +Check that the credential/m,
    /^ok +MCP server docs: tools on offer: 1; it speaks revision 2025-11-25/m,
    /^FAILED +MCP server gone.*\n +Nothing listens there/m,
  ])
    expect(stdout).toMatch(line);
  expect(await stack.cli(['doctor', '--json'])).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('"status": "ok"'),
  });
});
