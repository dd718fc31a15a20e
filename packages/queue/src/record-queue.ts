import type { AuditRecord } from '@aibridge/records';
import { type Clock, systemClock, withDeadline } from '@aibridge/runtime';
import type { Logger } from '@aibridge/telemetry';
import { type Connected, connectQueue, type JobQueue, type QueueLocation, type Tags } from './backend.ts';
import { JOB_FORMAT } from './job-format.ts';
import { durabilityWarnings, readInfo } from './redis.ts';

const DEADLINE_MS = 2000;
const PENDING = ['waiting', 'active', 'delayed'] as const;
/** A Redis that is quite full refuses the very commands by which recorders would empty it. */
const MAX_MEMORY_SHARE = 0.8;

export interface QueueStatus {
  depth: number;
  oldestAgeSeconds: number;
  deadLetters: number;
}

/** The producer's end of the queue. Every call answers or fails within two seconds, whatever the backend does. */
export class RecordQueue {
  readonly #connected: Connected<JobQueue>;
  readonly #clock: Clock;
  #lastError: unknown;

  constructor(location: QueueLocation, tags: Tags, logger: Logger, clock: Clock = systemClock) {
    this.#clock = clock;
    this.#connected = connectQueue(location, tags);
    this.#connected.client.on('error', (cause) => {
      this.#lastError = cause;
      logger.debug({ cause }, 'queue connection error');
    });
  }

  /** Rejects with the connection's own error if the backend cannot be reached in time. */
  async ready(milliseconds: number): Promise<void> {
    await this.#within(this.#connected.client.waitUntilReady(), milliseconds).catch((error: unknown) => {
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
    await this.#within(this.#connected.client.add('records', { format: JOB_FORMAT, records }, options));
  }

  async status(): Promise<QueueStatus> {
    this.#requireConnection();
    const { client } = this.#connected;
    const [counts, ...oldest] = await this.#within(
      Promise.all([
        client.getJobCounts(...PENDING, 'failed'),
        ...PENDING.map((state) => client.getJobs([state], 0, 0, true)),
      ]),
    );
    // A job that finishes between the two reads of `getJobs` comes back as a hole.
    const since = Math.min(Date.now(), ...oldest.flat().map((job) => job?.timestamp ?? Infinity));
    return {
      depth: PENDING.reduce((sum, state) => sum + (counts[state] ?? 0), 0),
      oldestAgeSeconds: Math.max(0, Date.now() - since) / 1000,
      deadLetters: counts.failed ?? 0,
    };
  }

  /** Why no more should be added, if the queue is at a bound. A depth of 0 is none. */
  async reasonFull(maxDepth: number): Promise<string | undefined> {
    this.#requireConnection();
    const { client, redis } = this.#connected;
    const [depth, memory] = await this.#within(
      Promise.all([client.getJobCountByTypes(...PENDING), redis && readInfo(redis, 'memory').catch(() => undefined)]),
    );
    if (maxDepth > 0 && depth >= maxDepth) return `it holds ${depth} jobs, and its bound is ${maxDepth}`;
    const share = Number(memory?.used_memory) / (Number(memory?.maxmemory) || Infinity);
    return share > MAX_MEMORY_SHARE ? `Redis has used ${Math.round(share * 100)}% of its memory` : undefined;
  }

  async retryDeadLetters(): Promise<number> {
    const { deadLetters } = await this.status();
    if (deadLetters > 0) await this.#within(this.#connected.client.retryJobs({ state: 'failed' }), 30_000);
    return deadLetters;
  }

  async durabilityWarnings(): Promise<string[]> {
    const { redis } = this.#connected;
    return redis ? this.#within(durabilityWarnings(redis)).catch(() => []) : [];
  }

  /** For Redis alone: what Postgres has accepted, it has for good. */
  onConnectionLost(listener: () => void): void {
    this.#connected.redis?.on('close', listener);
  }

  async close(): Promise<void> {
    await this.#within(this.#connected.client.close()).catch(() => {});
    this.#connected.redis?.disconnect();
  }

  #within<Result>(work: Promise<Result>, milliseconds = DEADLINE_MS): Promise<Result> {
    return withDeadline(work, milliseconds, this.#clock);
  }

  /** BullMQ would hold the call until Redis is first reached. */
  #requireConnection(): void {
    const { redis } = this.#connected;
    if (redis && redis.status !== 'ready') throw new Error('Redis is not connected', { cause: this.#lastError });
  }
}
