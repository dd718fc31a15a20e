import { expect, test } from 'vitest';
import { openDatabase } from '../../../test/harness/databases.ts';
import { interception, prompt } from '../../../test/harness/records.ts';
import { rollUp } from './roll-up.ts';
import { listSessions } from './sessions.ts';
import { writeRecords } from './write-records.ts';

test('a long chain is one session whose members lead straight to its start, also when its second half comes first', async () => {
  const database = await openDatabase();
  const { initiatorId } = interception();
  const chain = Array.from({ length: 300 }, (_, at) => {
    const startedAt = new Date(Date.UTC(2026, 11, 1, 0, 0, at)).toISOString();
    return interception({ initiatorId, startedAt, metadata: { prompt_key: `k${at}`, earlier_keys: [`k${at - 1}`] } });
  });
  for (const part of [chain.slice(100, 200), chain.slice(0, 100), chain.slice(200)]) {
    await writeRecords(database, [...part, ...part.map(prompt)]);
    await rollUp(database);
  }
  expect(await listSessions(database, {}, 10)).toMatchObject([{ id: chain[0].id, requests: 300 }]);
  const roots = await database.rows(
    'select root_id id, count(*)::int from aibridge_interceptions group by 1 order by 2',
  );
  expect(roots).toEqual([
    { id: null, count: 1 },
    { id: chain[100].id, count: 99 },
    { id: chain[0].id, count: 200 },
  ]);
});
