import type { Clock } from './clock.ts';

/** Resolves to true after `milliseconds`, or to false as soon as `stopping` aborts. */
export function pause(clock: Clock, milliseconds: number, stopping?: AbortSignal): Promise<boolean> {
  if (stopping?.aborted) return Promise.resolve(false);
  return new Promise((resolve) => {
    const end = (): void => {
      clock.clear(timer);
      stopping?.removeEventListener('abort', end);
      resolve(!stopping?.aborted);
    };
    const timer = clock.setTimeout(end, milliseconds);
    stopping?.addEventListener('abort', end);
  });
}
