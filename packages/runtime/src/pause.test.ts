import { getEventListeners } from 'node:events';
import { expect, test, vi } from 'vitest';
import { manualClock } from '../../../test/harness/clock.ts';
import { pause } from './pause.ts';

test('a pause ends at its time, and leaves no listener on a signal that lives on', async () => {
  const [clock, { signal }, ended] = [manualClock(), new AbortController(), vi.fn()];
  void pause(clock, 1000, signal).then(ended);
  await clock.advance(999);
  expect(ended).not.toHaveBeenCalled();
  await clock.advance(1);
  expect([ended.mock.calls, getEventListeners(signal, 'abort')]).toEqual([[[true]], []]);
});

test('a stop ends a pause at once, whether it comes during it or before it, and leaves no timer', async () => {
  const [clock, stopping] = [manualClock(), new AbortController()];
  const during = pause(clock, 1000, stopping.signal);
  stopping.abort();
  expect([await during, await pause(clock, 1000, stopping.signal), clock.pendingTimers()]).toEqual([false, false, 0]);
});
