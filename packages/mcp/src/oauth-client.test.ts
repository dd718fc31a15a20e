import { beforeEach, expect, test } from 'vitest';
import { manualClock } from '../../../test/harness/clock.ts';
import {
  ISSUER_PATH,
  loopbackDispatcher,
  RESOURCE_PATH,
  startGuarded,
  startIssuer,
} from '../../../test/harness/oauth-site.ts';
import { GrantEndedError, OAuthClient } from './oauth-client.ts';

const REDIRECT = 'https://gateway.example/mcp/callback/work';
const OPENID_PATH = '/.well-known/openid-configuration';

let issuer;
let mcp;
let clock;
beforeEach(async () => {
  issuer = await startIssuer();
  mcp = await startGuarded(issuer);
  clock = manualClock();
});

const clientWith = (settings) => new OAuthClient({ ...mcp.settings, ...settings }, loopbackDispatcher(), clock);
const byHand = () => ({ authUrl: `${issuer.url}/authorize`, tokenUrl: `${issuer.url}/token` });
const queryOf = ({ url }) => Object.fromEntries(new URL(url).searchParams);
const asked = async (settings) => queryOf(await clientWith(settings).start(REDIRECT, 'state'));
const signIn = async (client, callback) =>
  client.exchange(await client.start(REDIRECT, 'state'), { code: 'c', ...callback });

test.each(['POST', 'GET'])('a challenge that comes only on %s gives the metadata and the scope', async (method) => {
  const challenge = `Basic realm="x", Bearer scope="read", resource_metadata="${mcp.url}/elsewhere"`;
  mcp.routes = {
    '/mcp': (seen) => (seen.method === method ? [401, { 'www-authenticate': challenge }] : [405]),
    '/elsewhere': { ...mcp.metadata, scopes_supported: ['read', 'write'] },
  };
  expect([await asked(), await asked({ scopes: 'own' })]).toMatchObject([{ scope: 'read' }, { scope: 'own' }]);
  expect(mcp.paths()).not.toContain(`${RESOURCE_PATH}/mcp`);
});

test('the well-known places are tried in the order of the specification, and a front page is none', async () => {
  const tenant = `${issuer.url}/tenant`;
  mcp.routes = {
    [`${RESOURCE_PATH}/mcp`]: [200, { 'content-type': 'text/html' }, '<html>'],
    [RESOURCE_PATH]: { resource: mcp.url, authorization_servers: [tenant], scopes_supported: ['a', 'b'] },
  };
  issuer.routes[`/tenant${OPENID_PATH}`] = { ...issuer.metadata, issuer: tenant };
  expect(await asked()).toMatchObject({ resource: mcp.url, scope: 'a b', code_challenge_method: 'S256' });
  expect(mcp.paths().slice(2)).toEqual([`${RESOURCE_PATH}/mcp`, RESOURCE_PATH]);
  expect(issuer.paths()).toEqual([`${ISSUER_PATH}/tenant`, `${OPENID_PATH}/tenant`, `/tenant${OPENID_PATH}`]);
});

test("a server of 2025-03-26 has its own metadata, a copy of its provider's, or endpoints at fixed paths", async () => {
  const addressWith = (routes) => {
    mcp.routes = { '/mcp': [401], ...routes };
    return clientWith().signInAddress();
  };
  const own = { ...issuer.metadata, authorization_endpoint: `${mcp.url}/own` };
  expect(await addressWith({ [ISSUER_PATH]: { ...own, issuer: mcp.url } })).toBe(`${mcp.url}/own`);
  expect(await addressWith({ [ISSUER_PATH]: own })).toBe(`${issuer.url}/authorize`);
  expect(await addressWith({ '/authorize': [400] })).toBe(`${mcp.url}/authorize`);
  await expect(addressWith({})).rejects.toThrow(/publishes no OAuth metadata.*auth_url/);
});

