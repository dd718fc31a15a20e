import { SharedState } from '@aibridge/limits';
import { connectRedis, IMPATIENT } from '@aibridge/queue';
import { Vault } from '@aibridge/vault';
import { beforeAll, expect, test } from 'vitest';
import { manualClock } from '../../../../test/harness/clock.ts';
import { openDatabase } from '../../../../test/harness/databases.ts';
import { testLogger } from '../../../../test/harness/logger.ts';
import { cleanUp, until } from '../../../../test/harness/processes.ts';
import { connectTo, startRedis } from '../../../../test/harness/redis.ts';
import { createSwitchboard } from './create-switchboard.ts';

const NOWHERE = 'redis://127.0.0.1:1';
const NO_POSTGRES = { rows: () => Promise.reject(new Error('Postgres is down')) };
const ANSWER = { answer: 'my secret colour' };
let redis;
let database;

beforeAll(async () => {
  [redis, database] = await Promise.all([startRedis(), openDatabase()]);
});

async function replica({ url = redis.url, prefix = 'aibridge:one:', key = 'key', ...options } = {}) {
  const connection = url ? connectRedis({ url }, { ...IMPATIENT, keyPrefix: prefix }) : undefined;
  const sharedState = new SharedState(connection, testLogger());
  const switchboard = createSwitchboard({
    sharedState,
    database,
    vault: new Vault(key),
    logger: testLogger(),
    ...options,
  });
  cleanUp(() => switchboard.close().then(() => sharedState.close()));
  if (url !== NOWHERE) await connection?.ready(10_000);
  return switchboard;
}

async function heardAt(switchboard, address) {
  const heard = [];
  await switchboard.listen(address, (message) => heard.push(message));
  return heard;
}

const rows = () => database.rows('select * from aibridge_mcp_messages');

test('a message to a listener on the same replica needs no store', async () => {
  const alone = await replica({ url: NOWHERE, database: NO_POSTGRES });
  const heard = await heardAt(alone, 'ann:1');
  expect(await alone.send('ann:1', ANSWER)).toBe(true);
  expect(heard).toEqual([ANSWER]);
});

test.each([
  ['Redis, while Postgres is down', { database: NO_POSTGRES }, { database: NO_POSTGRES }],
  ['Postgres, while Redis is down', { url: NOWHERE }, { url: NOWHERE }],
  ['Postgres, where there is no Redis', { url: '' }, { url: '' }],
])('a message reaches only its listener on another replica through %s, and leaves nothing', async (_, one, other) => {
  const [sender, receiver] = [await replica(one), await replica(other)];
  const [heard, others] = [await heardAt(receiver, 'ann:1'), await heardAt(receiver, 'bob:1')];
  expect(await sender.send('ann:1', ANSWER)).toBe(true);
  expect([heard, others]).toEqual([[ANSWER], []]);
  const client = await connectTo(redis);
  await until('empty stores', async () => (await client.keys('*mcp*')).length + (await rows()).length === 0);
});

test.each([
  ['the sender', { url: NOWHERE }, {}],
  ['the listener', {}, { url: NOWHERE }],
])('a message arrives once when only %s is cut off from Redis', async (_, one, other) => {
  const clock = manualClock();
  const [sender, receiver] = [await replica({ ...one, clock }), await replica({ ...other, clock })];
  const heard = await heardAt(receiver, 'ann:1');
  const sent = sender.send('ann:1', ANSWER);
  await clock.advance(1500);
  await until('the row', async () => heard.length + (await rows()).length > 0);
  await clock.advanceUntil('the message', 100, () => heard.length > 0);
  await clock.advanceUntil('the receipt', 100, () => Promise.race([sent, false]));
  expect(heard).toEqual([ANSWER]);
});

test('a message that no one takes is sealed in both stores, expires there, and is withdrawn after 5 s', async () => {
  const [clock, client] = [manualClock(), await connectTo(redis)];
  const stranger = await heardAt(await replica({ prefix: 'aibridge:two:', database: NO_POSTGRES }), 'ann:1');
  const sender = await replica({ clock });
  (await sender.listen('ann:1', () => {}))();
  const sent = sender.send('ann:1', ANSWER);
  await clock.advance(1500);
  const row = await until('the copy', async () => (await rows())[0]);
  const keys = (await client.keys('*mcp*')).sort();
  expect(keys).toEqual(['aibridge:one:mcp:messages', `aibridge:one:mcp:messages:${row.id}`]);
  expect(`${row.id} ${row.sealed} ${Buffer.from(await client.get(keys[1]), 'base64')}`).not.toMatch(/secret|ann:1/);
  for (const key of keys) expect(await client.pttl(key)).toBeGreaterThan(0);
  await clock.advance(3500);
  expect([await sent, stranger]).toEqual([false, []]);
  await until('empty stores', async () => (await client.keys('*mcp*')).length + (await rows()).length === 0);
});

test('a message is refused at once when both stores are down', async () => {
  const sender = await replica({ url: NOWHERE, database: NO_POSTGRES, clock: manualClock() });
  expect(await sender.send('ann:1', ANSWER)).toBe(false);
});

test('a large message goes through Redis when Postgres is down', async () => {
  const [sender, receiver] = [await replica({ database: NO_POSTGRES }), await replica()];
  const [heard, large] = [await heardAt(receiver, 'ann:1'), { text: 'é'.repeat(1_000_000) }];
  expect(await sender.send('ann:1', large)).toBe(true);
  expect(heard[0].text === large.text).toBe(true);
});

test("one user's messages to no one leave room for another's", async () => {
  const clock = manualClock();
  const [sender, receiver] = [await replica({ clock, database: NO_POSTGRES }), await replica()];
  const heard = await heardAt(receiver, 'bob:1');
  for (let at = 0; at < 200; at++) void sender.send(`ann:${at}`, {}, 'ann');
  expect(await sender.send('ann:200', {}, 'ann')).toBe(false);
  void sender.send('bob:1', ANSWER, 'bob');
  await until('the message', () => heard.length > 0);
  await clock.advance(5000);
});

test('no store is asked while no one listens, nor for a call that ends quickly', async () => {
  const [clock, asked] = [manualClock(), []];
  const switchboard = await replica({ url: '', clock, database: { rows: async (sql) => asked.push(sql) && [] } });
  expect(clock.pendingTimers()).toBe(0);
  (await switchboard.listen('ann:1', () => {}))();
  await clock.advance(1000);
  expect([asked, clock.pendingTimers()]).toEqual([[], 0]);
});
