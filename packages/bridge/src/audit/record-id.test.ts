import { expect, test } from 'vitest';
import { recordId } from './record-id.ts';

test('ids are UUIDs of version 7 that hold the time, and sort in the order of their making', () => {
  const before = Date.now();
  const ids = Array.from({ length: 20_000 }, recordId);
  expect([...new Set(ids)].sort()).toEqual(ids);
  expect(ids.filter((id) => !/^[\da-f]{8}-[\da-f]{4}-7[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/.test(id))).toEqual([]);
  expect(Number.parseInt(ids[0].replace('-', '').slice(0, 12), 16)).toBeGreaterThanOrEqual(before);
});
