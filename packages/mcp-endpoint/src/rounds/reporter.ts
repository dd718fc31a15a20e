import type { Clock, Timer } from '@aibridge/runtime';
import type { Leg, LegEnd } from './held-call.ts';
import { failureOf, HEARTBEAT_MS, type Note, type Outcome, type Report } from './messages.ts';

/** Of those that wait for an earlier report to arrive. Beyond it, the oldest are dropped. */
const MAX_NOTES = 200;

/** A retry as the replica with its call sees it. One report is under way at a time, which keeps them in order. */
export class Reporter implements Leg {
  readonly replyTo: string;
  /** Whether the retry has got its outcome. False as soon as a report fails to arrive. */
  readonly delivered: Promise<boolean>;
  readonly #notes: Note[] = [];
  #outcome: Outcome | undefined;
  #wake = (): void => {};

  constructor(replyTo: string, send: (report: Report) => Promise<boolean>, clock: Clock) {
    this.replyTo = replyTo;
    this.delivered = this.#report(send, clock);
  }

  tell(note: Note): void {
    if (this.#notes.push(note) > MAX_NOTES) this.#notes.shift();
    this.#wake();
  }

  end(how: LegEnd): void {
    this.#outcome = 'error' in how ? { failure: failureOf(how.error) } : how;
    this.#wake();
  }

  async #report(send: (report: Report) => Promise<boolean>, clock: Clock): Promise<boolean> {
    for (;;) {
      if (!this.#outcome && this.#notes.length === 0) {
        let heartbeat: Timer | undefined;
        await new Promise<void>((resolve) => {
          this.#wake = resolve;
          heartbeat = clock.setTimeout(resolve, HEARTBEAT_MS);
        });
        clock.clear(heartbeat);
      }
      const report = { notes: this.#notes.splice(0), outcome: this.#outcome };
      const hasArrived = await send(report);
      if (report.outcome || !hasArrived) return hasArrived;
    }
  }
}
