import { RateLimiterRedis } from 'rate-limiter-flexible';
import * as budgets from './budget-scripts.ts';
import * as notices from './notices.ts';
import * as notes from './shared-notes.ts';
import { KEY_PREFIX, type RedisClient } from './shared-state.ts';
import * as slots from './slots.ts';

const LIFE_MS = 10_000;

/**
 * Runs each script of the limits on the shard of a hash tag, and deletes what they wrote. `prefix` has to be one that
 * nothing else uses. Rejects with the first thing that Redis refuses.
 */
export async function rehearseLimits(redis: RedisClient, prefix: string, tag: string): Promise<void> {
  const key = (kind: string): string => `${prefix}:${KEY_PREFIX}{${tag}}:${kind}`;
  const [leases, topic, account] = [[key('slots')], [key('notices')], [key('spend'), key('holds')]];
  const pages = [key('pages'), key('ages')];
  const all = [...leases, ...topic, ...account, ...pages, key('probe'), key('rate')];
  // Nothing is written that could not be deleted.
  await redis.del(all);
  try {
    await redis.set(key('probe'), 1, 'PX', LIFE_MS);
    await slots.acquire(redis, leases, ['lease', 1]);
    await slots.renew(redis, leases, ['lease']);
    await slots.release(redis, leases, ['lease']);
    await new RateLimiterRedis({ storeClient: redis, keyPrefix: '', points: 1, duration: 1 }).penalty(key('rate'));
    await budgets.hold(redis, account, ['hold:1', 'fresh', 1, LIFE_MS, 0, 0, 0]);
    await budgets.renew(redis, account, [LIFE_MS, 'hold:1']);
    await budgets.settle(redis, account, ['hold:1', 1]);
    await notices.post(redis, topic, ['notice', LIFE_MS]);
    await notices.read(redis, topic, []);
    await notes.write(redis, pages, ['page', 'note', 'text', LIFE_MS]);
  } finally {
    await redis.del(all);
  }
}
