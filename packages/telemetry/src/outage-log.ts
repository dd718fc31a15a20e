import type { Logger } from './logger.ts';

/** Logs when something stops working and when it works again, however often it is tried in between. */
export class OutageLog {
  readonly #logger: Logger;
  readonly #what: string;
  #down = false;

  constructor(logger: Logger, what: string) {
    this.#logger = logger;
    this.#what = what;
  }

  get down(): boolean {
    return this.#down;
  }

  failed(cause: unknown): void {
    if (!this.#down) this.#logger.error({ cause }, `${this.#what} is failing`);
    this.#down = true;
  }

  worked(): void {
    if (this.#down) this.#logger.info(`${this.#what} works again`);
    this.#down = false;
  }
}
