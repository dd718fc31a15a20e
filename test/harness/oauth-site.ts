import { once } from 'node:events';
import http from 'node:http';
import { text } from 'node:stream/consumers';
import { Agent } from 'undici';
import { cleanUp } from './processes.ts';

export const RESOURCE_PATH = '/.well-known/oauth-protected-resource';
export const ISSUER_PATH = '/.well-known/oauth-authorization-server';

/**
 * A site for metadata that no real server would publish. Each of its `routes`, by path, is a JSON document, an array of
 * status, headers and body, or a function of the request that gives either. `seen` has the requests.
 */
export async function startSite() {
  const site = { routes: {}, seen: [], paths: () => site.seen.map(({ path }) => path) };
  const server = http.createServer(async (request, response) => {
    const { method, url, headers } = request;
    const body = await text(request);
    const seen = {
      method,
      path: url.split('?')[0],
      headers,
      body,
      form: Object.fromEntries(new URLSearchParams(body)),
    };
    site.seen.push(seen);
    const route = site.routes[seen.path] ?? [404];
    const answer = typeof route === 'function' ? route(seen) : route;
    const [status, more, content] = Array.isArray(answer) ? answer : [200, {}, answer];
    response.writeHead(status, { 'content-type': 'application/json', ...more }).end(JSON.stringify(content));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  cleanUp(() => void server.close().closeAllConnections());
  return Object.assign(site, { url: `http://127.0.0.1:${server.address().port}` });
}

/** An authorization server that gives tokens to anyone. Its `metadata` can be changed. */
export async function startIssuer() {
  const site = await startSite();
  const metadata = {
    issuer: site.url,
    authorization_endpoint: `${site.url}/authorize`,
    token_endpoint: `${site.url}/token`,
    code_challenge_methods_supported: ['S256'],
  };
  site.routes[ISSUER_PATH] = metadata;
  site.routes['/token'] = () => ({ access_token: `access-${site.seen.length}`, refresh_token: 'refresh' });
  return Object.assign(site, { metadata, tokenRequests: () => site.seen.filter(({ path }) => path === '/token') });
}

/** An MCP server that only refuses, and names `issuer` in its `metadata`. */
export async function startGuarded(issuer) {
  const site = await startSite();
  const url = `${site.url}/mcp`;
  const metadata = { resource: url, authorization_servers: [issuer.url] };
  site.routes = { '/mcp': [401], [`${RESOURCE_PATH}/mcp`]: metadata };
  return Object.assign(site, { metadata, settings: { id: 'work', url, publicUrl: url, clientId: 'gateway' } });
}

/** It opens no socket but to 127.0.0.1, whatever the code under test asks for. */
export function loopbackDispatcher() {
  const agent = new Agent();
  cleanUp(() => agent.destroy());
  return agent.compose((dispatch) => (options, handler) => {
    if (new URL(options.origin).hostname !== '127.0.0.1') throw new Error(`the test has stopped ${options.origin}`);
    return dispatch(options, handler);
  });
}
