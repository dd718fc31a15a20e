import { type Clock, pause, systemClock } from '@aibridge/runtime';

/** How long requests wait, all told, for a list that has never been read. */
const FIRST_WAIT_MS = 3000;
const RETRY_MS = 5000;

interface Attempt {
  startedAt: number;
  done: Promise<void>;
}

/** The last good copy of one of a server's lists. It is read by one attempt at a time. */
export class Listing<List> {
  list: List | undefined;
  listedAt: Date | undefined;
  /** Why the latest attempt failed, if it did. */
  error: unknown;
  readonly #read: () => Promise<List>;
  readonly #refreshMs: number;
  readonly #clock: Clock;
  #firstWait: Promise<unknown> | undefined;
  #attempt: Attempt | undefined;
  #endedAt = -Infinity;
  #isExpired = false;

  constructor(read: () => Promise<List>, refreshMs: number, clock: Clock = systemClock) {
    this.#clock = clock;
    this.#read = read;
    this.#refreshMs = refreshMs;
  }

  /** No request but the first few waits for it to be read. */
  async current(): Promise<List | undefined> {
    this.#refreshIfOlder(this.#refreshMs);
    await this.#firstWait;
    return this.list;
  }

  /**
   * Reads it again if it is older than `maxAgeMs`, and waits until that attempt is `patienceMs` old. So a server that
   * hangs holds up only those who come early in an attempt.
   */
  async recent(maxAgeMs: number, patienceMs: number): Promise<List | undefined> {
    this.#refreshIfOlder(Math.min(maxAgeMs, this.#refreshMs));
    const attempt = this.#attempt;
    const leftMs = attempt ? attempt.startedAt + patienceMs - this.#clock.uptime() : 0;
    const over = new AbortController();
    if (leftMs > 0) await Promise.race([attempt?.done, pause(this.#clock, leftMs, over.signal)]);
    over.abort();
    await this.#firstWait;
    return this.list;
  }

  /** For when the server has said that it changed: an attempt that is under way may have missed that. */
  async reread(): Promise<void> {
    await this.#attempt?.done;
    await (this.#attempt ?? this.#start()).done;
  }

  /** Has it read again, by the attempt that is under way or when it is next asked for, unless the server is failing. */
  expire(): void {
    this.#isExpired = true;
  }

  #refreshIfOlder(maxAgeMs: number): void {
    const dueAt = this.#endedAt + (this.error ? Math.min(RETRY_MS, this.#refreshMs) : maxAgeMs);
    if (!this.#attempt && (this.#clock.uptime() >= dueAt || (this.#isExpired && !this.error))) this.#start();
  }

  #start(): Attempt {
    const done = this.#refresh().then(() => {
      this.#endedAt = this.#clock.uptime();
      this.#attempt = undefined;
    });
    this.#firstWait ??= Promise.race([done, pause(this.#clock, FIRST_WAIT_MS)]);
    this.#attempt = { startedAt: this.#clock.uptime(), done };
    return this.#attempt;
  }

  async #refresh(): Promise<void> {
    try {
      do {
        this.#isExpired = false;
        this.list = await this.#read();
        this.listedAt = new Date(this.#clock.now());
        this.error = undefined;
      } while (this.#isExpired);
    } catch (error) {
      this.error = error;
    }
  }
}
