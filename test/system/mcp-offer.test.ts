import { beforeAll, describe, expect, test } from 'vitest';
import { connectMcp, GENERATIONS } from '../harness/mcp-clients.ts';
import { until } from '../harness/processes.ts';
import { configFile, createStack } from '../harness/stack.ts';
import { rpcError, startMcp, text, textResult, toolNamed } from '../harness/tools.ts';

const LONG = `read.${'x'.repeat(80)}`;
const ODD_TOOLS = [
  toolNamed('bare', { inputSchema: undefined, annotations: 'none', icons: 3 }),
  toolNamed('broken_output', { outputSchema: { type: 'object', properties: { a: { $ref: '#/nowhere' } } } }),
  toolNamed('list_output', { outputSchema: { type: 'array' } }),
  toolNamed('odd_parameter', { inputSchema: { type: 'object', properties: { $filter: { type: 'string' } } } }),
  toolNamed('of_text', { inputSchema: { type: 'string' } }),
];

let stack;
let gateway;
let ann;
let git;
let hub;
let odd;
beforeAll(async () => {
  git = await startMcp(['hub_log', 'status', LONG], { everything: true, instructions: 'Look at the status first.' });
  hub = await startMcp(['log'], { everything: true, generation: 'new' });
  hub.handlers['resources/list'] = () => ({
    resources: [
      { name: 'readme', uri: 'docs://readme' },
      { name: 'issues', uri: 'hub://issues' },
    ],
  });
  hub.handlers['resources/templates/list'] = () => ({
    resourceTemplates: [{ name: 'issue', uriTemplate: 'hub://issues/{number}' }],
  });
  for (const [id, mcp] of Object.entries({ git, hub }))
    mcp.handlers['resources/read'] = ({ uri }) => {
      if (uri.endsWith('missing')) throw rpcError(id === 'git' ? -32002 : -32602, 'No such page.', { uri });
      return { contents: [{ uri, text: `${id} has ${uri}` }] };
    };
  odd = await startMcp();
  odd.intercept = rawServer({ tools: {} }, { 'tools/list': () => ({ tools: ODD_TOOLS }) });
  const dead = await startMcp();
  dead.intercept = (_, response) => response.writeHead(502).end();
  const servers = [
    { id: 'dead', url: dead.url },
    { id: 'git', url: git.url, token: 'token-of-the-server' },
    { id: 'git_hub', url: hub.url },
    { id: 'odd', url: odd.url, inject: false },
    { id: 'tickets', url: dead.url, client_id: 'gateway' },
    { id: 'vault', url: git.url, groups: ['security'] },
  ];
  stack = await createStack('redis');
  gateway = await stack.inProcess({ CONFIG: configFile({ mcp_servers: servers }), USAGE_TOOLS: true });
  ann = await gateway.addUser('ann');
});

/** A server without an SDK, which would not send such answers. It refuses other methods with `code`. */
function rawServer(capabilities, handlers, code = -32601) {
  const hello = { protocolVersion: '2025-06-18', capabilities, serverInfo: { name: 'o', version: '1' } };
  return async (request, response) => {
    if (request.method !== 'POST') return response.writeHead(405).end();
    const { id, method, params } = JSON.parse(Buffer.concat(await request.toArray()));
    if (id === undefined) return response.writeHead(202).end();
    response.writeHead(200, { 'content-type': 'text/event-stream' });
    const send = (message) => response.write(`data: ${JSON.stringify({ jsonrpc: '2.0', ...message })}\n\n`);
    const result = method === 'initialize' ? hello : handlers[method]?.(params, (news) => send({ method: news }));
    send({ id, ...(result ? { result } : { error: { code, message: 'Not served' } }) });
    return response.end();
  };
}

const namesOf = (items) => items.map(({ name }) => name);

