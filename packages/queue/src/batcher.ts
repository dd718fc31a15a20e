import type { AuditRecord } from '@aibridge/records';

const MAX_BATCH_RECORDS = 1000;
const MAX_BATCH_BYTES = 8 * 1024 * 1024;

interface Entry {
  records: readonly AuditRecord[];
  resolve(): void;
  reject(error: unknown): void;
}

/** Roughly what records take in memory or in a job. Only their texts can be large. */
export function sizeOf(records: readonly AuditRecord[]): number {
  let size = 0;
  for (const record of records) {
    const text =
      'prompt' in record ? record.prompt : 'input' in record ? record.input : 'content' in record ? record.content : '';
    const { context } = record.metadata;
    size += 600 + text.length + (typeof context === 'string' ? context.length : 0);
  }
  return size;
}

/**
 * Group commit: records that arrive while a write is under way share the next one. Nothing waits on a timer, so
 * batches grow with the load and an idle system adds no delay. The records of one call stay together.
 */
export class Batcher {
  readonly #write: (records: AuditRecord[]) => Promise<void>;
  #waiting: Entry[] = [];
  #writing = false;

  constructor(write: (records: AuditRecord[]) => Promise<void>) {
    this.#write = write;
  }

  /** Settles as the write of its batch does. */
  add(records: readonly AuditRecord[]): Promise<void> {
    return new Promise((resolve, reject) => {
      this.#waiting.push({ records, resolve, reject });
      if (this.#writing) return;
      this.#writing = true;
      setImmediate(() => void this.#drain());
    });
  }

  async #drain(): Promise<void> {
    while (this.#waiting.length > 0) {
      const batch = this.#takeBatch();
      try {
        await this.#write(batch.flatMap((entry) => entry.records));
        for (const entry of batch) entry.resolve();
      } catch (error) {
        for (const entry of batch) entry.reject(error);
      }
    }
    this.#writing = false;
  }

  #takeBatch(): Entry[] {
    let [taken, count, size] = [0, 0, 0];
    for (const { records } of this.#waiting) {
      count += records.length;
      size += sizeOf(records);
      if (taken > 0 && (count > MAX_BATCH_RECORDS || size > MAX_BATCH_BYTES)) break;
      taken++;
    }
    return this.#waiting.splice(0, taken);
  }
}
