import { expect, test } from 'vitest';
import { table } from './table.ts';

test('columns line up around wide characters, and the last gives way to the terminal', () => {
  const columns = [
    { title: 'NAME', cell: (row) => row[0] },
    { title: 'N', cell: (row) => row[1], alignRight: true },
    { title: 'TEXT', cell: (row) => row[2], maxWidth: 60 },
  ];
  const rows = [
    ['日本語', '5', ''],
    ['a', '100', 'x'.repeat(50)],
  ];
  expect(table(rows, columns, 30).split('\n')).toEqual([
    'NAME      N  TEXT',
    '日本語    5  -',
    `a       100  ${'x'.repeat(16)}…`,
  ]);
});
