import { beforeAll, beforeEach, expect, test } from 'vitest';
import { post } from '../harness/apis.ts';
import { browser, OAUTH_CLIENT, startOAuth } from '../harness/oauth.ts';
import { freePort, until } from '../harness/processes.ts';
import { createStack } from '../harness/stack.ts';
import { call, offeredNames, startMcp, text, textResult, toolNamed } from '../harness/tools.ts';

let stack;
let oauth;
let mcp;
let settings;
let one;
let other;
/** The scope that the server finds missing from every token. */
let lacking;
beforeAll(async () => {
  stack = await createStack('redis');
  mcp = await startMcp();
  const address = `127.0.0.1:${await freePort()}`;
  oauth = await startOAuth(`http://${address}/mcp/callback/work`);
  mcp.list = async (_, { credential }) => ({
    tools: [toolNamed('whoami'), toolNamed(`of_${await oauth.accountOf(credential)}`)],
  });
  mcp.answer = async (_name, _input, { credential }) => textResult(`account ${await oauth.accountOf(credential)}`);
  mcp.intercept = async ({ url, headers }, response) => {
    if (url.startsWith('/.well-known/oauth-protected-resource')) {
      const metadata = { resource: mcp.url, authorization_servers: [oauth.url], scopes_supported: ['tools'] };
      return response.writeHead(200, { 'content-type': 'application/json' }).end(JSON.stringify(metadata));
    }
    if (lacking && headers.authorization)
      return response
        .writeHead(403, { 'www-authenticate': `Bearer error="insufficient_scope", scope="${lacking}"` })
        .end();
    return !(await oauth.accountOf(headers.authorization)) && response.writeHead(401).end();
  };
  settings = {
    ...{
      MCP_0_ID: 'work',
      MCP_0_URL: mcp.url,
      MCP_0_CLIENT_ID: OAUTH_CLIENT.id,
      MCP_0_CLIENT_SECRET: OAUTH_CLIENT.secret,
    },
    ...{ ACCESS_URL: `http://${address}`, ENCRYPTION_KEY: 'an encryption key for all of the replicas' },
  };
  [one, other] = await Promise.all([stack.server({ ...settings, HTTP_ADDRESS: address }), stack.server(settings)]);
});
beforeEach(() => {
  lacking = undefined;
  // The model calls the tool if it is offered, and then repeats the result, or else the names on offer.
  stack.upstream.answer = (seen) => {
    const { role, content } = seen.body.messages.at(-1);
    if (content === 'Hi' && offeredNames(seen).length > 0) return { parts: [call('bmcp_work_whoami')] };
    return { parts: [text(role === 'tool' ? content : `offered: ${offeredNames(seen)}`)] };
  };
});

async function reply(gateway, { key }, prompt = 'Hi') {
  const response = await post(gateway, 'chat', key, {
    model: 'gpt-4.1',
    messages: [{ role: 'user', content: prompt }],
  });
  return (await response.json()).choices[0].message.content;
}

/** The link comes from one replica, and the browser lands on the other. */
const linkFor = async ({ key }) => (await other.api('POST', '/mcp/servers/work/connection', {}, key)).body.url;

async function connectedUser(name) {
  const user = await one.addUser(name);
  expect((await browser().connect(await linkFor(user), name)).html).toContain('work is connected');
  for (const gateway of [one, other])
    await until('the connection', async () => (await reply(gateway, user)) === `account ${name}`);
  return user;
}

test('a user gets the tools once connected, and loses them on disconnecting', async () => {
  const user = await one.addUser('ada');
  const cli = (...args) => stack.cli(['mcp', ...args, '--url', other.url, '--token', user.key]);
  expect(await reply(other, user)).toBe('offered: ');
  expect(await cli('list')).toMatchObject({
    stdout: expect.stringMatching(/oauth +not connected +0/),
    stderr: expect.stringContaining('aibridge mcp connect work'),
  });

  const link = (await cli('connect', 'work')).stdout.trim();
  expect((await browser().visit(link)).html).toContain('gateway user ada');
  expect((await browser().connect(link, 'ada')).status).toBe(200);
  await until('the tools', async () => (await reply(other, user)) === 'account ada');
  expect((await browser().visit(link)).status).toBe(404);

  expect((await cli('disconnect', 'work')).code).toBe(0);
  expect(await reply(other, user)).toBe('offered: ');
  await until('the other replica', async () => (await reply(one, user)) === 'offered: ');
});

test("one user's token and list never serve another, and tokens are stored encrypted", async () => {
  const [bo, cy, unconnected] = [await connectedUser('bo'), await connectedUser('cy'), await one.addUser('di')];
  expect(await Promise.all([bo, cy, bo, cy].map((user) => reply(one, user)))).toEqual([
    'account bo',
    'account cy',
    'account bo',
    'account cy',
  ]);
  expect(await Promise.all([bo, cy, unconnected].map((user) => reply(one, user, 'List')))).toEqual([
    'offered: bmcp_work_of_bo,bmcp_work_whoami',
    'offered: bmcp_work_of_cy,bmcp_work_whoami',
    'offered: ',
  ]);

  const visible = JSON.stringify([
    await stack.sql(`select encode(sealed, 'escape') from aibridge_mcp_grants`),
    one.stderr,
    other.stderr,
    stack.upstream.calls.map(({ body }) => body),
  ]);
  expect(oauth.issued.length).toBeGreaterThan(3);
  for (const token of oauth.issued) expect(visible).not.toContain(token);
});

