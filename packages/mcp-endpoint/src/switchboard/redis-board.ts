import { type SharedState, script } from '@aibridge/limits';
import { type Board, LIFE_MS } from './board.ts';

/** All keys of the board have this owner, and so one shard. */
const OWNER = 'messages';
const RECEIPT = '+';

// KEYS[1] has the ids, each with the time at which it expires. KEYS[2] has the content of the id in ARGV[1].
const post = script(`
  redis.call('SET', KEYS[2], ARGV[2], 'PX', ${LIFE_MS})
  redis.call('ZREMRANGEBYSCORE', KEYS[1], '-inf', now)
  redis.call('ZADD', KEYS[1], now + ${LIFE_MS}, ARGV[1])
  redis.call('PEXPIRE', KEYS[1], ${LIFE_MS})`);
const list = script(`return redis.call('ZRANGEBYSCORE', KEYS[1], now, '+inf')`);
const read = script(`return redis.call('GET', KEYS[2])`);
const markReceived = script(`
  if redis.call('DEL', KEYS[2]) == 0 then return end
  redis.call('ZADD', KEYS[1], now + ${LIFE_MS}, '${RECEIPT}' .. ARGV[1])
  redis.call('ZREM', KEYS[1], ARGV[1])
  redis.call('PEXPIRE', KEYS[1], ${LIFE_MS})`);
const remove = script(`
  redis.call('DEL', KEYS[2])
  redis.call('ZREM', KEYS[1], ARGV[1], '${RECEIPT}' .. ARGV[1])`);

/** Keys and not channels: the least ACL has no channels, and they have neither a prefix nor a database number. */
export function redisBoard(state: SharedState): Board {
  async function run(command: typeof post, id: string, ...values: string[]): Promise<unknown> {
    const index = `mcp:${state.inKey(OWNER)}`;
    const reply = await state.ask(OWNER, (redis) => command(redis, [index, `${index}:${id}`], [id, ...values]));
    if (reply === undefined) throw new Error('Redis is failing');
    return reply;
  }

  return {
    post: async (id, sealed) => void (await run(post, id, sealed.toString('base64'))),
    async list() {
      return ((await run(list, '')) as string[]).map((entry) => {
        const isReceived = entry.startsWith(RECEIPT);
        return { id: isReceived ? entry.slice(RECEIPT.length) : entry, isReceived };
      });
    },
    async read(id) {
      const text = await run(read, id);
      return typeof text === 'string' ? Buffer.from(text, 'base64') : undefined;
    },
    markReceived: async (id) => void (await run(markReceived, id)),
    remove: async (id) => void (await run(remove, id)),
  };
}
