import { expect, test } from 'vitest';
import { periodAround } from './budget.ts';

test.each([
  ['day', '2026-12-31T23:59:59.999Z', '2026-12-31', '2027-01-01'],
  ['week', '2027-01-03T23:00:00Z', '2026-12-28', '2027-01-04'],
  ['week', '2027-01-04T00:00:00Z', '2027-01-04', '2027-01-11'],
  ['month', '2028-02-29T12:00:00Z', '2028-02-01', '2028-03-01'],
  ['month', '2026-12-01T00:00:00Z', '2026-12-01', '2027-01-01'],
])('the %s around %s runs from %s to %s', (period, time, start, end) => {
  expect(periodAround(period, new Date(time))).toEqual({ start: new Date(start), end: new Date(end) });
});
