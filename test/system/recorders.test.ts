import fs from 'node:fs';
import path from 'node:path';
import { writeRecords } from '@aibridge/store';
import { describe, expect, test } from 'vitest';
import { APIS, post } from '../harness/apis.ts';
import { burst } from '../harness/burst.ts';
import { makeCertificate } from '../harness/certificate.ts';
import { newDatabase, openDatabase } from '../harness/databases.ts';
import { freePort, launch, scratch, until } from '../harness/processes.ts';
import { interception, prompt, usage } from '../harness/records.ts';
import { redisProgram, startRedis } from '../harness/redis.ts';
import { ADMIN_KEY, createStack, interceptionId, SET_UPS } from '../harness/stack.ts';

const queuesOf = async (gateway) =>
  Object.fromEntries((await gateway.api('GET', '/queue')).body.results.map((queue) => [queue.tags.join(), queue]));

describe.each(SET_UPS)('on the %s set-up', (setUp) => {
  test("a recorder takes a job only if it has all of the job's tags, and untagged jobs only if it has none", async () => {
    const stack = await createStack(setUp);
    const plain = await stack.server({ RECORDERS: 0 });
    await stack.recorder({ TAG: 'team=a,region=eu' });
    // These start after the recorder, which has to find their queues.
    const [part, more] = await Promise.all([
      stack.server({ RECORDERS: 0, TAG: 'region=eu' }),
      stack.server({ RECORDERS: 0 }, ['--tag', 'region=eu', '--tag', 'team=b']),
    ]);
    const [untagged, taken, left] = await Promise.all(
      [plain, part, more].map((gateway) => post(gateway, 'chat', ADMIN_KEY)),
    );
    await stack.stored(taken);
    expect(await queuesOf(plain)).toMatchObject({
      '': { depth: 2, drained: false },
      'region=eu': { drained: true },
      'region=eu,team=b': { depth: 2, drained: false },
    });
    const { stdout, stderr } = await stack.cli(['queue', 'status', '--url', plain.url]);
    expect(stdout).toMatch(/^region=eu,team=b +2 +\d+s +0 +nobody$/m);
    expect(stderr).toContain('aibridge recorder --tag region=eu --tag team=b');

    await stack.recorder();
    await stack.stored(untagged);
    expect([
      await stack.find(interceptionId(left)),
      (await plain.metrics()).value('queue_depth', { tags: 'region=eu,team=b' }),
    ]).toEqual([undefined, 2]);
  });

  test('queue retry replays a record that was set aside, once its cause is mended', async () => {
    const stack = await createStack(setUp);
    const gateway = await stack.server();
    await stack.sql(`alter table aibridge_user_prompts add constraint picky check (prompt <> 'Refused')`);
    const response = await post(gateway, 'chat', ADMIN_KEY, APIS.chat.request('Refused'));
    await until('the dead letter', async () => (await queuesOf(gateway))[''].dead_letters === 1);
    expect(await stack.stored(response)).toMatchObject({ status: 'completed', prompts: [] });

    await stack.sql('alter table aibridge_user_prompts drop constraint picky');
    expect((await stack.cli(['queue', 'retry'])).stdout).toBe('Dead letters put back: 1.\n');
    await until('the prompt', async () => (await stack.stored(response)).prompts[0]?.provider_response_id);
    expect((await queuesOf(gateway))[''].dead_letters).toBe(0);
  });

  test('past the queue, a record that Postgres refuses fails no other, and becomes a dead letter later', async () => {
    const stack = await createStack(setUp);
    const gateway = await stack.server({ RECORDERS: 0, MAX_QUEUE_DEPTH: 2 });
    await post(gateway, 'chat', ADMIN_KEY);
    await until('the bound', async () => (await gateway.metrics()).value('degraded', { part: 'queue' }) === 1);
    await stack.sql('alter table aibridge_token_usages add constraint picky check (output_tokens <> 13)');
    stack.upstream.answer = ({ raw }) => ({ parts: [], usage: { input: 1, output: raw.includes('Odd') ? 13 : 1 } });
    const responses = await Promise.all(
      ['Odd', ...'abcdefghijklmno'].map((words) => post(gateway, 'chat', ADMIN_KEY, APIS.chat.request(words))),
    );
    const rows = await Promise.all(responses.map((response) => stack.find(interceptionId(response))));
    expect(rows.map(({ status, tokens }) => [status, tokens.length])).toEqual([
      ['completed', 0],
      ...Array(15).fill(['completed', 1]),
    ]);
    await stack.recorder();
    await until('the dead letter', async () => (await queuesOf(gateway))[''].dead_letters === 1);
  });

  test('at the bound of the backlog, records go straight to Postgres until it is drained', async () => {
    const stack = await createStack(setUp);
    const gateway = await stack.server({ RECORDERS: 0, MAX_QUEUE_DEPTH: 4 });
    const degraded = (value) =>
      until(
        `degraded to be ${value}`,
        async () => (await gateway.metrics()).value('degraded', { part: 'queue' }) === value,
      );
    for (const _ of [1, 2]) await post(gateway, 'chat', ADMIN_KEY);
    await degraded(1);
    expect((await stack.find(interceptionId(await post(gateway, 'chat', ADMIN_KEY)))).status).toBe('completed');
    expect((await queuesOf(gateway))[''].depth).toBe(4);
    await stack.recorder();
    await degraded(0);
  });
});

