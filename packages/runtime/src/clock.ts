/** Time as code should ask for it, so that a test can move it on and need not wait. */
export interface Clock {
  /** Milliseconds since 1970. It jumps when the machine's time is set, so it is for dates and not for durations. */
  now(): number;
  /** Milliseconds from an arbitrary start. It never goes back. */
  uptime(): number;
  setTimeout(work: () => void, milliseconds: number): Timer;
  setInterval(work: () => void, milliseconds: number): Timer;
  /** Stops a timer of either kind. */
  clear(timer: Timer | undefined): void;
}

export type Timer = NodeJS.Timeout | number;

export const systemClock: Clock = {
  now: Date.now,
  uptime: () => performance.now(),
  setTimeout,
  setInterval,
  clear: clearTimeout,
};
