import {
  type RateLimiterAbstract,
  RateLimiterMemory,
  RateLimiterRedis,
  type RateLimiterRes,
} from 'rate-limiter-flexible';
import { KEY_PREFIX, type SharedState } from './shared-state.ts';

/** A count in a fixed window that starts at its first use. Methods return the milliseconds to wait, or 0 to go ahead. */
export class Rate {
  readonly #state: SharedState;
  readonly #limit: number;
  readonly #shared: RateLimiterAbstract | undefined;
  readonly #own: RateLimiterAbstract;

  /** A limit of 0 is off. */
  constructor(state: SharedState, name: string, limit: number, seconds: number) {
    const options = { keyPrefix: KEY_PREFIX + name, points: limit, duration: seconds };
    this.#state = state;
    this.#limit = limit;
    this.#shared = state.redis && new RateLimiterRedis({ ...options, storeClient: state.redis });
    this.#own = new RateLimiterMemory(options);
  }

  /** Counts `amount`, and says whether that went over the limit. */
  async add(key: string, amount: number): Promise<number> {
    // `penalty` counts as `consume` does, but rejects only when the store fails.
    return this.#limit === 0 || amount === 0
      ? 0
      : this.#waitFor(await this.#either((limiter) => limiter.penalty(key, amount)), 0);
  }

  /** Says whether anything is left, for a cost that is known only afterwards. */
  async check(key: string): Promise<number> {
    return this.#limit === 0 ? 0 : this.#waitFor(await this.#either((limiter) => limiter.penalty(key, 0)), 1);
  }

  /** Takes back what was counted for a request that an earlier limit has refused. */
  async refund(key: string, amount: number): Promise<void> {
    if (this.#limit > 0) await this.#either((limiter) => limiter.reward(key, amount));
  }

  async #either(work: (limiter: RateLimiterAbstract) => Promise<RateLimiterRes>): Promise<RateLimiterRes> {
    const shared = this.#shared;
    const answer = shared && (await this.#state.ask(() => work(shared)));
    return answer === undefined ? work(this.#own) : answer;
  }

  #waitFor(count: RateLimiterRes, needed: number): number {
    return count.consumedPoints + needed > this.#limit ? Math.max(1, count.msBeforeNext) : 0;
  }
}
