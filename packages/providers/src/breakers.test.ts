import { expect, onTestFinished, test, vi } from 'vitest';
import { Breakers } from './breakers.ts';

const SCOPE = { provider: 'p', route: '/r', model: 'm', initiatorId: undefined };

test('after 30 s three trials run at once; one that fails opens it again, and one that says nothing frees its place', () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const breakers = new Breakers();
  const enter = () => breakers.enter(SCOPE) as { waitMs?: number; end(outcome: string): boolean };
  const early = enter();
  expect([1, 2, 3, 4, 5].map(() => enter().end('overloaded'))).toEqual([false, false, false, false, true]);
  early.end('answered');
  expect(enter().waitMs).toBe(30_000);

  vi.advanceTimersByTime(30_000);
  const trials = [enter(), enter(), enter(), enter()];
  expect(trials.map((permit) => 'end' in permit)).toEqual([true, true, true, false]);
  trials[0].end('unknown');
  expect(enter().end('overloaded')).toBe(true);
  trials[1].end('answered');
  expect(breakers.list()).toMatchObject([{ state: 'open' }]);
});
