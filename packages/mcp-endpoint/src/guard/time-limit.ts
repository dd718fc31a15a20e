import type { Clock, Timer } from '@aibridge/runtime';

/** Time that is used up only while it runs. An allowance of 0 never ends. */
export class TimeLimit {
  readonly #clock: Clock;
  readonly #onSpent: () => void;
  #leftMs: number;
  #running: { since: number; timer: Timer } | undefined;

  constructor(clock: Clock, allowanceMs: number, onSpent: () => void) {
    this.#clock = clock;
    this.#leftMs = allowanceMs || Infinity;
    this.#onSpent = onSpent;
  }

  /** Starts or pauses it. */
  set(isRunning: boolean): void {
    if (isRunning && !this.#running && this.#leftMs < Infinity) {
      const timer = this.#clock.setTimeout(this.#onSpent, Math.max(0, this.#leftMs));
      this.#running = { since: this.#clock.uptime(), timer };
    } else if (!isRunning && this.#running) {
      this.#clock.clear(this.#running.timer);
      this.#leftMs -= this.#clock.uptime() - this.#running.since;
      this.#running = undefined;
    }
  }
}
