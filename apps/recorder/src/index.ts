import { type QueueLocation, RecordConsumer, withDeadline } from '@aibridge/queue';
import { Database } from '@aibridge/store';
import type { Logger, Metrics } from '@aibridge/telemetry';
import { RecordWriter } from './record-writer.ts';

export interface RecorderOptions {
  location: QueueLocation;
  count: number;
  logger: Logger;
  metrics: Metrics;
}

export interface Recorders {
  /** Finishes the jobs in hand, or gives them back to the queue. */
  close(): Promise<void>;
}

export function startRecorders({ location, count, logger, metrics }: RecorderOptions): Recorders {
  const database = new Database(location.databaseUrl, logger, { connections: count + 1, timeoutMs: 30_000 });
  const written = metrics.counter('records_written_total', 'Records that this process drained into Postgres.');
  const stopping = new AbortController();
  const consumers = Array.from({ length: count }, () => {
    const writer = new RecordWriter(database, logger, written, stopping.signal);
    return new RecordConsumer(location, (records) => writer.write(records), logger);
  });
  return {
    async close() {
      stopping.abort();
      await Promise.all(consumers.map((consumer) => consumer.close()));
      await withDeadline(database.close(), 2000).catch(() => {});
    },
  };
}
