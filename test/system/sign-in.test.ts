import { generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import http from 'node:http';
import { beforeAll, describe, expect, test } from 'vitest';
import { post } from '../harness/apis.ts';
import { browser, OAUTH_CLIENT, startOAuth } from '../harness/oauth.ts';
import { cleanUp, freePort, until } from '../harness/processes.ts';
import { ADMIN_KEY, createStack } from '../harness/stack.ts';
import { sendJson } from '../harness/upstream.ts';
import { startWebhook } from '../harness/webhook.ts';

const FROM_PAGE = { 'x-aibridge-dashboard': '1' };
const CODER_TOKEN = 'AbCdEfGhIj-0123456789abcdefghijkl';
const UNKNOWN_TOKEN = 'Unknown123-0123456789abcdefghijkl';

let stack;
let oauth;
let gateway;
let other;
let webhook;
let settings;
const coder = { asked: [], status: 200 };
beforeAll(async () => {
  stack = await createStack('redis');
  const address = `127.0.0.1:${await freePort()}`;
  oauth = await startOAuth(`http://${address}/auth/callback`);
  const server = http.createServer(({ url, headers }, response) => {
    coder.asked.push(headers['coder-session-token']);
    const isKnown = url === '/api/v2/users/me' && headers['coder-session-token'].startsWith('AbCd');
    sendJson({ response }, { id: 'c-1', username: 'from-coder', status: 'active' }, isKnown ? coder.status : 401);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  cleanUp(() => server.close().closeAllConnections());
  webhook = await startWebhook();
  settings = {
    ...{ OIDC_ISSUER: oauth.url, OIDC_CLIENT_ID: OAUTH_CLIENT.id, OIDC_CLIENT_SECRET: OAUTH_CLIENT.secret },
    ...{
      OIDC_ADMIN_GROUPS: 'Platform Admins',
      OIDC_ROLES_CLAIM: 'access.roles',
      CODER_URL: `http://127.0.0.1:${server.address().port}`,
    },
  };
  [gateway, other] = await Promise.all([
    stack.server({ ...settings, HTTP_ADDRESS: address, ALERT_WEBHOOK_URL: webhook.url }),
    stack.inProcess({ ...settings, OIDC_ALLOWED_GROUPS: 'staff', ACCESS_URL: 'https://ai.example.com' }),
  ]);
});

const withCookie = (cookie, route = '/api/v1/me', init = {}, on = gateway) =>
  fetch(on.url + route, { ...init, headers: { cookie, ...init.headers } });

describe('OIDC', () => {
  async function signIn(account, claims, next = '') {
    oauth.accounts[account] = claims;
    const own = browser();
    const page = await own.signIn(`${gateway.url}/auth/sign-in?next=${encodeURIComponent(next)}`, account);
    return { ...page, me: await (await withCookie(`aibridge_session=${own.cookies.get('aibridge_session')}`)).json() };
  }

  test('makes a user at first sign-in, and keeps their groups and role as the claims have them', async () => {
    const first = await signIn(
      's-1',
      { preferred_username: 'ada', groups: ['Platform Admins', 'dev'] },
      '/dashboard/sessions?range=7',
    );
    expect(first).toMatchObject({
      url: `${gateway.url}/dashboard/sessions?range=7`,
      me: { username: 'ada', role: 'admin', groups: ['Platform Admins', 'dev'] },
    });
    const renamed = await signIn(
      's-1',
      { preferred_username: 'renamed', access: { roles: ['auditor'] } },
      '//elsewhere.example',
    );
    expect(renamed).toMatchObject({
      url: `${gateway.url}/dashboard/`,
      me: { id: first.me.id, username: 'ada', role: 'auditor', groups: [] },
    });

    await gateway.api('PATCH', '/users/ada', { disabled: true });
    expect(await signIn('s-1', {})).toMatchObject({ status: 403, html: expect.stringContaining('is disabled') });
  });

  test('gives nobody an existing user, except by their verified address', async () => {
    const { id } = await gateway.addUser('kim@example.com');
    for (const claims of [
      { preferred_username: 'admin' },
      { preferred_username: 'kim@example.com' },
      { email: 'kim@example.com' },
    ])
      expect(await signIn('s-2', claims)).toMatchObject({
        status: 403,
        html: expect.stringContaining('already has another user'),
      });
    const verified = { email: 'kim@example.com', email_verified: true };
    expect([(await signIn('s-2', verified)).me.id, (await signIn('s-3', verified)).status]).toEqual([id, 403]);
  });

  test('lets a person with a new subject in once an admin has followed the advice', async () => {
    const { me } = await signIn('s-old', { preferred_username: 'lee' });
    expect((await signIn('s-new', { preferred_username: 'lee' })).html).toContain('aibridge users link');
    await stack.cli(['users', 'link', 'lee'], { URL: gateway.url, TOKEN: ADMIN_KEY });
    expect((await signIn('s-new', { preferred_username: 'lee' })).me.id).toBe(me.id);
  });

  test('holds back a new user whose groups cannot be read, and says so, until an admin sets them', async () => {
    await gateway.api('PUT', '/groups/contractors/models', { models: ['none'] });
    const { me } = await signIn('s-4', { preferred_username: 'una', groups: [{ id: 7 }] });
    expect(me.groups_unknown).toContain('not a list of names');
    const { key } = (await gateway.api('POST', '/users/una/keys', {})).body;
    expect((await (await post(gateway, 'chat', key)).json()).error.message).toContain('users set-groups');
    await gateway.prints(/groups cannot be read/);
    const isSent = ({ type, state }) => type === 'groups_unknown' && state === 'sent';
    await until('the alert', async () => (await gateway.api('GET', '/alerts')).body.results.some(isSent));
    await gateway.api('PATCH', '/users/una', { groups: [] });
    expect((await post(gateway, 'chat', key)).status).toBe(200);
  });

  test('can be started in two tabs, and finished in the first', async () => {
    const own = browser({ stopsAt: oauth.url });
    const [first] = [
      await own.visit(`${gateway.url}/auth/sign-in?next=/dashboard/access`),
      await own.visit(`${gateway.url}/auth/sign-in`),
    ];
    const back = await browser({ stopsAt: gateway.url }).signIn(first.url, 'two-tabs');
    expect(await own.visit(back.url)).toMatchObject({ url: `${gateway.url}/dashboard/access`, status: 200 });
    expect((await own.visit(back.url)).status).toBe(400);
  });

  test('is tried by doctor, as Coder is', async () => {
    const findings = async (changes) =>
      JSON.parse((await stack.cli(['doctor', '--json'], { ...settings, ...changes })).stdout)
        .results.filter(({ subject, status }) => /sign-in|Coder/.test(subject) && status !== 'warning')
        .map(({ status }) => status);
    const wrong = { OIDC_CLIENT_SECRET: 'expired', CODER_URL: oauth.url };
    expect(await Promise.all([findings({}), findings(wrong)])).toEqual([
      ['ok', 'ok'],
      ['failed', 'failed'],
    ]);
  });

  test('refuses an answer that another browser asked for', async () => {
    const own = browser();
    await own.visit(`${gateway.url}/auth/sign-in`);
    for (const one of [own, browser()])
      expect((await one.visit(`${gateway.url}/auth/callback?code=c&state=theirs`)).status).toBe(400);
  });
});

describe('a cookie', () => {
  async function signIn({ key }, on = gateway) {
    const response = await fetch(`${on.url}/auth/key`, { method: 'POST', headers: { ...FROM_PAGE, 'x-api-key': key } });
    return response.headers.get('set-cookie');
  }

  test('is kept from scripts and other sites, and changes nothing without the header of the dashboard', async () => {
    const user = await gateway.addUser('cookie');
    expect(await signIn(user, other)).toMatch(/^__Host-aibridge_session=.*HttpOnly; Secure; SameSite=Lax/);
    const [cookie] = (await signIn(user)).split(';');
    const change = async (headers) =>
      (await withCookie(cookie, '/api/v1/users/cookie/keys', { method: 'POST', headers })).status;
    expect([
      await change({}),
      await change({ ...FROM_PAGE, 'sec-fetch-site': 'same-site' }),
      await change(FROM_PAGE),
    ]).toEqual([403, 403, 201]);
    expect((await withCookie(cookie, '/openai/v1/models')).status).toBe(401);
    expect(
      (await fetch(`${gateway.url}/auth/key`, { method: 'POST', headers: { 'x-api-key': user.key } })).status,
    ).toBe(403);
    const preflight = await fetch(`${gateway.url}/api/v1/users`, {
      method: 'OPTIONS',
      headers: { origin: 'https://elsewhere.example' },
    });
    expect(preflight.headers.has('access-control-allow-origin')).toBe(false);
  });

  test("makes no key that outlives a member's own, and nor does that key", async () => {
    await gateway.addUser('guest');
    const guest = (await gateway.api('POST', '/users/guest/keys', { expires_at: '2099-01-01' })).body;
    const [cookie] = (await signIn(guest)).split(';');
    const made = [
      (await gateway.api('POST', '/users/guest/keys', {}, guest.key)).body,
      await (await withCookie(cookie, '/api/v1/users/guest/keys', { method: 'POST', headers: FROM_PAGE })).json(),
    ];
    expect(made.map(({ expires_at }) => expires_at)).toEqual([guest.expires_at, guest.expires_at]);
  });

  test.each([
    ['signing out', (_, cookie) => withCookie(cookie, '/auth/sign-out', { method: 'POST', headers: FROM_PAGE })],
    ['its key', ({ keyId }) => gateway.api('DELETE', `/keys/${keyId}`)],
    ['its user', ({ username }) => gateway.api('PATCH', `/users/${username}`, { disabled: true })],
    ['its time', ({ id }) => stack.sql('update aibridge_sign_ins set expires_at = now() where user_id = $1', [id])],
  ])('ends with %s', async (name, end) => {
    const user = await gateway.addUser(name.replace(' ', '-'));
    const [cookie] = (await signIn(user)).split(';');
    expect((await withCookie(cookie)).status).toBe(200);
    await end(user, cookie);
    expect((await withCookie(cookie)).status).toBe(401);
  });
});

describe('the API', () => {
  test.each([
    ['a JWT', 'joan', () => oauth.jwt({ sub: 'j-3', preferred_username: 'joan', groups: [] })],
    ['a Coder token', 'from-coder', () => CODER_TOKEN],
  ])("takes %s as a member's, even an admin's, and gives nothing that outlasts it", async (_, name, tokenOf) => {
    const token = await tokenOf();
    const api = (method, route, body) => gateway.api(method, route, body, token);
    expect((await api('GET', '/me')).body).toMatchObject({ username: name, role: 'member' });
    await gateway.api('PATCH', `/users/${name}`, { role: 'admin' });
    await stack.stored(await post(gateway, 'chat', ADMIN_KEY));
    const own = await stack.stored(await post(gateway, 'chat', token));

    const me = await fetch(`${gateway.url}/api/v1/me`, { headers: { 'coder-session-token': token } });
    expect(await me.json()).toMatchObject({ username: name, role: 'member' });
    expect((await api('GET', '/interceptions')).body.results.map(({ id }) => id)).toEqual([own.id]);
    const signIn = await fetch(`${gateway.url}/auth/key`, {
      method: 'POST',
      headers: { ...FROM_PAGE, 'x-api-key': token },
    });
    const refusals = [await api('GET', '/users'), await api('POST', `/users/${name}/keys`, {})];
    expect([...refusals, { status: signIn.status, body: await signIn.json() }]).toMatchObject([
      { status: 403, body: { error: { message: expect.stringContaining('always has the role member') } } },
      { status: 403, body: { error: { message: expect.stringContaining('cannot make keys') } } },
      { status: 401, body: { error: { message: expect.stringContaining('cannot open the dashboard') } } },
    ]);
    expect(signIn.headers.has('set-cookie')).toBe(false);

    await gateway.api('PATCH', `/users/${name}`, { disabled: true });
    expect((await api('GET', '/me')).status).toBe(401);
    await gateway.api('PATCH', `/users/${name}`, { disabled: false, role: 'member' });
  });

  test("takes a key in Coder's header, unless another credential is there", async () => {
    const nameOf = async (headers) => (await (await fetch(`${gateway.url}/api/v1/me`, { headers })).json()).username;
    expect(await nameOf({ 'coder-session-token': ADMIN_KEY })).toBe('admin');
    expect(await nameOf({ 'coder-session-token': CODER_TOKEN, 'x-api-key': ADMIN_KEY })).toBe('admin');
  });
});

describe('the traffic routes', () => {
  const statusOf = async (token, on = gateway) => (await post(on, 'chat', token)).status;

  test('do not let an older JWT bring earlier groups back', async () => {
    for (const [groups, age] of [
      [['small'], 10],
      [['big'], 60],
    ])
      await statusOf(
        await oauth.jwt({ sub: 'j-2', preferred_username: 'moved', groups, iat: Date.now() / 1000 - age }),
      );
    expect((await gateway.api('GET', '/users/moved')).body.groups).toEqual(['small']);
  });

  test("judge a new JWT's first request by its own groups, on every replica", async () => {
    await gateway.addUser('inmate', { groups: ['confined'] });
    await gateway.api('PUT', '/groups/confined/models', { models: ['no-such-model'] });
    const statuses = [];
    for (const [at, more] of [[], ['confined'], [], ['confined']].entries()) {
      const claims = { sub: 'j-4', preferred_username: 'fickle', iat: Date.now() / 1000 - 20 + at * 2 };
      const token = await oauth.jwt({ ...claims, groups: ['staff', ...more] });
      statuses.push(await statusOf(token), await statusOf(token, other));
    }
    expect(statuses).toEqual([200, 200, 403, 403, 200, 200, 403, 403]);
  });

  test("take the issuer's JWT as its user, with their limits, and no other JWT", async () => {
    const claims = { sub: 'j-1', preferred_username: 'jay', groups: ['Platform Admins'] };
    const token = await oauth.jwt(claims);
    const [row] = await Promise.all([1, 2, 3].map(async () => stack.stored(await post(gateway, 'chat', token))));
    const user = (await gateway.api('GET', '/users/jay')).body;
    expect([row, user]).toMatchObject([
      { initiator_id: user.id, api_key_id: null },
      { role: 'member', groups: ['Platform Admins'] },
    ]);
    expect(JSON.stringify(stack.upstream.calls.map(({ headers }) => headers))).not.toContain(token);

    const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
    const wrong = [{ aud: 'another' }, { iss: 'https://elsewhere.example' }, { exp: 1 }, { exp: undefined }].map(
      (change) => oauth.jwt({ ...claims, ...change }),
    );
    for (const one of [...wrong, oauth.jwt(claims, privateKey)]) expect(await statusOf(await one)).toBe(401);
    expect([(await gateway.api('GET', '/me', undefined, token)).status, await statusOf(token, other)]).toEqual([
      200, 403,
    ]);

    await gateway.api('PUT', '/groups/Platform Admins/member-budget', { usd: 0, period: 'day' });
    expect((await (await post(gateway, 'chat', token)).json()).error.message).toContain('member of Platform Admins');
    await gateway.api('DELETE', '/groups/Platform Admins/member-budget');
    await gateway.api('PUT', '/users/jay/models', { models: ['none'] });
    expect(await statusOf(token)).toBe(403);
    await gateway.api('PATCH', '/users/jay', { disabled: true });
    expect(await statusOf(token)).toBe(401);
  });

  test('take a Coder session token, ask Coder about it once, and show Coder no key', async () => {
    const statuses = [];
    const fresh = CODER_TOKEN.replace('1', '7');
    coder.asked.length = 0;
    for (const token of [fresh, fresh, UNKNOWN_TOKEN, UNKNOWN_TOKEN, `aib_${'0'.repeat(48)}`, 'd0'.repeat(16)])
      statuses.push(await statusOf(token));
    expect([statuses, coder.asked]).toEqual([
      [200, 200, 401, 401, 401, 401],
      [fresh, UNKNOWN_TOKEN],
    ]);
    expect((await gateway.api('GET', '/users/from-coder')).body.external).toBe(true);
    coder.status = 500;
    expect([await statusOf(fresh), await statusOf(CODER_TOKEN.replace('0', '9'))]).toEqual([200, 503]);
  });
});
