import { BridgeError } from '../bridge-error.ts';

/** An ordinary agent's request is smaller. */
const LARGE_BYTES = 2 * 1024 * 1024;
/** Large bodies leave the rest to ordinary ones, and room for their own copies when they are edited. */
const LARGE_SHARE = 0.4;

/** What one request holds of the memory for bodies. */
export interface BodyRoom {
  /** Makes it hold at least this much, or throws 503. */
  need(bytes: number): void;
  release(): void;
}

/** Bounds the request bodies that are held at once. A body that is alone always fits. */
export class BodyMemory {
  readonly #limit: number;
  #all = 0;
  #large = 0;

  constructor(limit: number) {
    this.#limit = limit;
  }

  room(): BodyRoom {
    let held = 0;
    const hold = (bytes: number): void => {
      this.#all += bytes - held;
      this.#large += largePart(bytes) - largePart(held);
      held = bytes;
    };
    return {
      need: (bytes) => {
        if (bytes <= held) return;
        const [others, otherLarge] = [this.#all - held, this.#large - largePart(held)];
        if (others > 0 && others + bytes > this.#limit) throw memoryFull();
        if (otherLarge > 0 && bytes > LARGE_BYTES && otherLarge + bytes > this.#limit * LARGE_SHARE) throw memoryFull();
        hold(bytes);
      },
      release: () => hold(0),
    };
  }
}

const largePart = (bytes: number): number => (bytes > LARGE_BYTES ? bytes : 0);

function memoryFull(): BridgeError {
  const message = 'The gateway has no memory free for a request of this size at the moment. Please try again later.';
  return new BridgeError(503, 'memory_full', message, { headers: { 'retry-after': '2' } });
}
