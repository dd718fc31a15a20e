import { expect, test } from 'vitest';
import { clipContent, contextMetadata } from './clip.ts';

test('a long prompt keeps both ends and says how long it was', () => {
  const { text, note } = clipContent(`start${'x'.repeat(2e6)}end`);
  expect([text.length, text.slice(0, 5), text.slice(-3), note]).toEqual([
    1_048_576,
    'start',
    'end',
    { truncated_from: 2_000_008 },
  ]);
});

test('long context keeps its end', () => {
  const { context, context_truncated_from } = contextMetadata(`${'x'.repeat(100_000)}typed`);
  expect([context.length, context.slice(-5), context_truncated_from]).toEqual([65_536, 'typed', 100_005]);
});
