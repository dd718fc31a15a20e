import fs from 'node:fs';
import path from 'node:path';
import { latestCertificates } from '@aibridge/config';
import { connectRedis, IMPATIENT, withRedis } from '@aibridge/queue';
import { beforeAll, describe, expect, test } from 'vitest';
import { SharedState } from '../../packages/limits/src/index.ts';
import { redisBoard } from '../../packages/mcp-endpoint/src/switchboard/redis-board.ts';
import { post } from '../harness/apis.ts';
import { startBalancer } from '../harness/balancer.ts';
import { expectSharedAndQueued } from '../harness/burst.ts';
import { makeCertificate } from '../harness/certificate.ts';
import { testLogger } from '../harness/logger.ts';
import { cleanUp, ROOT, until } from '../harness/processes.ts';
import { connectionTo, startRedis, startSentinel } from '../harness/redis.ts';
import { redisCommand, startClusterNode, startRedisCluster } from '../harness/redis-cluster.ts';
import { ADMIN_KEY, createStack } from '../harness/stack.ts';

const LIMITS = { MAX_CONCURRENCY: 3, USER_MAX_CONCURRENCY: 5, RATE_LIMIT: 1000, TOKEN_LIMIT: 1e9 };
/** The manual's, so that it stays true. */
const ACL = /^ACL SETUSER (.*)$/m.exec(fs.readFileSync(path.join(ROOT, 'docs/redis.md'), 'utf8'))[1].split(' ');
const LOGIN = 'aibridge:PASSWORD';

const allow = (node, ...changes) => redisCommand(node, 'acl', 'setuser', ...ACL, ...changes);
const withLogin = (url) => url.replace('://', `://${LOGIN}@`);

async function twoGateways(stack, settings) {
  const gateways = [
    await stack.inProcess({ ...LIMITS, ...settings }),
    await stack.inProcess({ ...LIMITS, ...settings }),
  ];
  await gateways[0].api('PUT', '/users/admin/budget', { usd: 1000, period: 'day' });
  return gateways;
}

/** What `doctor` says of Redis, as one text. */
async function doctor(stack, settings) {
  const { results } = JSON.parse((await stack.cli(['doctor', '--json'], settings)).stdout);
  const own = results.filter(({ subject }) => subject === 'Redis');
  return own.map(({ status, detail, advice = '' }) => `${status}: ${detail}. ${advice}`).join('\n');
}

