import { beforeAll, expect, test } from 'vitest';
import { openDatabase } from '../../../test/harness/databases.ts';
import { interception, prompt } from '../../../test/harness/records.ts';
import { exportInterceptions, listInterceptions } from './interceptions.ts';
import { writeRecords } from './write-records.ts';

const textAt = (age) =>
  `every ${age % 7 === 0 ? 'Seventh' : ''} ${age % 97 === 0 ? 'rare' : ''} ${age > 290 ? 'oldest' : ''}`;
const ROWS = Array.from({ length: 300 }, (_, age) => {
  const startedAt = new Date(Date.UTC(2026, 11, 1) - age * 1000).toISOString();
  const metadata = age % 3 === 0 ? { context: textAt(age) } : {};
  const row = interception({ startedAt, model: age % 10 === 0 ? 'seldom' : 'usual', metadata });
  const own = [{}, { prompt: textAt(age) }, { metadata: { context: textAt(age) } }][age % 3];
  return { row, text: textAt(age).toLowerCase(), records: [row, { ...prompt(row), ...own }] };
});

let database;
beforeAll(async () => {
  database = await openDatabase();
  await writeRecords(
    database,
    ROWS.flatMap(({ records }) => records),
  );
});

const idsWith = (search, model) =>
  ROWS.filter(({ row, text }) => text.includes(search) && (!model || row.model === model)).map(({ row }) => row.id);

test.each(['every', 'seventh', 'rare', 'oldest', 'absent'])(
  'a search for "%s" gives each match once, newest first, whatever the size of a page',
  async (search) => {
    for (const [model, limit] of [
      [undefined, 2],
      [undefined, 50],
      ['seldom', 1],
    ]) {
      const found = [];
      for (let page; page?.length !== 0; found.push(...page.map(({ id }) => id)))
        page = await listInterceptions(database, { search, model, after_id: found.at(-1) }, limit);
      expect(found).toEqual(idsWith(search, model));
    }
    const exported = [];
    for await (const rows of exportInterceptions(database, { search }, 3)) exported.push(...rows.map(({ id }) => id));
    expect(exported).toEqual(idsWith(search).slice(0, 3));
  },
);
