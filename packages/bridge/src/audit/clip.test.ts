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

test('as much is kept of context as of a prompt', () => {
  const { context, context_truncated_from } = contextMetadata(['start', 'x'.repeat(2e6), 'end']);
  expect([context.length, context.slice(0, 5), context.slice(-3), context_truncated_from]).toEqual([
    1_048_576,
    'start',
    'end',
    2_000_010,
  ]);
});