test('a token that is refused is refreshed once, however many replicas need it', async () => {
  const user = await connectedUser('ed');
  await oauth.revokeToken(mcp.calls.at(-1).credential);
  const before = oauth.refreshes;
  const replies = await Promise.all([one, other, one, other, one, other].map((gateway) => reply(gateway, user)));
  expect([new Set(replies), oauth.refreshes - before]).toEqual([new Set(['account ed']), 1]);
});

test('a grant that was revoked ends the connection, and the model is told how to mend it', async () => {
  const user = await connectedUser('flo');
  await oauth.revokeGrant(mcp.calls.at(-1).credential);
  expect(await reply(one, user)).toContain('aibridge mcp connect work');
  expect(await reply(one, user)).toBe('offered: ');
});

test("a token that lacks a scope is kept, and its user's next link asks for that too, on any replica", async () => {
  const user = await connectedUser('fay');
  const scopeFor = async (someone) => {
    const { visit, linkOn } = browser();
    return new URL(linkOn(await visit(await linkFor(someone)))).searchParams.get('scope');
  };
  lacking = 'write';
  expect(await reply(one, user)).toMatch(/lacks the scope write.*aibridge mcp connect work/);
  expect([await scopeFor(user), await scopeFor(await one.addUser('gil'))]).toEqual([
    'tools write offline_access',
    'tools offline_access',
  ]);
  lacking = 'tools';
  expect(await reply(one, user)).toContain('connecting again helps only if');
  lacking = undefined;
  expect(await reply(one, user)).toBe('account fay');
});

test('a sign-in in a browser that has not seen whose link it is connects nobody', async () => {
  const user = await one.addUser('gus');
  const first = browser();
  const page = await browser().signIn(first.linkOn(await first.visit(await linkFor(user))), 'someone-else');
  expect(page).toMatchObject({ status: 400, html: expect.stringContaining('did not start in this browser') });
  expect(await reply(one, user)).toBe('offered: ');
});

test("a refusal's text stays text on the page", async () => {
  const link = await linkFor(await one.addUser('hal'));
  const { visit } = browser();
  await visit(link);
  const { html } = await visit(
    `${one.url}/mcp/callback/work?state=${link.split('/').at(-1)}&error=${encodeURIComponent('<script>')}`,
  );
  expect(html).toContain('not completed: &#60;script&#62;');
});

test('endpoints can be given for a server that publishes none', async () => {
  const bare = await startMcp();
  const given = {
    MCP_0_URL: bare.url,
    MCP_1_ID: 'bare',
    MCP_1_URL: bare.url,
    MCP_1_CLIENT_ID: 'x',
    MCP_0_AUTH_URL: `${oauth.url}/auth`,
    MCP_0_TOKEN_URL: `${oauth.url}/token`,
    MCP_0_SCOPES: 'a,b',
  };
  const gateway = await stack.inProcess({ ...settings, ...given });
  const link = (await gateway.api('POST', '/mcp/servers/work/connection', {})).body.url;
  const { visit, linkOn } = browser();
  expect(linkOn(await visit(link))).toMatch(
    new RegExp(`^${oauth.url}/auth\\?.*code_challenge_method=S256.*scope=a\\+b`),
  );
  expect(await gateway.api('POST', '/mcp/servers/bare/connection', {})).toMatchObject({
    status: 502,
    body: { error: { message: expect.stringContaining('auth_url') } },
  });
});

test('a user still connects where the endpoints that are set by hand refuse a resource', async () => {
  const address = `127.0.0.1:${await freePort()}`;
  const strict = await startOAuth(`http://${address}/mcp/callback/work`, { settings: { features: {} } });
  const gateway = await stack.inProcess({
    ...settings,
    ...{ HTTP_ADDRESS: address, ACCESS_URL: `http://${address}`, MCP_0_SCOPES: 'openid' },
    ...{ MCP_0_AUTH_URL: `${strict.url}/auth`, MCP_0_TOKEN_URL: `${strict.url}/token` },
  });
  const link = (await gateway.api('POST', '/mcp/servers/work/connection', {})).body.url;
  const { visit, linkOn } = browser({ stopsAt: `http://${address}/mcp/callback` });
  expect((await visit(linkOn(await visit(link)))).url).toContain('error=invalid_target');
  expect((await browser().connect(link, 'ida')).html).toContain('work is connected');
});

test('the gateway serves a client ID metadata document only for a server whose client id is that address', async () => {
  const clientId = 'https://ai.example.com/base/mcp/client/open';
  const gateway = await stack.inProcess({
    ...settings,
    MCP_1_ID: 'open',
    MCP_1_URL: mcp.url,
    MCP_1_CLIENT_ID: clientId,
  });
  expect(await (await fetch(`${gateway.url}/mcp/client/open`)).json()).toMatchObject({
    client_id: clientId,
    redirect_uris: ['https://ai.example.com/base/mcp/callback/open'],
    token_endpoint_auth_method: 'none',
  });
  expect((await fetch(`${gateway.url}/mcp/client/work`)).status).toBe(404);
});
