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

test('a recent list is waited for only while the attempt to read it is young', async () => {
  const { clock, reads, listing } = listingOf(60_000);
  void listing.current();
  reads[0].give('first');
  await clock.advance(0);
  await clock.advance(4999);
  expect([await listing.recent(5000, 1000), reads.length]).toEqual(['first', 1]);

  await clock.advance(1);
  const answered = listing.recent(5000, 1000);
  reads[1].give('second');
  expect(await answered).toBe('second');

  await clock.advance(5000);
  const unanswered = listing.recent(5000, 1000);
  await clock.advance(1000);
  expect([await unanswered, await listing.recent(5000, 1000), reads.length]).toEqual(['second', 'second', 3]);
});

test('news of a change that comes during an attempt has the list read once more', async () => {
  const { clock, reads, listing } = listingOf(60_000);
  void listing.current();
  const rereads = Promise.all([listing.reread(), listing.reread()]);
  reads[0].give('before');
  await clock.advance(0);
  reads[1].give('after');
  await rereads;
  expect([listing.list, reads.length]).toEqual(['after', 2]);
});
