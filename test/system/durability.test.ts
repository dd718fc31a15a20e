import { randomUUID } from 'node:crypto';
import { Queue } from 'bullmq';
import { describe, expect, test } from 'vitest';
import { API_NAMES, APIS, eventsOf, openRequest, post } from '../harness/apis.ts';
import { startPostgres } from '../harness/postgres.ts';
import { cleanUp, until } from '../harness/processes.ts';
import { interception, prompt } from '../harness/records.ts';
import { ADMIN_KEY, createStack, interceptionId, SET_UPS, tokensOf } from '../harness/stack.ts';

import { pausedAnswer } from '../harness/upstream.ts';

const withOwnPostgres = async () => createStack('redis', { postgres: await startPostgres() });
const metricIs = (process, name, value) =>
  until(`${name} to be ${value}`, async () => (await process.metrics()).value(name) === value);
const readiness = async (process) => (await fetch(`${process.monitoringUrl}/readyz`)).status;

describe.each(SET_UPS)('on the %s set-up', (setUp) => {
  test('what was called or seen to finish is on the record after kill -9', async () => {
    const stack = await createStack(setUp);
    const gateway = await stack.server({ RECORDERS: 0 });
    const finished = await Promise.all(API_NAMES.map((api) => openRequest(gateway, api, ADMIN_KEY)));
    await until('the terminal events', () =>
      finished.every((open, at) => APIS[API_NAMES[at]].terminal.test(open.text)),
    );
    stack.upstream.answer = () => void gateway.signal('SIGKILL');
    await expect(post(gateway, 'chat', ADMIN_KEY, APIS.chat.request('Last words'))).rejects.toThrow();
    expect(await stack.sql('select id from aibridge_interceptions')).toEqual([]);

    const recorder = await stack.recorder();
    for (const { response } of finished) expect(tokensOf(await stack.stored(response))).toEqual([[100, 20, 0, 0]]);
    await metricIs(recorder, 'queue_depth', 0);
    const last = await stack.sql(
      `select status from aibridge_interceptions i join aibridge_user_prompts p on p.interception_id = i.id where prompt = 'Last words'`,
    );
    expect(last).toEqual([{ status: 'in_progress' }]);
  });
});

