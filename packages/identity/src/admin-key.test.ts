import { findKeyHolder } from '@aibridge/store';
import { expect, test } from 'vitest';
import { openDatabase } from '../../../test/harness/databases.ts';
import { testLogger } from '../../../test/harness/logger.ts';
import { ensureAdminKey } from './admin-key.ts';
import { hashKey } from './key-secret.ts';

test('an admin key is made once, if none is set', async () => {
  const database = await openDatabase();
  const start = () => ensureAdminKey(database, undefined, testLogger());
  const made = await start();
  expect([(await findKeyHolder(database, hashKey(made))).role, await start()]).toEqual(['admin', undefined]);
});

test('a new admin key replaces the old one, a rollback restores it, and a revoked one stays revoked', async () => {
  const [database, logger] = [await openDatabase(), testLogger()];
  const inForce = async (configured) => {
    await ensureAdminKey(database, configured, logger);
    const holders = await Promise.all(['old', 'new'].map((key) => findKeyHolder(database, hashKey(key))));
    return holders.map((holder) => holder?.expiresAt === null);
  };
  expect(await inForce('old')).toEqual([true, false]);
  expect(await inForce('new')).toEqual([false, true]);
  expect(await inForce('old')).toEqual([true, false]);
  await database.rows('update api_keys set revoked_at = now() where expires_at is not null');
  expect(await inForce('new')).toEqual([true, false]);
  expect(logger.lines).toMatchObject([{ msg: expect.stringContaining('was revoked') }]);
});
