import { boundedCache } from '@aibridge/runtime';
import { KEY_PREFIX, type SharedState, script } from './shared-state.ts';

export const MAX_PAGE_BYTES = 32 * 1024;
/** For one owner. The page that was written longest ago makes room. */
const MAX_PAGES = 500;
/** From an owner's last note. */
const LIFE_MS = 7 * 86_400_000;
const MAX_LOCAL_PAGES = 2000;

export type Page = Readonly<Record<string, string>>;

/** Takes the page's name, the note's name, its text or nothing, and a life. Returns 0 if the page would be too large. */
export const write = script(`
  local page = cjson.decode(redis.call('HGET', KEYS[1], ARGV[1]) or '{}')
  page[ARGV[2]] = ARGV[3] ~= '' and ARGV[3] or nil
  local text = cjson.encode(page)
  if #text > ${MAX_PAGE_BYTES} then return 0 end
  redis.call('HSET', KEYS[1], ARGV[1], text)
  redis.call('ZADD', KEYS[2], now, ARGV[1])
  for _, oldest in ipairs(redis.call('ZRANGE', KEYS[2], 0, -${MAX_PAGES + 1})) do
    redis.call('HDEL', KEYS[1], oldest)
    redis.call('ZREM', KEYS[2], oldest)
  end
  redis.call('PEXPIRE', KEYS[1], ARGV[4])
  redis.call('PEXPIRE', KEYS[2], ARGV[4])
  return 1`);

/** Small pages of notes that every replica reads, and that may be lost. Without Redis a replica has only its own. */
export class SharedNotes {
  readonly #state: SharedState;
  readonly #topic: string;
  readonly #local = boundedCache<Page>(MAX_LOCAL_PAGES);

  constructor(state: SharedState, topic: string) {
    this.#state = state;
    this.#topic = topic;
  }

  async read(owner: string, page: string): Promise<Page> {
    const text = await this.#state.ask(owner, (redis) => redis.hget(this.#key('pages', owner), page));
    if (text === undefined) return this.#local.get(`${owner} ${page}`) ?? {};
    return JSON.parse(text ?? '{}');
  }

  /** An empty text takes the note away. Resolves to false, and changes nothing, if the page would be too large. */
  async write(owner: string, page: string, name: string, text: string): Promise<boolean> {
    const keys = (): string[] => [this.#key('pages', owner), this.#key('ages', owner)];
    const written = await this.#state.ask(owner, (redis) => write(redis, keys(), [page, name, text, LIFE_MS]));
    if (written === 0) return false;
    const { [name]: _, ...others } = this.#local.get(`${owner} ${page}`) ?? {};
    const next = text ? { ...others, [name]: text } : others;
    if (Buffer.byteLength(JSON.stringify(next)) > MAX_PAGE_BYTES) return written === 1;
    this.#local.set(`${owner} ${page}`, next);
    return true;
  }

  #key(kind: string, owner: string): string {
    return `${KEY_PREFIX}${this.#topic}-${kind}:${this.#state.inKey(owner)}`;
  }
}
