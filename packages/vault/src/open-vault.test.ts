import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { openDatabase } from '../../../test/harness/databases.ts';
import { testLogger } from '../../../test/harness/logger.ts';
import { scratch } from '../../../test/harness/processes.ts';
import { openVault } from './open-vault.ts';

test('on one machine the key is made once, kept private, and outlasts a restart', async () => {
  const [database, dataDir] = [await openDatabase(), scratch()];
  const start = () => openVault({ dataDir }, database, testLogger());
  const sealed = (await start()).seal('kept', []);
  expect((await start()).open(sealed, [])).toBe('kept');
  expect(fs.statSync(path.join(dataDir, 'encryption.key')).mode & 0o777).toBe(0o600);
});

test('another key that was set is taken as a rotation, with one warning; one that a replica made up is refused', async () => {
  const [database, logger] = [await openDatabase(), testLogger()];
  const start = (encryptionKey) => openVault({ encryptionKey, dataDir: scratch() }, database, logger);
  for (const key of ['first', 'second', 'second']) await start(key);
  expect(logger.lines).toMatchObject([{ msg: expect.stringContaining('is not the one last used') }]);
  await expect(start(undefined)).rejects.toThrow('Set AIBRIDGE_ENCRYPTION_KEY');
});
