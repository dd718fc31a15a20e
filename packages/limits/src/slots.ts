import { randomUUID } from 'node:crypto';
import { KEY_PREFIX, LEASE_MS, type SharedState, script } from './shared-state.ts';

/** Each key is a sorted set of leases by expiry. ARGV is the lease, then each key's limit. Returns the full key, or 0. */
const acquire = script(`
  for at, key in ipairs(KEYS) do
    redis.call('ZREMRANGEBYSCORE', key, '-inf', now)
    if redis.call('ZCARD', key) >= tonumber(ARGV[at + 1]) then return at end
  end
  for _, key in ipairs(KEYS) do
    redis.call('ZADD', key, now + ${LEASE_MS}, ARGV[1])
    redis.call('PEXPIRE', key, ${LEASE_MS})
  end
  return 0`);

const renew = script(`
  for _, lease in ipairs(ARGV) do redis.call('ZADD', KEYS[1], now + ${LEASE_MS}, lease) end
  redis.call('PEXPIRE', KEYS[1], ${LEASE_MS})`);

const release = script(`for _, key in ipairs(KEYS) do redis.call('ZREM', key, ARGV[1]) end`);

export interface SlotLimits {
  all: number;
  user: number;
}

export type SlotOutcome = { full: keyof SlotLimits } | { full: undefined; release(): Promise<void> };

/** Requests in flight, in all and for each user. */
export class Slots {
  readonly #state: SharedState;
  readonly #limits: SlotLimits;
  /** This replica's leases by key. They are what it renews, and what it counts without Redis. */
  readonly #own = new Map<string, Set<string>>();
  /** Leases that ended while Redis was away, and that it may still have. */
  #unreleased: { keys: string[]; lease: string; at: number }[] = [];

  constructor(state: SharedState, limits: SlotLimits) {
    this.#state = state;
    this.#limits = limits;
    state.onRenewal(() => {
      for (const [key, leases] of this.#own) void state.ask((redis) => renew(redis, [key], [...leases]));
      this.#unreleased = this.#unreleased.filter(({ at }) => state.clock.uptime() - at < LEASE_MS);
      if (state.degraded) return;
      for (const { keys, lease } of this.#unreleased.splice(0))
        void state.ask((redis) => release(redis, keys, [lease]));
    });
  }

  async take(userId: string): Promise<SlotOutcome> {
    const scopes = (['all', 'user'] as const).filter((scope) => this.#limits[scope] > 0);
    if (scopes.length === 0) return { full: undefined, release: async () => {} };
    const keys = scopes.map((scope) => `${KEY_PREFIX}slots:${scope === 'all' ? scope : userId}`);
    const limits = scopes.map((scope) => this.#limits[scope]);
    const lease = randomUUID();

    const shared = (await this.#state.ask((redis) => acquire(redis, keys, [lease, ...limits]))) as number | undefined;
    const fullAt =
      shared === undefined
        ? keys.findIndex((key, at) => (this.#own.get(key)?.size ?? 0) >= (limits[at] ?? 0))
        : shared - 1;
    const full = scopes[fullAt];
    if (full) return { full };
    for (const key of keys) this.#own.set(key, (this.#own.get(key) ?? new Set()).add(lease));
    return { full, release: () => this.#release(keys, lease) };
  }

  async #release(keys: string[], lease: string): Promise<void> {
    for (const key of keys) {
      this.#own.get(key)?.delete(lease);
      if (this.#own.get(key)?.size === 0) this.#own.delete(key);
    }
    await this.#state.ask((redis) => release(redis, keys, [lease]));
    if (this.#state.degraded) this.#unreleased.push({ keys, lease, at: this.#state.clock.uptime() });
  }
}
