import { expect, test } from 'vitest';
import { parseTime } from './times.ts';

const NOW = Date.parse('2026-12-20T12:00:00Z');

test.each([
  ['2026-12-01', 'past', '2026-12-01T00:00:00.000Z'],
  ['2026-12-01 09:30', 'past', '2026-12-01T09:30:00.000Z'],
  ['2026-12-01T09:30:15+02:00', 'past', '2026-12-01T07:30:15.000Z'],
  ['7d', 'past', '2026-12-13T12:00:00.000Z'],
  ['1h30m', 'future', '2026-12-20T13:30:00.000Z'],
])('%s is read', (text, direction, expected) => {
  expect(parseTime(text, direction, NOW)).toBe(expected);
});

test.each(['', '7', '01/02/2026', '2026-02-30', '2026-12-01T25:00'])('%j is refused rather than guessed', (text) => {
  expect(() => parseTime(text, 'past', NOW)).toThrow('Give a date');
});
