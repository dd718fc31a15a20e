import { Batcher } from '@aibridge/queue';
import { type AuditRecord, UnwritableRecordsError, writeApart } from '@aibridge/records';
import { type Clock, pause, systemClock } from '@aibridge/runtime';
import { type Database, writeRecords } from '@aibridge/store';
import { type Counter, type Logger, OutageLog } from '@aibridge/telemetry';

const RETRY_MS = 1000;

/** Writes jobs' records in shared batches. It waits out an outage, and keeps a bad record from holding up the rest. */
export class RecordWriter {
  readonly #database: Database;
  readonly #written: Counter;
  readonly #stopping: AbortSignal;
  readonly #clock: Clock;
  readonly #outage: OutageLog;
  readonly #batcher = new Batcher((records) => this.#writePatiently(records));

  constructor(database: Database, logger: Logger, written: Counter, stopping: AbortSignal, clock: Clock = systemClock) {
    this.#clock = clock;
    this.#database = database;
    this.#written = written;
    this.#stopping = stopping;
    this.#outage = new OutageLog(logger, 'writing records to Postgres (the queue holds them meanwhile)');
  }

  /** Rejects with `UnwritableRecordsError` if one of these records is at fault; the others are written by then. */
  async write(records: readonly AuditRecord[]): Promise<void> {
    try {
      await this.#batcher.add(records);
    } catch (error) {
      if (!(error instanceof UnwritableRecordsError)) throw error;
      await writeApart(records, (part) => this.#writePatiently(part));
    }
  }

  async #writePatiently(records: readonly AuditRecord[]): Promise<void> {
    for (;;) {
      try {
        await writeRecords(this.#database, records);
        this.#outage.worked();
        this.#written.inc(records.length);
        return;
      } catch (error) {
        if (error instanceof UnwritableRecordsError) throw error;
        this.#outage.failed(error);
        await pause(this.#clock, RETRY_MS, this.#stopping);
        this.#stopping.throwIfAborted();
      }
    }
  }
}
