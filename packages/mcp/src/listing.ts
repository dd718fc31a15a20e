import { type Clock, pause, systemClock } from '@aibridge/runtime';

/** How long requests wait, all told, for a list that has never been read. */
const FIRST_WAIT_MS = 3000;
const RETRY_MS = 5000;

/** The last good copy of one of a server's lists. No request but the first few waits for it to be read. */
export class Listing<List> {
  list: List | undefined;
  listedAt: Date | undefined;
  /** Why the latest attempt failed, if it did. */
  error: unknown;
  readonly #read: () => Promise<List>;
  readonly #refreshMs: number;
  readonly #clock: Clock;
  #firstAttempt: Promise<unknown> | undefined;
  #dueAt = 0;

  constructor(read: () => Promise<List>, refreshMs: number, clock: Clock = systemClock) {
    this.#clock = clock;
    this.#read = read;
    this.#refreshMs = refreshMs;
  }

  async current(): Promise<List | undefined> {
    if (this.#clock.uptime() >= this.#dueAt) {
      const attempt = this.#refresh();
      this.#firstAttempt ??= Promise.race([attempt, pause(this.#clock, FIRST_WAIT_MS)]);
    }
    await this.#firstAttempt;
    return this.list;
  }

  async #refresh(): Promise<void> {
    this.#dueAt = Infinity;
    try {
      this.list = await this.#read();
      this.listedAt = new Date(this.#clock.now());
      this.error = undefined;
      this.#dueAt = this.#clock.uptime() + this.#refreshMs;
    } catch (error) {
      this.error = error;
      this.#dueAt = this.#clock.uptime() + Math.min(RETRY_MS, this.#refreshMs);
    }
  }
}
