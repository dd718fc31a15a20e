import { LEASE_MS, script } from './shared-state.ts';

/**
 * An account is two keys: a hash of `spent` and `held` micros, and a sorted set of holds by expiry. A hold's name ends
 * in its amount. Numbers are written with %d, since Lua would turn a large one into an exponent.
 */
const PRELUDE = `
  local function whole(number) return string.format('%d', number) end
  local function amountOf(hold) return tonumber(string.match(hold, '%d+$')) end
  local function drop(totals, holds, hold)
    if redis.call('ZREM', holds, hold) == 0 then return false end
    redis.call('HINCRBY', totals, 'held', whole(0 - amountOf(hold)))
    return true
  end
  local function keep(totals, holds, hold, lifeMs)
    if redis.call('ZADD', holds, now + ${LEASE_MS}, hold) == 1 then redis.call('HINCRBY', totals, 'held', whole(amountOf(hold))) end
    redis.call('PEXPIRE', totals, lifeMs)
    redis.call('PEXPIRE', holds, lifeMs)
  end`;

export const UNKNOWN_ACCOUNT = -1;

/**
 * ARGV is the hold ('' to look only) and whether the floors are fresh, then each account's limit, floor and life.
 * Returns the number of the account that refuses, or 0, then each account's spent and held.
 */
export const hold = script(`${PRELUDE}
  local reply = {0}
  for at = 1, #KEYS / 2 do
    local totals, holds = KEYS[at * 2 - 1], KEYS[at * 2]
    local limit, floor = tonumber(ARGV[at * 3]), tonumber(ARGV[at * 3 + 1])
    local spent = tonumber(redis.call('HGET', totals, 'spent'))
    if not spent and ARGV[2] ~= 'fresh' then return {${UNKNOWN_ACCOUNT}} end
    if not spent or floor > spent then
      spent = floor
      redis.call('HSET', totals, 'spent', whole(spent))
      redis.call('PEXPIRE', totals, ARGV[at * 3 + 2])
    end
    for _, expired in ipairs(redis.call('ZRANGEBYSCORE', holds, '-inf', now)) do drop(totals, holds, expired) end
    local held = ARGV[1] == '' and 0 or tonumber(redis.call('HGET', totals, 'held')) or 0
    if reply[1] == 0 and spent + held >= limit then reply[1] = at end
    table.insert(reply, spent)
    table.insert(reply, held)
  end
  if reply[1] == 0 and ARGV[1] ~= '' then
    for at = 1, #KEYS / 2 do keep(KEYS[at * 2 - 1], KEYS[at * 2], ARGV[1], ARGV[at * 3 + 2]) end
  end
  return reply`);

/** One account. ARGV is its life, then its holds. */
export const renew = script(`${PRELUDE}
  for at = 2, #ARGV do keep(KEYS[1], KEYS[2], ARGV[at], ARGV[1]) end`);

/** ARGV is the hold and the real cost. Returns each account's spent, or -1 where the hold was gone and nothing is added. */
export const settle = script(`${PRELUDE}
  local reply = {}
  for at = 1, #KEYS / 2 do
    local totals = KEYS[at * 2 - 1]
    local counts = drop(totals, KEYS[at * 2], ARGV[1]) and redis.call('HEXISTS', totals, 'spent') == 1
    reply[at] = counts and redis.call('HINCRBY', totals, 'spent', ARGV[2]) or -1
  end
  return reply`);
