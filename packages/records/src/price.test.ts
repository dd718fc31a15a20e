import { expect, test } from 'vitest';
import { listPrice } from './price.ts';

const usage = (counts) => ({ input: 0, output: 0, cacheRead: 0, cacheWrite: 0, details: {}, ...counts });

test.each([
  ['fresh input', { input: 1000 }, 3000],
  ['output', { output: 1000 }, 15_000],
  ['cache reads', { cacheRead: 1000 }, 300],
  ['five-minute cache writes', { cacheWrite: 1000 }, 3750],
  ['one-hour cache writes', { cacheWrite: 1000, details: { cache_creation_1h_input: 1000 } }, 6000],
  ['a web search', { details: { web_search_requests: 1 } }, 10_000],
])('Sonnet 4.5 prices %s at its own rate', (_, counts, micros) => {
  expect(listPrice('anthropic', 'claude-sonnet-4-5-20250929', usage(counts))).toBe(micros);
});

test('the service tier changes the rate', () => {
  const prices = ['default', 'priority'].map((serviceTier) =>
    listPrice('openai', 'gpt-5', usage({ output: 1000, serviceTier })),
  );
  expect(prices).toEqual([10_000, 20_000]);
});

test('an unknown model has no price, rather than a price of nothing', () => {
  expect(listPrice('openai', 'homemade-7b', usage({ input: 1000 }))).toBeNull();
});
