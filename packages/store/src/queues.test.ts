import { expect, test } from 'vitest';
import { openDatabase } from '../../../test/harness/databases.ts';
import { claimQueues, listQueues, registerQueue } from './queues.ts';

test('servers say where a queue is, and a recorder that looks elsewhere neither moves it nor counts as draining it', async () => {
  const database = await openDatabase();
  expect(await registerQueue(database, [], false, 'recorder')).toBe(false);
  expect(await registerQueue(database, [], true, 'server')).toBe(true);
  expect(await registerQueue(database, [], false, 'recorder')).toBe(true);
  expect([await claimQueues(database, [], false), await listQueues(database)]).toEqual([
    [],
    [{ tags: [], isDrained: false }],
  ]);
  expect([await claimQueues(database, [], true), await listQueues(database)]).toEqual([
    [[]],
    [{ tags: [], isDrained: true }],
  ]);
});