test('a recorder with another database, or without the Redis, takes nothing and does not count as draining', async () => {
  const stack = await createStack('redis');
  const gateway = await stack.server({ RECORDERS: 0 });
  const [stranger, astray] = await Promise.all([
    stack.recorder({ DATABASE_URL: (await newDatabase()).url }),
    stack.recorder({ REDIS_URL: '' }),
  ]);
  await post(gateway, 'chat', ADMIN_KEY);
  await Promise.all([stranger.stop(), astray.stop()]);
  expect([await queuesOf(gateway), astray.stderr]).toMatchObject([
    { '': { depth: 2, drained: false } },
    expect.stringContaining('the same AIBRIDGE_REDIS_URL'),
  ]);
});

test('retention deletes old records with their details, and 0 keeps them', async () => {
  const stack = await createStack('redis');
  const database = await openDatabase(stack.postgres);
  const aged = (days) => interception({ startedAt: new Date(Date.now() - days * 86_400_000).toISOString() });
  await writeRecords(
    database,
    [aged(59), ...Array.from({ length: 1200 }, () => aged(61))].flatMap((one) => [one, prompt(one), usage(one)]),
  );
  const counts = async () =>
    Object.values(
      (
        await stack.sql(
          'select (select count(*) from aibridge_interceptions) a, (select count(*) from aibridge_user_prompts) b, (select count(*) from aibridge_token_usages) c',
        )
      )[0],
    );

  // The expired link shows that a round of clean-up has run.
  await stack.sql(`insert into aibridge_mcp_links select '', id, '', '', now() from users`);
  const keeping = await stack.recorder({ RETENTION: '0' });
  await until('a clean-up', async () => (await stack.sql('select from aibridge_mcp_links')).length === 0);
  await keeping.stop();
  expect(await counts()).toEqual([1201, 1201, 1201]);
  await (await stack.recorder()).prints(/"interceptions":1200/);
  expect(await counts()).toEqual([1, 1, 1]);
});

describe('Redis', () => {
  test('that may evict or does not persist is warned of; what it loses in a crash is sent again', async () => {
    const stack = await createStack('redis', {
      redis: await startRedis('--appendonly', 'no', '--maxmemory-policy', 'allkeys-lru'),
    });
    const gateway = await stack.server({ RECORDERS: 0 });
    expect(
      gateway
        .logs()
        .filter(({ level }) => level === 'warn')
        .map(({ msg }) => msg),
    ).toEqual([expect.stringContaining('noeviction'), expect.stringContaining('appendonly')]);
    expect(gateway.stdout).toBe('');
    const response = await post(gateway, 'chat', ADMIN_KEY);
    await stack.redis.process.stop('SIGKILL');
    expect(await stack.stored(response)).toMatchObject({
      status: 'completed',
      prompts: [{ prompt: 'Hi' }],
      tokens: [{ output_tokens: 20 }],
    });
  });

  async function expectSharedAndQueued(stack, gateways) {
    for (const gateway of gateways) await until('Redis', async () => (await gateway.metrics()).value('degraded') === 0);
    const { admitted } = await burst(stack.upstream, gateways, [ADMIN_KEY], { count: 8 });
    expect(admitted).toHaveLength(3);
    for (const response of admitted) await stack.stored(response);
    for (const gateway of gateways) expect((await gateway.metrics()).value('degraded')).toBe(0);
  }

  test('works over TLS with a private CA, and is not trusted without it', async () => {
    const { key, certificate } = makeCertificate();
    const port = await freePort();
    const redis = await startRedis(
      '--port',
      '0',
      '--tls-port',
      port,
      '--tls-cert-file',
      certificate,
      '--tls-key-file',
      key,
      '--tls-auth-clients',
      'no',
      '--requirepass',
      'p@ss',
    );
    const stack = await createStack('redis', { redis: { ...redis, url: `rediss://:p%40ss@127.0.0.1:${port}/2` } });
    expect(await stack.cli(['server'])).toMatchObject({ code: 1, stderr: expect.stringContaining('certificate') });
    await expectSharedAndQueued(
      stack,
      await Promise.all([1, 2].map(() => stack.server({ REDIS_CA: certificate, MAX_CONCURRENCY: 3 }))),
    );
  });

  test('works through Sentinel, across a failover', async () => {
    const master = await startRedis('--repl-diskless-sync-delay', '0');
    const standby = await startRedis('--replicaof', '127.0.0.1', master.port);
    await standby.process.prints(/Finished with success/);
    const [port, file] = [await freePort(), path.join(scratch(), 'sentinel.conf')];
    const lines = [
      `port ${port}`,
      'bind 127.0.0.1',
      'requirepass watcher',
      `sentinel monitor main 127.0.0.1 ${master.port} 1`,
      'sentinel down-after-milliseconds main 1000',
      'sentinel failover-timeout main 5000',
    ];
    fs.writeFileSync(file, `${lines.join('\n')}\n`);
    const { command, env } = await redisProgram();
    const sentinel = launch(command, [file, '--sentinel'], env);
    await sentinel.prints(/\+slave/);

    const stack = await createStack('redis', { redis: { url: 'redis://main' } });
    const settings = { REDIS_SENTINELS: `127.0.0.1:${port}`, REDIS_SENTINEL_PASSWORD: 'watcher' };
    const [, ...gateways] = await Promise.all([
      stack.recorder(settings),
      ...[1, 2].map(() => stack.server({ ...settings, RECORDERS: 0, MAX_CONCURRENCY: 3 })),
    ]);
    await expectSharedAndQueued(stack, gateways);
    await master.process.stop('SIGKILL');
    for (const gateway of gateways) await stack.stored(await post(gateway, 'chat', ADMIN_KEY));
    await sentinel.prints(/\+switch-master/);
    await expectSharedAndQueued(stack, gateways);
  });
});