describe('a cluster with TLS, whose certificate has only its name, and the least ACL', () => {
  let files;
  let redis;
  beforeAll(async () => {
    files = makeCertificate('DNS:localhost');
    redis = await startRedisCluster({ tls: files });
    for (const node of redis.nodes) await allow(node);
  });
  const sizes = () => Promise.all(redis.nodes.map((node) => redisCommand(node, 'dbsize')));

  test('is passed by doctor, which leaves nothing, and failed for one primary that refuses a command', async () => {
    const [first, , last] = redis.nodes;
    const stack = await createStack('redis', { redis: { url: `rediss://${LOGIN}@localhost:${first.port}` } });
    const [settings, before] = [{ REDIS_CA: files.certificate }, await sizes()];
    expect(await doctor(stack, settings)).toMatch(/^ok: a cluster of 3 primaries.*does not evict/);
    await allow(last, '-hincrby');
    const said = await doctor(stack, settings).finally(() => allow(last));
    expect(said).toMatch(new RegExp(`^failed: the cluster's primary 127.0.0.1:${last.port}.*docs/redis.md`));
    expect(await sizes()).toEqual(before);
  });

  test('is found through one endpoint that is down at the start, and used when that is gone again', async () => {
    const endpoint = await startBalancer(undefined);
    const stack = await createStack('redis', { redis: { url: `rediss://${LOGIN}@localhost:${endpoint.port}` } });
    const settings = { ...LIMITS, REDIS_CA: files.certificate };
    const gateways = await Promise.all([stack.server(settings), stack.inProcess(settings)]);
    await gateways[0].api('PUT', '/users/admin/budget', { usd: 1000, period: 'day' });
    await stack.stored(await post(gateways[0], 'chat', ADMIN_KEY));
    expect((await gateways[0].metrics()).value('degraded')).toBe(2);

    endpoint.target = redis.nodes[1].port;
    await expectSharedAndQueued(stack, gateways);
    endpoint.target = undefined;
    endpoint.silence();
    // As on a replica that has just taken over.
    for (const node of redis.nodes) await redisCommand(node, 'script', 'flush');
    await expectSharedAndQueued(stack, gateways);
    expect(await gateways[0].stop()).toBe(0);
  });

  test('carries a message about an MCP call and its receipt', async () => {
    const location = {
      url: `rediss://${LOGIN}@localhost:${redis.nodes[0].port}`,
      ca: () => fs.readFileSync(files.certificate, 'utf8'),
    };
    const connection = connectRedis(location, { ...IMPATIENT, keyPrefix: 'aibridge:test:' });
    const state = new SharedState(connection, testLogger());
    cleanUp(() => state.close());
    await connection.ready(10_000);
    const board = redisBoard(state);
    await board.post('to:1', Buffer.from('sealed'));
    expect([await board.list(), String(await board.read('to:1'))]).toEqual([
      [{ id: 'to:1', isReceived: false }],
      'sealed',
    ]);
    await board.markReceived('to:1');
    expect([await board.list(), await board.read('to:1')]).toEqual([[{ id: 'to:1', isReceived: true }], undefined]);
    await board.remove('to:1');
    expect(await board.list()).toEqual([]);
  });

  test('is refused with its cause for another name, a wrong password, a database, or no CLUSTER SLOTS', async () => {
    const [{ port }, ca] = [redis.nodes[0], () => fs.readFileSync(files.certificate, 'utf8')];
    const tryTo = (url) => withRedis({ url, ca }, async () => {}, 10_000);
    await redisCommand(redis.nodes[0], 'acl', 'setuser', 'blind', 'on', '>blind', '~*', '+@all', '-cluster');
    await expect(tryTo(`rediss://127.0.0.1:${port}`)).rejects.toThrow(/certificate/);
    await expect(tryTo(`rediss://aibridge:wrong@localhost:${port}`)).rejects.toThrow(/WRONGPASS/);
    await expect(tryTo(`rediss://localhost:${port}/3`)).rejects.toThrow(/cluster mode/);
    await expect(tryTo(`rediss://blind:blind@localhost:${port}`)).rejects.toThrow(/without CLUSTER SLOTS/);
  });
});

test('one endpoint that hides its cluster, and refuses scripts across slots, shares the queue and the limits', async () => {
  const node = await startClusterNode();
  await redisCommand(node, 'cluster', 'addslotsrange', 0, 16_383);
  await until('the cluster', async () => /state:ok/.test(await redisCommand(node, 'cluster', 'info')));
  await allow(node, '-cluster');
  const stack = await createStack('redis', { redis: { url: withLogin(node.url) } });
  await expectSharedAndQueued(stack, await twoGateways(stack));
});

test("with commands renamed, on database 3, all works under the last release's keys, and durability is unknown", async () => {
  const renamed = ['INFO', 'CONFIG', 'CLIENT', 'CLUSTER', 'HELLO', 'SCAN', 'SCRIPT', 'PING'];
  const redis = await startRedis(...renamed.flatMap((name) => ['--rename-command', name, '']));
  await redisCommand(redis, 'acl', 'setuser', 'aibridge', 'on', '>PASSWORD', '~aibridge:*', '+@all', '-@dangerous');
  const stack = await createStack('redis', { redis: { url: `${withLogin(redis.url)}/3` } });
  const gateways = await twoGateways(stack);
  await expectSharedAndQueued(stack, gateways);
  expect(await doctor(stack)).toMatch(
    /^ok: a single server.*\nwarning: it is unknown whether Redis evicts or persists/,
  );

  const keys = await redisCommand({ ...redis, client: { db: 3 } }, 'keys', '*');
  const { id } = (await gateways[0].api('GET', '/users/admin')).body;
  expect(keys.map((key) => key.replace(/^aibridge:[^:]+:/, '').replace(/\d{4}-\d\d-\d\d:user/, 'DAY:user'))).toEqual(
    expect.arrayContaining(['aibridge-records:id', `limits:tokens:${id}`, `limits:spend:day:DAY:user:${id}`]),
  );
  expect([keys.filter((key) => /[{}]|doctor/.test(key)), await redisCommand(redis, 'dbsize')]).toEqual([[], 0]);
});

