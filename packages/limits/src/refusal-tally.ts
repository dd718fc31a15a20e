import { MAX_REFUSED_MODELS, OTHER_MODELS } from '@aibridge/api';
import type { RefusalCount } from '@aibridge/store';

const HOUR_MS = 3_600_000;
const MAX_NAME = 256;
/** With this many counts, no further model gets one of its own. */
const MAX_NAMED_COUNTS = 10_000;
const MAX_COUNTS = 50_000;

/** Refusals in memory, counted together by user, reason, hour and model. */
export class RefusalTally {
  readonly #groups = new Map<string, Map<string | null, RefusalCount>>();
  #size = 0;

  /** Returns false if there is no room for it. */
  add(userId: string, reason: string, askedFor: string | undefined, at: number): boolean {
    const key = `${userId} ${reason} ${Math.floor(at / HOUR_MS)}`;
    const group = this.#groups.get(key) ?? new Map<string | null, RefusalCount>();
    const name = askedFor ? storableName(askedFor) : null;
    const named = group.size - Number(group.has(null));
    const keepsName = name === null || group.has(name) || (named < MAX_REFUSED_MODELS && this.#size < MAX_NAMED_COUNTS);
    const model = keepsName ? name : OTHER_MODELS;
    const known = group.get(model);
    if (known) {
      known.count++;
      known.firstAt = Math.min(known.firstAt, at);
      known.lastAt = Math.max(known.lastAt, at);
      return true;
    }
    if (this.#size === MAX_COUNTS) return false;
    this.#groups.set(key, group.set(model, { userId, reason, model, count: 1, firstAt: at, lastAt: at }));
    this.#size++;
    return true;
  }

  /** Leaves the tally empty. */
  take(): RefusalCount[] {
    const counts = [...this.#groups.values()].flatMap((group) => [...group.values()]);
    this.#groups.clear();
    this.#size = 0;
    return counts;
  }
}

/** The trip through bytes mends half surrogates, and makes a copy: a slice would keep all of a huge name in memory. */
function storableName(name: string): string {
  return Buffer.from(name.slice(0, MAX_NAME).replace(/\p{Cc}/gu, '\uFFFD')).toString();
}
