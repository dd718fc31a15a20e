import { expect, test } from 'vitest';
import { manualClock } from '../../../test/harness/clock.ts';
import { withDeadline } from './deadline.ts';

test('work that settles in time gives its outcome, and leaves no timer', async () => {
  const clock = manualClock();
  expect(await withDeadline(Promise.resolve('done'), 1000, clock)).toBe('done');
  await expect(withDeadline(Promise.reject(new Error('refused')), 1000, clock)).rejects.toThrow('refused');
  await clock.advance(0);
  expect(clock.pendingTimers()).toBe(0);
});

test("work that takes too long is given up on, by the system's clock unless another is given", async () => {
  await expect(withDeadline(new Promise(() => {}), 1)).rejects.toThrow('no answer within 1 ms');
});