describe('a store fails', () => {
  test.each(['SIGKILL', 'SIGSTOP'])(
    'after %s of Redis, records go straight to Postgres until it is back',
    async (signal) => {
      const stack = await createStack('redis');
      const gateway = await stack.inProcess({ MAX_CONCURRENCY: 5 });
      stack.redis.process.signal(signal);
      expect((await stack.stored(await post(gateway, 'chat', ADMIN_KEY))).status).toBe('completed');
      await until(
        'the outage to show',
        async () => (await gateway.metrics()).value('degraded', { part: 'queue' }) === 1,
      );
      expect([await readiness(gateway), (await gateway.metrics()).value('degraded', { part: 'limits' })]).toEqual([
        200, 1,
      ]);

      await (signal === 'SIGSTOP' ? stack.redis.process.signal('SIGCONT') : stack.redis.start());
      await metricIs(gateway, 'degraded', 0);
      await stack.stored(await post(gateway, 'chat', ADMIN_KEY));
      await metricIs(gateway, 'queue_depth', 0);
      expect(await stack.sql('select count(*) from aibridge_user_prompts')).toEqual([{ count: 2 }]);
    },
  );

  test('a server starts without Redis, and uses it when it comes', async () => {
    const stack = await createStack('redis');
    await stack.redis.process.stop();
    const gateway = await stack.server();
    expect((await stack.stored(await post(gateway, 'chat', ADMIN_KEY))).status).toBe('completed');
    await stack.redis.start();
    await metricIs(gateway, 'degraded', 0);
    expect((await stack.stored(await post(gateway, 'chat', ADMIN_KEY))).status).toBe('completed');
  });

  test('without Postgres, a key that was seen works for the grace time, and the queue holds the records', async () => {
    const stack = await withOwnPostgres();
    const [gateway, strict] = await Promise.all([stack.server(), stack.inProcess({ KEY_GRACE: '0' })]);
    for (const one of [gateway, strict]) await post(one, 'chat', ADMIN_KEY);
    await stack.postgres.stop();
    expect((await gateway.api('GET', '/users')).status).toBe(503);
    await until('the strict replica to turn unready', async () => (await readiness(strict)) === 503);
    const response = await post(gateway, 'chat', ADMIN_KEY);
    expect([response.status, (await post(strict, 'chat', ADMIN_KEY)).status]).toEqual([200, 503]);
    await stack.postgres.start();
    expect(tokensOf(await stack.stored(response))).toEqual([[100, 20, 0, 0]]);
  });

  test('without both, new requests get 503 and call nobody, and running ones finish and are kept', async () => {
    const stack = await withOwnPostgres();
    const gateway = await stack.server();
    stack.upstream.answer = pausedAnswer();
    const open = await openRequest(gateway, 'messages', ADMIN_KEY);
    await until('the start', () => stack.find(interceptionId(open.response)));
    await Promise.all([stack.redis.process.stop('SIGKILL'), stack.postgres.stop()]);

    const refused = await post(gateway, 'chat', ADMIN_KEY);
    expect([refused.status, (await refused.json()).error.code]).toEqual([503, 'recording_unavailable']);
    expect(stack.upstream.calls).toHaveLength(1);
    expect(await readiness(gateway)).toBe(503);
    stack.upstream.answer.finish();
    await open.done;
    expect(eventsOf(open.text).at(-1)).toEqual({ type: 'message_stop' });

    await stack.postgres.start();
    expect(tokensOf(await stack.stored(open.response))).toEqual([[100, 20, 0, 0]]);
    await until('readiness', async () => (await readiness(gateway)) === 200);
  });
});

describe('jobs', () => {
  async function queueOf(stack) {
    const [{ id }] = await stack.sql('select id from aibridge_installation');
    const queue = new Queue('aibridge-records', {
      prefix: `aibridge:${id}`,
      connection: { port: stack.redis.port, host: '127.0.0.1' },
    });
    cleanUp(() => queue.close());
    return queue;
  }

  test('carry a format version, and no key', async () => {
    const stack = await createStack('redis');
    await post(await stack.inProcess({ RECORDERS: 0 }), 'chat', ADMIN_KEY);
    const jobs = (await (await queueOf(stack)).getWaiting()).map((job) => job.data);
    expect(jobs.map(({ format, records }) => [format, records.map(({ kind }) => kind)]).sort()).toEqual([
      [1, ['interception', 'token_usage']],
      [1, ['interception', 'user_prompt']],
    ]);
    expect(JSON.stringify(jobs)).not.toMatch(/key-of-the-tests/);
  });

  test('a record that cannot be written is set aside without holding up others, and a newer format waits', async () => {
    const stack = await createStack('redis');
    const queue = await queueOf(stack);
    const [good, besideRefused, besideInvalid] = [interception(), interception(), interception()];
    const refused = interception({ initiatorId: 'not a uuid' });
    await queue.addBulk(
      [
        { format: 1, records: [refused, besideRefused, prompt(besideRefused)] },
        { format: 1, records: [{ kind: 'interception', id: randomUUID() }, besideInvalid] },
        'not a job of ours',
        { format: 2, records: [] },
        { format: 1, records: [good] },
      ].map((data) => ({ name: 'records', data })),
    );
    const recorder = await stack.recorder();
    await metricIs(recorder, 'queue_dead_letters', 3);
    for (const { id } of [good, besideRefused, besideInvalid]) await stack.stored(id);
    expect((await stack.find(besideRefused.id)).prompts).toHaveLength(1);
    expect(JSON.stringify((await queue.getFailed()).map((job) => job.data))).toContain(refused.id);
    await until('the newer job to be put off', async () => (await queue.getDelayed())[0]?.data.format === 2);
  });
});
