import type { Logger } from '@aibridge/telemetry';

/** npm passes on the Ctrl-C that the terminal has already sent, so signals this close together are one. */
const SAME_SIGNAL_MS = 1000;

/** The life of a service: what it has opened, and the signals that end it. */
export class Lifetime {
  readonly #logger: Logger;
  readonly #closers: (() => unknown)[] = [];
  readonly #deadline = new AbortController();
  readonly #stopRequested: Promise<void>;
  #stoppingSince: number | undefined;

  constructor(logger: Logger, graceMs: number) {
    this.#logger = logger;
    this.#stopRequested = new Promise((resolve) => {
      const onSignal = (signal: string): void => {
        if (this.#stoppingSince === undefined) {
          this.#stoppingSince = performance.now();
          setTimeout(() => this.#deadline.abort(), Math.min(graceMs, 2 ** 31 - 1)).unref();
          logger.info({ signal }, 'stopping: running requests may finish; a second signal ends them now');
          resolve();
        } else if (performance.now() - this.#stoppingSince > SAME_SIGNAL_MS) {
          this.#deadline.abort();
        }
      };
      for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, onSignal);
    });
  }

  get stopping(): boolean {
    return this.#stoppingSince !== undefined;
  }

  /** Aborts when the grace time is over, or at a second signal. */
  get deadline(): AbortSignal {
    return this.#deadline.signal;
  }

  /** Closers run last to first, each after the one before has finished or failed. */
  onClose(close: () => unknown): void {
    this.#closers.push(close);
  }

  untilStopped(): Promise<void> {
    return this.#stopRequested;
  }

  /** Runs `work`, and closes what it opened however it ends. */
  async run(work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } finally {
      for (const close of this.#closers.reverse()) {
        try {
          await close();
        } catch (cause) {
          this.#logger.warn({ cause }, 'a step of the shutdown failed');
        }
      }
    }
  }
}
