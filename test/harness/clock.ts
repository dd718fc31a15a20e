import { createClock } from '@sinonjs/fake-timers';
import { until } from './processes.ts';

/**
 * A `Clock` that stands still until `advance` moves it and fires its timers. Sockets go on in real time, so wait for
 * a store's answer before moving past the deadline of the question.
 */
export function manualClock(startsAt = Date.now()) {
  const fake = createClock(new Date(startsAt));
  return {
    now: () => fake.now,
    uptime: () => fake.performance.now(),
    setTimeout: fake.setTimeout,
    setInterval: fake.setInterval,
    clear: fake.clearTimeout,
    advance: (milliseconds) => fake.tickAsync(milliseconds),
    /** Moves on by `step` again and again, for a periodic task whose turns take real time. */
    advanceUntil: (what, step, probe) => until(what, () => fake.tickAsync(step).then(probe)),
    pendingTimers: () => fake.countTimers(),
  };
}