describe.each(GENERATIONS)('a client of the %s generation', (generation) => {
  const connect = (path = '', key = ann.key) => connectMcp(generation, `${gateway.url}/mcp${path}`, key);
  let client;
  beforeAll(async () => {
    client = await connect();
  });

  test('gets the tools of every server that answers, and each name leads to its own server', async () => {
    const names = namesOf((await client.listTools()).tools).filter((name) => !name.startsWith('odd_'));
    expect(names).toEqual([
      'aibridge_my_recent_requests',
      'aibridge_my_usage',
      expect.stringMatching(/^git_hub_log_[\da-f]{8}$/),
      expect.stringMatching(/^git_read_x{30}_[\da-f]{8}$/),
      'git_status',
      'git_hub_log',
    ]);
    [git.calls, hub.calls] = [[], []];
    for (const name of names.slice(2)) await client.call(name, { n: 1 });
    expect([namesOf(git.calls), namesOf(hub.calls)]).toEqual([['hub_log', LONG, 'status'], ['log']]);
    expect(JSON.parse((await client.call('aibridge_my_usage')).content[0].text)).toHaveProperty('budgets');
  });

  test("shows a server only that server's own credential", async () => {
    await Promise.all([client.call('git_status'), client.call('git_hub_log')]);
    const [withToken, without] = [git.calls.at(-1), hub.calls.at(-1)];
    expect([withToken.credential, without.credential]).toEqual(['Bearer token-of-the-server', undefined]);
    expect(JSON.stringify([withToken, without])).not.toContain(ann.key);
  });

  test('loses no more than the field or the tool that is malformed', async () => {
    const tools = (await client.listTools()).tools.filter(({ name }) => name.startsWith('odd_'));
    expect(tools).toEqual([
      toolNamed('bare', { name: 'odd_bare', inputSchema: expect.objectContaining({ type: 'object' }) }),
      toolNamed('broken_output', { name: 'odd_broken_output' }),
      toolNamed('list_output', {
        name: 'odd_list_output',
        ...(generation === 'new' && { outputSchema: { type: 'array' } }),
      }),
      { ...ODD_TOOLS[3], name: 'odd_odd_parameter' },
    ]);
  });

  test('is told why a call cannot be made', async () => {
    const failure = (words) => ({ isError: true, content: [text(expect.stringMatching(words))] });
    expect(await client.call('dead_lookup')).toMatchObject(failure(/^The MCP server dead is unavailable/));
    expect(await client.call('tickets_open')).toMatchObject(failure(/"aibridge mcp connect tickets"/));
    expect(await client.call('vault_status')).toMatchObject(failure(/^You may not use the MCP server vault/));
    expect(await client.call('odd_of_text')).toMatchObject(failure(/its input is not an object/));
    await expect(client.call('git_push')).rejects.toMatchObject({ code: -32602 });
    await expect(client.call('push')).rejects.toThrow('There is no tool named push.');
  });

  test("gets the servers' instructions, after how to connect an account", () => {
    expect(client.getInstructions()).toMatch(
      /^.* servers: dead, git.* You have not connected .* tickets\..*\n\nFrom the server git, .*\nLook at the status first\.$/,
    );
  });

  test("gets a server's error with its code and data, and its token masked", async () => {
    const { answer } = git;
    git.answer = () => Promise.reject(rpcError(-32050, 'token-of-the-server is over quota', { retry: 3 }));
    await expect(client.call('git_status')).rejects.toMatchObject({
      code: -32050,
      message: expect.stringContaining('[secret] is over quota'),
      data: { retry: 3 },
    });
    git.answer = () => ({ ...textResult('token-of-the-server is refused'), isError: true });
    expect((await client.call('git_status')).content).toEqual([text('[secret] is refused')]);
    git.answer = answer;
  });

  test('lists, gets and completes prompts', async () => {
    expect(namesOf((await client.listPrompts()).prompts)).toEqual(['git_greet', 'git_hub_greet']);
    const { messages } = await client.getPrompt({ name: 'git_hub_greet', arguments: { who: 'me' } });
    expect(messages[0].content.text).toBe('prompt greet {"who":"me"}');
    const ref = { type: 'ref/prompt', name: 'git_greet' };
    const { completion } = await client.complete({ ref, argument: { name: 'who', value: 'a' } });
    expect([completion.values, git.requests.at(-1).params.ref.name]).toEqual([['a-completed'], 'greet']);
    await expect(client.getPrompt({ name: 'vault_greet' })).rejects.toThrow('You may not use the MCP server vault');
  });

  test('reads each resource from its own server, also where two have the same URI', async () => {
    const uris = (await client.listResources()).resources.map(({ uri }) => uri);
    expect(uris).toEqual(['aibridge:git:docs://readme', 'aibridge:git_hub:docs://readme', 'hub://issues']);
    const read = async (uri) => (await client.readResource({ uri })).contents;
    expect((await Promise.all([...uris, 'hub://issues/7', 'docs://pages/a'].map(read))).flat()).toEqual([
      { uri: uris[0], text: 'git has docs://readme' },
      { uri: uris[1], text: 'hub has docs://readme' },
      { uri: uris[2], text: 'hub has hub://issues' },
      { uri: 'hub://issues/7', text: 'hub has hub://issues/7' },
      { uri: 'docs://pages/a', text: 'git has docs://pages/a' },
    ]);
    await expect(read('docs://readme')).rejects.toThrow(`Ask for ${uris[0]} or ${uris[1]}`);
    await expect(read('aibridge:vault:docs://readme')).rejects.toThrow('You may not use the MCP server vault');
    const code = generation === 'old' ? -32002 : -32602;
    for (const uri of ['docs://pages/missing', 'hub://issues/missing', 'private://plans'])
      await expect(read(uri)).rejects.toMatchObject({ code, data: { uri } });
    expect(JSON.stringify([git.requests, hub.requests])).not.toContain('private://');
  });

  test('can read a link in a result, though no server lists it', async () => {
    const { answer } = hub;
    const links = ['tmp://report', 'hub://issues/3', 'https://example.com/a'];
    hub.answer = () => ({ content: links.map((uri) => ({ type: 'resource_link', name: 'link', uri })) });
    const uris = (await client.call('git_hub_log')).content.map(({ uri }) => uri);
    hub.answer = answer;
    expect(uris).toEqual(['aibridge:git_hub:tmp://report', ...links.slice(1)]);
    expect((await client.readResource({ uri: uris[0] })).contents[0].text).toBe('hub has tmp://report');
  });

  test("meets one server under its own names at that server's route", async () => {
    const one = await connect('/servers/git');
    expect(one.getInstructions()).toBe('Look at the status first.');
    expect(namesOf((await one.listTools()).tools)).toEqual(['hub_log', LONG, 'status']);
    expect(namesOf((await one.listPrompts()).prompts)).toEqual(['greet']);
    expect((await one.call(LONG)).content).toEqual([text(`result of ${LONG} {}`)]);
    expect((await one.readResource({ uri: 'docs://readme' })).contents[0].text).toBe('git has docs://readme');
    await expect((await connect('/servers/tickets')).listTools()).rejects.toThrow('aibridge mcp connect tickets');
    await expect((await connect('/servers/dead')).listTools()).rejects.toThrow('The MCP server dead is unavailable');
  });

  test('hears that a resource has changed, under the URI by which it knows it', async () => {
    const listener = await connect();
    const uris = ['aibridge:git:docs://readme', 'aibridge:git_hub:docs://readme'];
    if (generation === 'new') await listener.listen({ resourceSubscriptions: uris });
    else for (const uri of uris) await listener.subscribeResource({ uri });
    const heard = () => new Set(listener.heard.flatMap(({ params }) => params?.uri ?? []));
    await until('both updates', async () => {
      await Promise.all([git, hub].map((mcp) => mcp.announce({ uri: 'docs://readme' })));
      return heard().size === 2;
    });
    expect([...heard()].sort()).toEqual(uris);
    await listener.close();
  });
});