test("connections that go silent are replaced: the queue's, the recorder's and that of the limits", async () => {
  const balancer = await startBalancer((await startRedis()).port);
  const stack = await createStack('redis', { redis: { url: `redis://127.0.0.1:${balancer.port}` } });
  const gateway = await stack.inProcess(LIMITS);
  await expectSharedAndQueued(stack, [gateway]);
  const before = balancer.connections;
  balancer.silence();
  await stack.stored(await post(gateway, 'chat', ADMIN_KEY));
  await until('new connections', () => balancer.connections >= before);
  await expectSharedAndQueued(stack, [gateway]);
});

describe('TLS', () => {
  let files;
  let ca;
  let redis;
  beforeAll(async () => {
    files = makeCertificate('DNS:localhost,IP:127.0.0.1');
    [ca, redis] = [() => fs.readFileSync(files.certificate, 'utf8'), await startRedis()];
  });

  test('names a host in the handshake, and never an IP address', async () => {
    const router = await startBalancer(redis.port, files);
    for (const host of ['localhost', '127.0.0.1']) await connectionTo({ url: `rediss://${host}:${router.port}`, ca });
    expect(router.names).toEqual(['localhost', false]);
  });

  test('follows the file of its CA, and keeps the last good text while that is cut', async () => {
    const { certificate: file } = makeCertificate();
    const router = await startBalancer(redis.port, files);
    const trusted = latestCertificates(file, 'redisCa');
    const connection = connectRedis({ url: `rediss://127.0.0.1:${router.port}`, ca: trusted }, {});
    cleanUp(() => connection.close());
    expect(String(await connection.failed)).toMatch(/certificate/);
    fs.writeFileSync(file, ca());
    expect(await (await connection.ready(10_000)).ping()).toBe('PONG');
    fs.writeFileSync(file, ca().slice(0, 100));
    expect(trusted()).toBe(ca());
  });

  test('names each sentinel and their master, and a subscription that goes silent is replaced', async () => {
    const master = await startBalancer(redis.port, files);
    const { port } = await startSentinel('localhost', master.port, [
      'sentinel resolve-hostnames yes',
      'sentinel announce-hostnames yes',
    ]);
    const router = await startBalancer(port, files);
    const subscribers = async () =>
      (await redisCommand({ port }, 'client', 'list', 'type', 'pubsub')).match(/^id=/gm) ?? [];
    await connectionTo({ url: 'rediss://main', sentinels: [{ host: 'localhost', port: router.port }], ca });
    await until('the subscription', async () => (await subscribers()).length === 1);
    router.silence();
    await until('another subscription', async () => (await subscribers()).length === 2);
    expect(new Set([...router.names, ...master.names])).toEqual(new Set(['localhost']));
  });
});

test.each([
  ['a read-only replica', ['replicaof', '127.0.0.1', 1], /READONLY.*Name the primary/],
  ['no memory left', ['config', 'set', 'maxmemory', 1], /OOM.*Raise its maxmemory/],
  ['an ACL for other keys', ['acl', 'setuser', 'default', 'resetkeys', '~aibridge:doctor'], /NOPERM.*~aibridge:\*/],
  ['an ACL without scripts', ['acl', 'setuser', 'default', '-@scripting'], /NOPERM.*eval/],
  ['an ACL without blocking commands', ['acl', 'setuser', 'default', '-@blocking'], /NOPERM.*bzpopmin/],
])('doctor fails a Redis with %s, and leaves nothing there', async (_, command, expected) => {
  const stack = await createStack('redis');
  await redisCommand(stack.redis, ...command);
  const said = await doctor(stack);
  expect([said.split(':')[0], said]).toEqual(['failed', expect.stringMatching(expected)]);
  expect(await redisCommand(stack.redis, 'dbsize')).toBe(0);
});
