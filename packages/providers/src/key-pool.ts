import { createHash } from 'node:crypto';
import { LRUCache } from 'lru-cache';

const MAX_RESTS = 1000;

export interface PoolKey {
  /** The same on every replica, and safe to store. */
  readonly id: string;
  /** Empty where the provider needs no key, or finds its own credential. */
  readonly secret: string;
}

/** A key that is avoided for a while: for one model, as rate limits go by model, or with none for all. */
export interface Rest {
  keyId: string;
  model: string | undefined;
  milliseconds: number;
}

const digest = (text: string): string => createHash('sha256').update(text).digest('hex');

export class KeyPool {
  readonly all: readonly [PoolKey, ...PoolKey[]];
  readonly #resting = new LRUCache<string, true>({ max: MAX_RESTS });

  constructor(secrets: readonly string[]) {
    const keyOf = (secret: string): PoolKey => ({ id: digest(`aibridge key ${secret}`).slice(0, 12), secret });
    const [first = '', ...others] = new Set(secrets);
    this.all = [keyOf(first), ...others.map(keyOf)];
  }

  /** A user's order of the keys. It is the same everywhere, and a key that is added or removed moves only its own users. */
  orderFor(initiatorId: string): readonly PoolKey[] {
    if (this.all.length === 1) return this.all;
    const ranked = this.all.map((key) => ({ key, rank: digest(key.id + initiatorId) }));
    return ranked.sort((a, b) => (a.rank < b.rank ? -1 : 1)).map(({ key }) => key);
  }

  isResting({ id }: PoolKey, model: string | undefined): boolean {
    return this.#resting.size > 0 && (this.#resting.has(id) || this.#resting.has(`${id} ${model}`));
  }

  rest({ keyId, model, milliseconds }: Rest): void {
    this.#resting.set(model === undefined ? keyId : `${keyId} ${model}`, true, { ttl: Math.ceil(milliseconds) });
  }
}
