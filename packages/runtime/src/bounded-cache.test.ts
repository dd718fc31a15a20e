import { expect, test } from 'vitest';
import { boundedCache } from './bounded-cache.ts';

test('a full cache drops the entry that was used longest ago', () => {
  const cache = boundedCache(2);
  for (const key of ['a', 'b', 'b']) cache.set(key, {});
  cache.get('a');
  cache.set('c', {});
  expect([...cache.keys()]).toEqual(['c', 'a']);
});