test("a client that listens is told of a server's new tool, and then finds it", async () => {
  const listener = await connectMcp('new', `${gateway.url}/mcp`, ann.key);
  await listener.listen({ toolsListChanged: true });
  hub.list = () => ({ tools: [toolNamed('log'), toolNamed('merge')] });
  await hub.announce('tools');
  await until('the news', () => listener.heard.some(({ method }) => method === 'notifications/tools/list_changed'));
  expect(namesOf((await listener.listTools()).tools)).toContain('git_hub_merge');
  await listener.close();
});

test('a call does not wait for a server that hangs, though its id starts alike', async () => {
  const client = await connectMcp('old', `${gateway.url}/mcp`, ann.key);
  const name = namesOf((await client.listTools()).tools).find((one) => /^git_hub_log_/.test(one));
  const held = [];
  hub.intercept = (_, response) => held.push(response);
  // Looking for a name that it lacks has its list read again.
  await until('a reading that hangs', () => {
    client.call('git_hub_none').catch(() => {});
    return held.length > 0;
  });
  expect((await client.call(name)).content).toEqual([text('result of hub_log {}')]);
  await client.close();
  for (const response of held) response.destroy();
});

describe('servers with habits of their own', () => {
  let client;
  let other;
  let rows;
  const streams = [];
  let users;
  beforeAll(async () => {
    rows = await startMcp(['query'], { everything: true });
    rows.intercept = (request, response) => void (request.method === 'GET' && streams.push(response));
    users = await startMcp([], { everything: true, generation: 'new' });
    users.list = (cursor) => (cursor === '' ? { tools: [toolNamed('second')] } : { tools: [], nextCursor: '' });
    const templates = [
      [rows, 'rows', 'db://{table}/rows{?limit}'],
      [users, 'users', 'db://users/{id}/profile'],
    ];
    for (const [mcp, id, uriTemplate] of templates) {
      mcp.handlers['resources/templates/list'] = () => ({ resourceTemplates: [{ name: id, uriTemplate }] });
      mcp.handlers['resources/read'] = ({ uri }) => {
        if (uri.includes('locked')) throw rpcError(-32603, 'The disk has failed.', { uri });
        return { contents: [{ uri, text: id }] };
      };
    }
    users.handlers['resources/list'] = () => ({
      resources: Array.from({ length: 1001 }, (_, at) => ({ name: 'user', uri: `user://${at}` })),
    });
    const added = [];
    const loose = await startMcp();
    loose.intercept = rawServer(
      { tools: {}, prompts: {}, resources: {} },
      {
        'tools/list': () => ({ tools: ['add', ...added].map((name) => toolNamed(name)) }),
        'tools/call': (_, notify) => {
          added.push(`new${added.length}`);
          notify('notifications/tools/list_changed');
          return { content: [{ ...text('added'), annotations: null }], structuredContent: null, isError: null };
        },
        'prompts/list': () => ({
          prompts: [{ name: 'ask', description: null, arguments: [{ name: 'who', required: 'yes' }, 7] }],
        }),
        'resources/read': ({ uri }) => ({ contents: [{ uri, text: 'loose', mimeType: null }] }),
        'resources/list': () => ({
          resources: [{ uri: 'loose://a', mimeType: null, annotations: { lastModified: 'yesterday' } }],
        }),
        'resources/templates/list': () => ({ resourceTemplates: [{ uriTemplate: 'loose://a/{b}', title: 3 }] }),
      },
    );
    const toolless = await startMcp();
    toolless.intercept = rawServer({ prompts: {} }, {}, -32603);
    const down = await startMcp();
    down.intercept = (_, response) => response.writeHead(502).end();
    const servers = Object.entries({ down, loose, rows, toolless, users }).map(([id, { url }]) => ({ id, url }));
    other = await stack.inProcess({ CONFIG: configFile({ mcp_servers: servers }) });
    client = await connectMcp('old', `${other.url}/mcp`, ann.key);
  });
  const readerOf = async (uri) => (await client.readResource({ uri })).contents[0].text;

  test.each(GENERATIONS)('a malformed prompt or resource costs a client of the %s generation no list', async (kind) => {
    const one = await connectMcp(kind, `${other.url}/mcp`, ann.key);
    expect((await one.listPrompts()).prompts[0]).toEqual({ name: 'loose_ask', arguments: [{ name: 'who' }] });
    expect((await one.listResources()).resources[0]).toEqual({ name: 'loose://a', uri: 'loose://a' });
    expect((await one.listResourceTemplates()).resourceTemplates).toHaveLength(3);
    const own = await connectMcp(kind, `${other.url}/mcp/servers/loose`, ann.key);
    expect((await own.listPrompts()).prompts).toEqual([{ name: 'ask', arguments: [{ name: 'who' }] }]);
    expect((await own.readResource({ uri: 'loose://a' })).contents).toEqual([{ uri: 'loose://a', text: 'loose' }]);
  });

  test('a URI goes to the server whose template could give it, and not to the one with the longer start', async () => {
    const uris = ['db://users/rows', 'db://users/rows?limit=1', 'db://users/7/profile'];
    expect(await Promise.all(uris.map(readerOf))).toEqual(['rows', 'rows', 'users']);
  });

  test('a resource can be read with a query, and past the end of a list that was cut', async () => {
    expect(await Promise.all(['docs://readme?lang=fr', 'user://1000'].map(readerOf))).toEqual(['rows', 'users']);
  });

  test('a failure is not passed off as a missing resource', async () => {
    await expect(readerOf('db://locked/rows')).rejects.toMatchObject({ code: -32603 });
    await expect(readerOf('down://a')).rejects.toThrow('These are unavailable: down');
  });

  test('an empty cursor leads to a page, and a server without tools may refuse to list them', async () => {
    expect(namesOf((await client.listTools()).tools)).toContain('users_second');
    const one = await connectMcp('old', `${other.url}/mcp/servers/toolless`, ann.key);
    expect((await one.listTools()).tools).toEqual([]);
  });

  test('a result loses its nulls, and a tool that the call has announced is there at once', async () => {
    await client.listTools();
    expect(await client.call('loose_add')).toEqual(textResult('added'));
    expect(namesOf((await client.listTools()).tools)).toContain('loose_new0');
  });

  test('a client that listens is told of a tool that came while the stream to its server was broken', async () => {
    const listener = await connectMcp('new', `${other.url}/mcp`, ann.key);
    await listener.listen({ toolsListChanged: true });
    await until('a stream', () => streams.length > 0);
    rows.list = () => ({ tools: [toolNamed('query'), toolNamed('explain')] });
    for (const stream of streams) stream.destroy();
    await until('the news', () => listener.heard.some(({ method }) => method === 'notifications/tools/list_changed'));
    await listener.close();
  });
});
