import { BridgeError } from '@aibridge/bridge';
import { boundedCache, type Clock } from '@aibridge/runtime';
import { ALLOWANCE } from './bounds.ts';

const MAX_USERS = 100_000;

/**
 * A bucket for each user's requests that are not calls. `rate_limit` would not do: a client sends some six of them at
 * once for each address that it is given, and gives that address up if one is refused.
 */
export class Allowance {
  readonly #buckets = boundedCache<{ left: number; at: number }>(MAX_USERS);
  readonly #clock: Clock;

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  /** Throws 429, and takes nothing, if there is less than `count` left. */
  take(userId: string, count = 1): void {
    const { burst, perSecond } = ALLOWANCE;
    const now = this.#clock.uptime();
    const bucket = this.#buckets.get(userId) ?? { left: burst, at: now };
    const left = Math.min(burst, bucket.left + ((now - bucket.at) * perSecond) / 1000);
    if (left < count) {
      const message = `You are over the limit of ${perSecond} MCP requests a second that are not calls. Please try again in a second.`;
      throw new BridgeError(429, 'rate_limit', message, { headers: { 'retry-after': '1' } });
    }
    this.#buckets.set(userId, { left: left - count, at: now });
  }

  giveBack(userId: string): void {
    this.take(userId, -1);
  }
}
