import { type Clock, pause, type Timer } from '@aibridge/runtime';
import type { OutageLog } from '@aibridge/telemetry';
import type { Board } from './board.ts';
import type { Listeners } from './listeners.ts';

const POST_AGAIN_MS = 500;

export interface CourierOptions {
  board: Board;
  listeners: Listeners;
  clock: Clock;
  /** The time between two looks at the board. */
  gapMs: number;
  /** While this says so and no receipt is awaited, only one look in ten is taken. */
  isSpare?: () => boolean;
  outage?: OutageLog;
}

/** Works one board. It looks there only while someone on this replica listens, or waits for a receipt. */
export class Courier {
  readonly #options: CourierOptions;
  readonly #awaited = new Map<string, () => void>();
  #timer: Timer | undefined;
  #turn = 0;
  #isClosed = false;
  #isFailing = false;

  constructor(options: CourierOptions) {
    this.#options = options;
  }

  get isFailing(): boolean {
    return this.#isFailing;
  }

  wake(): void {
    if (this.#isClosed || (this.#options.listeners.isEmpty && this.#awaited.size === 0)) return;
    this.#timer ??= this.#options.clock.setTimeout(async () => {
      const isSkipped =
        this.#awaited.size === 0 &&
        (this.#options.listeners.isEmpty || (this.#options.isSpare?.() && ++this.#turn % 10 !== 0));
      if (!isSkipped) await this.#attempt(() => this.#look());
      this.#timer = undefined;
      this.wake();
    }, this.#options.gapMs);
  }

  /** Keeps a message on the board until `ended`. `onFailure` is called each time that the store refuses it. */
  async carry(id: string, sealed: Buffer, on: { receipt(): void; failure(): void }, ended: AbortSignal): Promise<void> {
    const { board, clock } = this.#options;
    while (!(await this.#attempt(() => board.post(id, sealed)))) {
      on.failure();
      if (!(await pause(clock, POST_AGAIN_MS, ended))) return;
    }
    if (!ended.aborted) {
      this.#awaited.set(id, on.receipt);
      this.wake();
      await new Promise((resolve) => ended.addEventListener('abort', resolve));
      this.#awaited.delete(id);
    }
    await this.#attempt(() => board.remove(id));
  }

  close(): void {
    this.#isClosed = true;
    this.#options.clock.clear(this.#timer);
  }

  async #look(): Promise<void> {
    const { board, listeners } = this.#options;
    const entries = await board.list();
    for (const { id, isReceived } of entries) if (isReceived) this.#awaited.get(id)?.();
    const fetch = async (id: string): Promise<void> => {
      const sealed = await board.read(id);
      if (sealed && listeners.deliver(id, sealed)) await board.markReceived(id);
    };
    await Promise.all(
      entries.filter(({ id, isReceived }) => !isReceived && listeners.isOurs(id)).map(({ id }) => fetch(id)),
    );
  }

  async #attempt(work: () => Promise<void>): Promise<boolean> {
    try {
      await work();
      this.#options.outage?.worked();
      this.#isFailing = false;
    } catch (error) {
      if (!this.#isClosed) this.#options.outage?.failed(error);
      this.#isFailing = true;
    }
    return !this.#isFailing;
  }
}
