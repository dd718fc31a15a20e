import { type Clock, systemClock } from './clock.ts';

/** Stops waiting after `milliseconds`. The work itself goes on, and may still succeed. */
export function withDeadline<Result>(
  work: Promise<Result>,
  milliseconds: number,
  clock: Clock = systemClock,
): Promise<Result> {
  return new Promise((resolve, reject) => {
    const timer = clock.setTimeout(() => reject(new Error(`no answer within ${milliseconds} ms`)), milliseconds);
    work.then(resolve, reject).then(() => clock.clear(timer));
  });
}
