import { expect, test } from 'vitest';
import { manualClock } from '../../../test/harness/clock.ts';
import { Listing } from './listing.ts';

function listingOf(refreshMs) {
  const [clock, reads] = [manualClock(), []];
  const listing = new Listing(() => new Promise((give, fail) => reads.push({ give, fail })), refreshMs, clock);
  return { clock, reads, listing };
}

test('the first requests wait three seconds for a list, and later ones not at all', async () => {
  const { clock, reads, listing } = listingOf(60_000);
  const first = listing.current();
  await clock.advance(3000);
  expect([await first, await listing.current(), reads.length]).toEqual([undefined, undefined, 1]);
  reads[0].give('late');
  await clock.advance(0);
  expect(await listing.current()).toBe('late');
});

test('a list is read again when it is due, sooner after a failure, and the last good one stays meanwhile', async () => {
  const { clock, reads, listing } = listingOf(60_000);
  const after = async (milliseconds) => {
    await clock.advance(milliseconds);
    return [await listing.current(), reads.length];
  };
  void listing.current();
  reads[0].give('good');
  expect([await after(0), await after(59_999), await after(1)]).toEqual([
    ['good', 1],
    ['good', 1],
    ['good', 2],
  ]);
  reads[1].fail(new Error('down'));
  expect([await after(0), await after(4999), await after(1)]).toEqual([
    ['good', 2],
    ['good', 2],
    ['good', 3],
  ]);
});