test.each([
  ['another resource', { resource: 'https://other.example/mcp' }, {}, 'is for another server'],
  ['another issuer', {}, { issuer: 'https://other.example' }, 'is that of another'],
  ['no S256', {}, { code_challenge_methods_supported: ['plain'] }, 'PKCE'],
  ['a script to sign in at', {}, { authorization_endpoint: 'javascript:alert(1)' }, 'not a web address'],
  ['a link-local issuer', { authorization_servers: ['http://169.254.0.9'] }, {}, 'link-local'],
  ['a link-local token endpoint', {}, { token_endpoint: 'http://[fe80::9]/token' }, 'link-local'],
  ['too many bytes', { padding: 'x'.repeat(300_000) }, {}, 'larger than 256 KB'],
  ['too many scopes', { scopes_supported: ['x'.repeat(9000)] }, {}, '8000 characters of scopes'],
])('metadata with %s is refused', async (_, ofResource, ofIssuer, message) => {
  Object.assign(mcp.metadata, ofResource);
  Object.assign(issuer.metadata, ofIssuer);
  await expect(asked()).rejects.toThrow(message);
});

test('a server that fails is not taken for one without metadata', async () => {
  mcp.routes = { '/mcp': [401], [`${RESOURCE_PATH}/mcp`]: [503], '/authorize': [400] };
  await expect(asked()).rejects.toThrow('answers 503');
});

test('a provider with a placeholder for the tenant and no word on PKCE serves a client that was registered by hand', async () => {
  mcp.metadata.authorization_servers = [`${issuer.url}/common/v2.0`];
  issuer.routes[`/common/v2.0${OPENID_PATH}`] = {
    ...issuer.metadata,
    issuer: `${issuer.url}/{tenantid}/v2.0`,
    code_challenge_methods_supported: undefined,
  };
  const client = clientWith();
  expect(await client.refresh(await signIn(client))).toMatchObject({ refreshToken: 'refresh' });
  await expect(asked({ clientId: 'auto' })).rejects.toThrow('PKCE');
});

test.each([
  ['discovered', () => [{}, mcp.settings.url]],
  ['with endpoints set by hand', () => [{ ...byHand(), url: `${mcp.settings.url}?key=secret` }, mcp.settings.url]],
  ['set', () => [{ resource: 'api://tickets' }, 'api://tickets']],
  ['set to none', () => [{ resource: 'none' }, undefined]],
])('the resource, %s, is the same in authorization, exchange and refresh', async (_, row) => {
  const [settings, resource] = row();
  const client = clientWith(settings);
  const attempt = await client.start(REDIRECT, 'state');
  await clientWith(settings).refresh(await client.exchange(attempt, { code: 'c' }));
  const sent = [queryOf(attempt), ...issuer.tokenRequests().map(({ form }) => form)];
  expect(sent.map((one) => one.resource)).toEqual([resource, resource, resource]);
});

test("a code is redeemed only if the callback's issuer is exactly right, or absent and not promised", async () => {
  const client = clientWith();
  for (const iss of ['https://other.example', `${issuer.url}/`, ''])
    await expect(signIn(client, { iss })).rejects.toThrow('wrong_issuer');
  await expect(signIn(client, { iss: 'x', code: '', error: 'lie' })).rejects.toThrow('wrong_issuer');
  await signIn(client);
  issuer.metadata.authorization_response_iss_parameter_supported = true;
  await expect(signIn(client)).rejects.toThrow('wrong_issuer');
  await signIn(client, { iss: issuer.url });
  expect(issuer.tokenRequests()).toHaveLength(2);
});

test.each([
  [undefined, `Basic ${btoa('gateway:word')}`, {}],
  [['client_secret_post'], undefined, { client_id: 'gateway', client_secret: 'word' }],
  [['none'], undefined, { client_id: 'gateway' }],
])('the client proves itself as the methods %j allow', async (methods, authorization, fields) => {
  issuer.metadata.token_endpoint_auth_methods_supported = methods;
  await signIn(clientWith({ clientSecret: 'word' }));
  const [{ headers, form }] = issuer.tokenRequests();
  expect([headers.authorization, { client_id: form.client_id, client_secret: form.client_secret }]).toEqual([
    authorization,
    fields,
  ]);
});

