import { revokeKey } from '@aibridge/store';
import { beforeAll, expect, test } from 'vitest';
import { manualClock } from '../../../test/harness/clock.ts';
import { openDatabase, withoutTable } from '../../../test/harness/databases.ts';
import { testLogger } from '../../../test/harness/logger.ts';
import { cleanUp } from '../../../test/harness/processes.ts';
import { newUser } from '../../../test/harness/users.ts';
import { KeyCache } from './key-cache.ts';

const GRACE_MS = 60_000;

let database;
beforeAll(async () => {
  database = await openDatabase();
});

async function startCache() {
  const clock = manualClock();
  const keys = new KeyCache(database, GRACE_MS, testLogger(), clock);
  cleanUp(() => keys.close());
  await keys.start();
  return { keys, clock };
}

test('a key expires while it is cached', async () => {
  const { keys, clock } = await startCache();
  const { id, key } = await newUser(database, { expiresAt: new Date(clock.now() + 400) });
  await clock.advance(399);
  expect((await keys.check([key])).userId).toBe(id);
  await clock.advance(1);
  expect(await keys.check([key])).toBeUndefined();
});

test('a revocation counts from the next poll', async () => {
  const { keys, clock } = await startCache();
  const { key, keyId } = await newUser(database);
  await keys.check([key]);
  await revokeKey(database, keyId, undefined);
  expect((await keys.check([key])).keyId).toBe(keyId);
  await clock.advanceUntil('the refusal', 500, async () => !(await keys.check([key])));
});

test('without Postgres a key that was seen holds for the grace time, and one that was not is neither taken nor refused', async () => {
  const [seen, unseen] = [await newUser(database), await newUser(database)];
  const { keys, clock } = await startCache();
  await keys.check([seen.key]);
  await withoutTable(database, 'aibridge_access_version', async () => {
    await keys.refresh();
    await clock.advance(GRACE_MS);
    expect([keys.reachable, keys.usable, (await keys.check([seen.key])).userId]).toEqual([false, true, seen.id]);
    await expect(keys.check([unseen.key])).rejects.toMatchObject({ status: 503 });
    await clock.advance(1001);
    expect(keys.usable).toBe(false);
    await expect(keys.check([seen.key])).rejects.toMatchObject({ status: 503 });
  });
  await clock.advanceUntil('the return of Postgres', 500, () => keys.usable);
});
