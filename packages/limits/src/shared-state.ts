import { createHash } from 'node:crypto';
import { type Clock, systemClock, type Timer, withDeadline } from '@aibridge/runtime';
import { type Logger, OutageLog } from '@aibridge/telemetry';
import type { Redis } from 'ioredis';

/** After the connection's own prefix, which names the installation. */
export const KEY_PREFIX = 'limits:';
/** How long a slot or a hold outlives the replica that took it. */
export const LEASE_MS = 20_000;
const RENEW_MS = 5000;
const DEADLINE_MS = 2000;
const PROBE_MS = 1000;

/** Lua that can use `now`, in milliseconds by Redis's clock, so that replicas' clocks need not agree. */
export function script(body: string): (redis: Redis, keys: string[], args: (string | number)[]) => Promise<unknown> {
  const lua = `local time = redis.call('TIME')\nlocal now = time[1] * 1000 + math.floor(time[2] / 1000)\n${body}`;
  const name = `aibridge${createHash('sha1').update(lua).digest('hex')}`;
  return (redis, keys, args) => {
    // ioredis sends a defined script whole the first time on each connection, so commands never change order.
    if (!(name in redis)) redis.defineCommand(name, { lua });
    return Reflect.get(redis, name).call(redis, keys.length, ...keys, ...args);
  };
}

/** Redis while it works. After a failure no request waits on it again until a probe has got through. */
export class SharedState {
  readonly redis: Redis | undefined;
  readonly clock: Clock;
  readonly #outage: OutageLog;
  readonly #renewals: (() => void)[] = [];
  readonly #timers: Timer[];

  constructor(redis: Redis | undefined, logger: Logger, clock: Clock = systemClock) {
    this.redis = redis;
    this.clock = clock;
    this.#outage = new OutageLog(logger, 'sharing limits through Redis (each replica counts for itself meanwhile)');
    this.#timers = redis
      ? [clock.setInterval(() => void this.#probe(redis), PROBE_MS), clock.setInterval(() => this.#renew(), RENEW_MS)]
      : [];
  }

  get degraded(): boolean {
    return this.#outage.down;
  }

  /** Nothing if there is no Redis or it has failed: the caller then goes by its own counts. */
  async ask<Result>(work: (redis: Redis) => Promise<Result>): Promise<Result | undefined> {
    if (!this.redis || this.#outage.down) return undefined;
    try {
      this.#gather(this.redis);
      return await withDeadline(work(this.redis), DEADLINE_MS, this.clock);
    } catch (error) {
      this.#outage.failed(error);
      return undefined;
    }
  }

  /** `renew` writes all that this replica holds, which also restores it to a Redis that has lost its data. */
  onRenewal(renew: () => void): void {
    this.#renewals.push(renew);
  }

  close(): void {
    for (const timer of this.#timers) this.clock.clear(timer);
    this.redis?.disconnect();
  }

  /** The commands of one turn of the event loop, from however many requests, leave in one write. */
  #gather({ stream }: Redis): void {
    if (!stream || stream.writableCorked > 0) return;
    stream.cork();
    setImmediate(() => stream.uncork());
  }

  #renew(): void {
    for (const renew of this.#renewals) renew();
  }

  /** A write, because a Redis that is out of memory still answers reads. */
  async #probe(redis: Redis): Promise<void> {
    if (!this.#outage.down) return;
    const written = redis.set(`${KEY_PREFIX}probe`, 1, 'PX', PROBE_MS);
    if (!(await withDeadline(written, PROBE_MS, this.clock).catch(() => false))) return;
    this.#outage.worked();
    this.#renew();
  }
}