test('offline access is asked for beside discovered scopes, where it is offered', async () => {
  issuer.metadata.scopes_supported = ['offline_access'];
  expect((await asked()).scope).toBeUndefined();
  mcp.metadata.scopes_supported = ['read'];
  expect([await asked(), await asked({ scopes: 'own' })].map(({ scope, prompt }) => [scope, prompt])).toEqual([
    ['read offline_access', undefined],
    ['own', undefined],
  ]);
  issuer.metadata.scopes_supported = ['read'];
  expect((await asked()).scope).toBe('read');
});

test('neither a code nor a refresh token follows a server to another issuer', async () => {
  const [client, other] = [clientWith(), await startIssuer()];
  const attempt = await client.start(REDIRECT, 'state');
  mcp.metadata.authorization_servers = [other.url];
  const tokens = await clientWith().exchange(attempt, { code: 'c' });
  await expect(client.refresh(tokens, true)).rejects.toThrow(GrantEndedError);
  expect([issuer.tokenRequests().length, other.seen]).toEqual([1, []]);
});

test('refreshes see a moved token endpoint within five minutes, and go on while no metadata can be read', async () => {
  const client = clientWith();
  const tokens = await signIn(client);
  issuer.metadata.token_endpoint = `${issuer.url}/moved`;
  issuer.routes['/moved'] = issuer.routes['/token'];
  issuer.seen.length = 0;
  await client.refresh(tokens);
  await clock.advance(5 * 60_000);
  const renewed = await client.refresh(tokens);
  expect(issuer.paths()).toEqual(['/token', ISSUER_PATH, '/moved']);
  issuer.routes[ISSUER_PATH] = mcp.routes[`${RESOURCE_PATH}/mcp`] = [500];
  await clientWith().refresh(renewed);
  expect(issuer.paths().at(-1)).toBe('/moved');
});

test('a grant of an earlier release is renewed as it was obtained', async () => {
  const stored = { accessToken: 'old', refreshToken: 'old' };
  mcp.metadata.resource = 'https://public.example/mcp';
  const renewed = await clientWith().refresh(stored);
  await clientWith(byHand()).refresh(stored);
  expect(issuer.tokenRequests().map(({ form }) => form.resource)).toEqual([mcp.settings.url, undefined]);
  expect(renewed.terms.authority.issuer).toBe(issuer.url);
});

test('with auto, the gateway registers at each issuer, and a grant keeps its client until that is forgotten', async () => {
  const [client, other] = [clientWith({ clientId: 'auto' }), await startIssuer()];
  await expect(signIn(client)).rejects.toThrow('lets no client register itself');
  for (const site of [issuer, other]) {
    site.metadata.registration_endpoint = `${site.url}/register`;
    site.routes['/register'] = { client_id: `of ${site.url}`, client_secret: 'word' };
  }
  await signIn(client);
  const tokens = await signIn(client);
  expect(issuer.seen.filter(({ path }) => path === '/register').map(({ body }) => JSON.parse(body))).toMatchObject([
    { redirect_uris: [REDIRECT], application_type: 'web' },
  ]);
  await clientWith({ clientId: 'auto' }).refresh(tokens);
  expect(issuer.tokenRequests().at(-1).headers.authorization).toBe(`Basic ${btoa(`of ${issuer.url}:word`)}`);
  issuer.routes['/token'] = [401, {}, { error: 'invalid_client' }];
  await expect(client.refresh(tokens)).rejects.toThrow(GrantEndedError);
  mcp.metadata.authorization_servers = [other.url];
  expect(queryOf(await client.start(REDIRECT, 'state')).client_id).toBe(`of ${other.url}`);
});
