import { execFileSync } from 'node:child_process';
import { X509Certificate } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import https from 'node:https';
import net from 'node:net';
import { text as readText } from 'node:stream/consumers';
import tls from 'node:tls';
import { beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { stringify } from 'yaml';
import { APIS, post } from '../harness/apis.ts';
import { makeCertificate } from '../harness/certificate.ts';
import { connectMcp } from '../harness/mcp-clients.ts';
import { cleanUp, until } from '../harness/processes.ts';
import { ADMIN_KEY, createStack } from '../harness/stack.ts';
import { call, inTurn, offeredNames, startMcp, text } from '../harness/tools.ts';
import { keyOf, POOL_KEYS, PROVIDER_KEY, pausedAnswer, says, sendJson } from '../harness/upstream.ts';
import { kubernetesVolume } from '../harness/volume.ts';

let stack;
beforeAll(async () => {
  stack = await createStack('redis');
});
beforeEach(() => stack.upstream.reset());

function pemsOf(name) {
  const { key, certificate } = makeCertificate(name);
  return { 'tls.key': fs.readFileSync(key, 'utf8'), 'tls.crt': fs.readFileSync(certificate, 'utf8') };
}

/** Changes the files, and gives the line in which the server says what came of it. */
async function change(gateway, volume, files) {
  const outcomes = () => gateway.logs().filter(({ part }) => /^(settings|certificate)$/.test(part));
  const before = outcomes().length;
  volume.update(files);
  return until('the outcome of a change', () => outcomes()[before]);
}

describe('settings', () => {
  let [gateway, volume, mcp, user] = [];
  const BASE = { anthropic_key_file: 'key', admin_key_file: 'admin' };
  const configure = (settings, files) =>
    change(gateway, volume, { config: stringify({ ...BASE, ...settings }), ...files });
  const team = (more) => ({
    name: 'team',
    type: 'openai',
    base_url: `${stack.upstream.url}/v1`,
    key: PROVIDER_KEY,
    ...more,
  });
  const askTeam = () =>
    fetch(`${gateway.url}/team/v1/chat/completions`, {
      method: 'POST',
      headers: { authorization: `Bearer ${user.key}` },
      body: JSON.stringify(APIS.chat.request('Hello')),
    });

  beforeAll(async () => {
    mcp = await startMcp(['lookup', 'remove']);
    volume = kubernetesVolume({ config: stringify(BASE), key: POOL_KEYS[0], admin: ADMIN_KEY, token: 'first-token' });
    gateway = await stack.server({ CONFIG: volume.at('config'), ANTHROPIC_KEY: '', ADMIN_KEY: '' });
    user = await gateway.addUser('ada');
  });

  test('a new key, provider and price hold for new requests, while an open stream goes on', async () => {
    const paused = pausedAnswer();
    stack.upstream.answer = paused;
    const open = await post(gateway, 'messages', user.key, APIS.messages.request('Hello', { stream: true }));
    expect((await askTeam()).status).toBe(404);

    const prices = [{ provider: 'team', model: '*', input: 1000, output: 0 }];
    expect(await configure({ providers: [team()], prices }, { key: POOL_KEYS[1] })).toMatchObject({
      level: 'info',
      files: [volume.at('config'), volume.at('key')],
    });
    stack.upstream.answer = () => ({ ...says('Hello.'), usage: { input: 7, output: 1 } });
    const quoting = await post(gateway, 'messages', user.key, APIS.messages.request(`${POOL_KEYS[0]} ${POOL_KEYS[1]}`));
    expect(stack.upstream.calls.map(keyOf)).toEqual([POOL_KEYS[0], POOL_KEYS[1]]);
    expect((await stack.stored(quoting)).prompts).toMatchObject([{ prompt: '[masked] [masked]' }]);
    expect((await stack.stored(await askTeam())).tokens).toMatchObject([{ cost_micros: 7000 }]);

    paused.finish();
    expect(await open.text()).toMatch(APIS.messages.terminal);
    expect(await stack.stored(open)).toMatchObject({ status: 'completed' });
  });

  test('a bad change is refused whole, and said so without its secrets', async () => {
    const line = await configure({ providers: [team({ key: 'a secret with spaces' })] }, { key: POOL_KEYS[2] });
    expect(line).toMatchObject({ level: 'warn', reason: expect.stringContaining('providers[0].key') });
    expect(gateway.stderr).not.toContain('a secret');
    expect([(await askTeam()).status, (await post(gateway, 'messages', user.key)).status]).toEqual([200, 200]);
    expect(keyOf(stack.upstream.calls[1])).toBe(POOL_KEYS[1]);
    const { value } = await gateway.metrics();
    expect([value('config_reload_failing'), value('config_reloads_total', { outcome: 'refused' })]).toEqual([1, 1]);
  });

  test('a key that was refused for a header serves again once that is mended', async () => {
    const withProject = (project) => [
      team({ headers: { 'openai-project': project }, fallbacks: ['spare'] }),
      team({ name: 'spare' }),
    ];
    const servedBy = async () => (await stack.stored(await askTeam())).metadata.served_by;
    stack.upstream.answer = (seen) =>
      seen.headers['openai-project'] === 'wrong'
        ? sendJson(seen, { error: { message: 'No such project.' } }, 401)
        : says('Hello.');
    await configure({ providers: withProject('wrong') });
    expect(await servedBy()).toBe('spare');
    await configure({ providers: withProject('right') });
    // Time for the rest, which is still in Redis, to be read again.
    await configure({ providers: withProject('right'), prices: [] });
    expect(await servedBy()).not.toBe('spare');
  });

  test('a model route can come, and stays when a change names no provider', async () => {
    const ask = () =>
      fetch(`${gateway.url}/v1/chat/completions`, {
        method: 'POST',
        headers: { authorization: `Bearer ${user.key}` },
        body: JSON.stringify(APIS.chat.request('Hello', { model: 'alias' })),
      });
    const routed = (provider) => ({
      providers: [team()],
      model_routes: [{ model: 'alias', targets: [{ provider, model: 'real' }] }],
    });
    expect((await ask()).status).toBe(404);
    await configure(routed('team'));
    expect(await configure(routed('gone'))).toMatchObject({ reason: expect.stringContaining('no provider named') });
    expect((await ask()).status).toBe(200);
    expect(stack.upstream.calls.map(({ body }) => body.model)).toEqual(['real']);
  });

  test('a provider can go and the first MCP server can come, and other settings are said to wait', async () => {
    const client = await connectMcp('new', `${gateway.url}/mcp`, user.key);
    await client.listen({ toolsListChanged: true });
    expect((await client.listTools()).tools).toEqual([]);
    await configure({ mcp_servers: [{ id: 'docs', url: mcp.url, token_file: 'token' }], rate_limit: 1 });
    await until('word of the change', () => client.heard.some(({ method }) => method.endsWith('tools/list_changed')));
    expect((await client.listTools()).tools.map(({ name }) => name)).toEqual(['docs_lookup', 'docs_remove']);
    expect((await askTeam()).status).toBe(404);
    await post(gateway, 'messages', user.key);
    expect(offeredNames(stack.upstream.calls[0])).toEqual(['bmcp_docs_lookup', 'bmcp_docs_remove']);
    expect((await gateway.api('GET', '/mcp/servers')).body.results).toMatchObject([{ id: 'docs', state: 'ready' }]);
    expect(await (await fetch(`${gateway.url}/mcp/connect/old`)).text()).toContain('Not connected');
    expect(gateway.logs()).toContainEqual(expect.objectContaining({ level: 'warn', settings: ['rate_limit'] }));
    const { value } = await gateway.metrics();
    expect([value('config_reload_failing'), value('config_restart_needed')]).toEqual([0, 1]);
  });

  test('a request under way calls tools with the new token, and not one that is now denied', async () => {
    const turns = inTurn([call('bmcp_docs_lookup'), call('bmcp_docs_remove')], [text('Done.')]);
    const server = { id: 'docs', url: mcp.url, token_file: 'token', tool_deny_regex: 'remove' };
    stack.upstream.answer = async () => {
      if (stack.upstream.calls.length === 1) await configure({ mcp_servers: [server] }, { token: 'second-token' });
      return turns();
    };
    expect((await post(gateway, 'messages', user.key)).status).toBe(200);
    expect(mcp.calls).toMatchObject([{ name: 'lookup', credential: 'Bearer second-token' }]);
    expect(String(stack.upstream.calls[1].raw)).toContain('no longer offers this tool');
    await post(gateway, 'messages', user.key);
    expect(offeredNames(stack.upstream.calls[2])).toEqual(['bmcp_docs_lookup']);
  });

  test('a new CA is trusted for providers, passthrough and MCP servers, and a new admin key replaces the old', async () => {
    const [old, current] = [pemsOf(), pemsOf()];
    async function withTls({ url }) {
      const server = tls.createServer({ key: current['tls.key'], cert: current['tls.crt'] }, (socket) => {
        const other = net.connect(new URL(url).port, '127.0.0.1').on('error', () => socket.destroy());
        socket
          .on('error', () => other.destroy())
          .pipe(other)
          .pipe(socket);
      });
      await once(server.listen(0, '127.0.0.1'), 'listening');
      cleanUp(() => server.close());
      return `https://127.0.0.1:${server.address().port}`;
    }
    const providers = [team({ base_url: `${await withTls(stack.upstream)}/v1` })];
    const mcp_servers = [{ id: 'safe', url: `${await withTls(mcp)}/mcp` }];
    stack.upstream.answer = (seen) => (seen.api ? says('Hello.') : sendJson(seen, {}));
    const listModels = () => fetch(`${gateway.url}/team/v1/models`, { headers: { 'x-api-key': user.key } });
    await configure({ providers, upstream_ca: 'ca' }, { ca: old['tls.crt'] });
    expect([(await askTeam()).status, (await listModels()).status]).toEqual([502, 502]);

    const admin = `new-${ADMIN_KEY}`;
    await configure({ providers, mcp_servers, upstream_ca: 'ca' }, { ca: current['tls.crt'], admin });
    expect([(await askTeam()).status, (await listModels()).status]).toEqual([200, 200]);
    expect(offeredNames(stack.upstream.calls[0])).toEqual(['bmcp_safe_lookup', 'bmcp_safe_remove']);
    expect((await gateway.api('GET', '/users', undefined, admin)).status).toBe(200);
    await until('the old key to end', async () => (await gateway.api('GET', '/users')).status === 401);
    await gateway.stop();
  });
});

describe('TLS', () => {
  const NAME = 'gateway.example';
  const fingerprintOf = (pems) => new X509Certificate(pems['tls.crt']).fingerprint256;
  const inVolume = ({ at }) => ({ TLS_CERT_FILE: at('tls.crt'), TLS_KEY_FILE: at('tls.key') });
  let [first, second] = [];
  beforeAll(() => {
    [first, second] = [pemsOf(`DNS:${NAME}`), pemsOf(`DNS:${NAME}`)];
  });

  test('a renewal is served to new connections, past a broken config file, and a stream outlasts it and SIGTERM', async () => {
    const volume = kubernetesVolume({ ...first, config: 'max_rounds: 5\n' });
    const gateway = await stack.server({
      ...inVolume(volume),
      ACCESS_URL: `https://${NAME}`,
      CONFIG: volume.at('config'),
      ADMIN_KEY: `tls-${ADMIN_KEY}`,
    });
    async function send(path, body) {
      const trust = { ca: [first['tls.crt'], second['tls.crt']], servername: NAME, agent: false };
      const options = {
        ...trust,
        method: body ? 'POST' : 'GET',
        headers: { 'x-api-key': `tls-${ADMIN_KEY}`, 'anthropic-version': '2023-06-01' },
      };
      return (await once(https.request(gateway.url + path, options).end(body && JSON.stringify(body)), 'response'))[0];
    }
    const served = async () => (await send('/healthz')).socket.getPeerCertificate().fingerprint256;
    const paused = pausedAnswer();
    stack.upstream.answer = paused;
    const open = await send('/anthropic/v1/messages', APIS.messages.request('Hello', { stream: true }));
    expect((await stack.cli(['connect', 'claude-code'])).stdout).toContain(`https://${NAME}/anthropic`);

    expect(await change(gateway, volume, { config: 'max_rounds: many\n' })).toMatchObject({ level: 'warn' });
    const halfRenewed = await change(gateway, volume, { 'tls.crt': second['tls.crt'] });
    expect([halfRenewed.reason, await served()]).toEqual([
      expect.stringContaining('is not the key of'),
      fingerprintOf(first),
    ]);
    await change(gateway, volume, second);
    expect(await served()).toBe(fingerprintOf(second));
    expect((await gateway.metrics()).value('tls_certificate_life_left_ratio')).toBeCloseTo(1, 2);
    await expect(fetch(gateway.url.replace('https', 'http'))).rejects.toThrow();
    expect((await gateway.metrics()).value('tls_handshake_failures_total', { reason: 'ERR_SSL_HTTP_REQUEST' })).toBe(1);
    expect(await stack.cli(['users', 'list'])).toMatchObject({ code: 0, stdout: expect.stringContaining('admin') });

    const stopped = gateway.stop();
    await gateway.prints(/stopping/);
    paused.finish();
    expect(await readText(open)).toMatch(APIS.messages.terminal);
    await stopped;
  });

  test.each([
    ['no key', () => ({ 'tls.key': '' }), 'holds no whole PEM private key'],
    [
      'the files swapped',
      () => ({ 'tls.key': first['tls.crt'], 'tls.crt': first['tls.key'] }),
      'holds no PEM certificate',
    ],
    [
      'a chain that is cut',
      () => ({ 'tls.crt': first['tls.crt'] + second['tls.crt'].slice(0, 300) }),
      'ends within a certificate',
    ],
    [
      'a key of another kind',
      () => ({ 'tls.key': execFileSync('openssl', ['genpkey', '-algorithm', 'ed25519']) }),
      'is not the key of',
    ],
    [
      'a passphrase',
      () => ({
        'tls.key': execFileSync('openssl', ['pkey', '-aes256', '-passout', 'pass:word'], { input: first['tls.key'] }),
      }),
      'has a passphrase',
    ],
  ])('with %s, the server does not start', async (_, files, words) => {
    const volume = kubernetesVolume({ ...first, ...files() });
    expect(await stack.cli(['server'], inVolume(volume))).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(words),
    });
  });
});
