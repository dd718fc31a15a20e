import { expect, test } from 'vitest';
import { post } from '../harness/apis.ts';
import { messagesOf, postMcp } from '../harness/mcp-clients.ts';
import { startNginx } from '../harness/nginx.ts';
import { browser, OAUTH_CLIENT, startOAuth } from '../harness/oauth.ts';
import { freePort } from '../harness/processes.ts';
import { ADMIN_KEY, createStack } from '../harness/stack.ts';

test.each([
  ['/tools/ai', 'strips', '/'],
  ['/tools/ai', 'keeps', ''],
  ['/api', 'strips', '/'],
])('under %s, behind an nginx that %s the path, sign-in, the dashboard and traffic work', async (path, _, slash) => {
  const port = await freePort();
  const url = `http://127.0.0.1:${port}${path}`;
  const [stack, oauth] = await Promise.all([createStack('redis'), startOAuth(`${url}/auth/callback`)]);
  const gateway = await stack.inProcess({
    ACCESS_URL: url,
    OIDC_ISSUER: oauth.url,
    OIDC_CLIENT_ID: OAUTH_CLIENT.id,
    OIDC_CLIENT_SECRET: OAUTH_CLIENT.secret,
  });
  await startNginx(port, `location ${path}/ { proxy_pass ${gateway.url}${slash}; }`);

  const own = browser();
  expect((await own.visit(`${url}/`)).url).toBe(`${url}/dashboard/`);
  const page = await own.signIn(`${url}/auth/sign-in?next=${path}/dashboard/people/keys`, 'ann');
  expect(page.url).toBe(`${url}/dashboard/people/keys`);
  const script = new URL(/src="(.*?)"/.exec(page.html)[1], page.url);
  expect((await fetch(script)).headers.get('content-type')).toContain('javascript');
  expect(JSON.parse((await own.visit(`${url}/api/v1/me`)).html)).toMatchObject({
    username: 'ann',
    gateway_url: `${url}/`,
  });
  expect((await post({ url }, 'chat', ADMIN_KEY)).status).toBe(200);
  const listed = await postMcp('new', `${url}/mcp`, ADMIN_KEY, 'tools/list');
  expect(await messagesOf(listed)).toMatchObject([{ result: { tools: [] } }]);
});
