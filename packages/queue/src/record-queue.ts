import type { AuditRecord } from '@aibridge/records';
import type { Logger, Metrics } from '@aibridge/telemetry';
import { type Connected, connectQueue, type JobQueue, type QueueLocation } from './backend.ts';
import { withDeadline } from './deadline.ts';
import { JOB_FORMAT } from './job-format.ts';

const DEADLINE_MS = 2000;

export interface QueueStatus {
  depth: number;
  oldestAgeSeconds: number;
  deadLetters: number;
}

/** The producer's end of the queue. Every call answers or fails within two seconds, whatever the backend does. */
export class RecordQueue {
  readonly #connected: Connected<JobQueue>;
  #lastError: unknown;

  constructor(location: QueueLocation, logger: Logger) {
    this.#connected = connectQueue(location);
    this.#connected.client.on('error', (cause) => {
      this.#lastError = cause;
      logger.debug({ cause }, 'queue connection error');
    });
  }

  /** Rejects with the connection's own error if the backend cannot be reached in time. */
  async ready(milliseconds: number): Promise<void> {
    await withDeadline(this.#connected.client.waitUntilReady(), milliseconds).catch((error: unknown) => {
      throw this.#lastError ?? error;
    });
  }

  async add(records: readonly AuditRecord[]): Promise<void> {
    this.#requireConnection();
    const options = {
      removeOnComplete: true,
      // An outage is waited out inside the recorder. These retries are for a job that a stopping recorder gave back.
      attempts: 2 ** 30,
      backoff: { type: 'fixed', delay: 1000 },
      stackTraceLimit: 0,
    };
    await withDeadline(this.#connected.client.add('records', { format: JOB_FORMAT, records }, options), DEADLINE_MS);
  }

  async status(): Promise<QueueStatus> {
    this.#requireConnection();
    const { client } = this.#connected;
    const states = ['waiting', 'active', 'delayed'] as const;
    const [counts, ...oldest] = await withDeadline(
      Promise.all([
        client.getJobCounts(...states, 'failed'),
        ...states.map((state) => client.getJobs([state], 0, 0, true)),
      ]),
      DEADLINE_MS,
    );
    // A job that finishes between the two reads of `getJobs` comes back as a hole.
    const since = Math.min(Date.now(), ...oldest.flat().map((job) => job?.timestamp ?? Infinity));
    return {
      depth: states.reduce((sum, state) => sum + (counts[state] ?? 0), 0),
      oldestAgeSeconds: Math.max(0, Date.now() - since) / 1000,
      deadLetters: counts.failed ?? 0,
    };
  }

  async close(): Promise<void> {
    await withDeadline(this.#connected.client.close(), DEADLINE_MS).catch(() => {});
    this.#connected.redis?.disconnect();
  }

  /** BullMQ would hold the call until Redis is first reached. */
  #requireConnection(): void {
    const { redis } = this.#connected;
    if (redis && redis.status !== 'ready') throw new Error('Redis is not connected', { cause: this.#lastError });
  }
}

export function exposeQueueStatus(queue: RecordQueue, metrics: Metrics): void {
  const depth = metrics.gauge('queue_depth', 'Jobs of records that are not yet in Postgres.');
  const age = metrics.gauge('queue_oldest_age_seconds', 'Age of the oldest job that is not yet in Postgres.');
  const deadLetters = metrics.gauge('queue_dead_letters', 'Jobs set aside because a record in them cannot be written.');
  metrics.beforeScrape(async () => {
    const status = await queue.status().catch(() => undefined);
    // A queue that cannot be read is not an empty one.
    if (!status) return [depth, age, deadLetters].forEach((gauge) => void gauge.remove());
    depth.set(status.depth);
    age.set(status.oldestAgeSeconds);
    deadLetters.set(status.deadLetters);
  });
}
