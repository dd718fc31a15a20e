import { createHash } from 'node:crypto';
import { createPostgresBackend, type IQueueBackend, type Processor, Queue, Worker, type WorkerOptions } from 'bullmq';
import type { Redis } from 'ioredis';
import type { JobData } from './job-format.ts';
import { connectRedis, IMPATIENT, type RedisLocation } from './redis.ts';

/** Where queues live: in Redis if there is one, else in Postgres. */
export interface QueueLocation {
  redis: RedisLocation | undefined;
  databaseUrl: string;
  /** The start of this installation's keys in Redis. */
  prefix: string;
}

/** Sorted `key=value` texts. Each set has a queue of its own. */
export type Tags = readonly string[];

export type JobQueue = Queue<JobData, void, string, JobData, void, string, IQueueBackend, unknown>;
export type JobWorker = Worker<unknown, void, string, IQueueBackend, number, unknown>;

/** A BullMQ object with the Redis connection that we made for it, which BullMQ leaves for us to close. */
export interface Connected<Client> {
  client: Client;
  redis: Redis | undefined;
}

/** BullMQ's check would print its own warning about eviction, as plain text among the JSON logs. */
const QUIET = { skipVersionCheck: true };

function queueName(tags: Tags): string {
  const suffix = tags.length > 0 ? `-${createHash('sha256').update(tags.join(',')).digest('hex').slice(0, 12)}` : '';
  return `aibridge-records${suffix}`;
}

function postgresFor(url: string): {
  connectionString: string;
  migrate: true;
  max: number;
  connectionTimeoutMillis: number;
} {
  return { connectionString: url, migrate: true, max: 4, connectionTimeoutMillis: 10_000 };
}

export function connectQueue(location: QueueLocation, tags: Tags): Connected<JobQueue> {
  const name = queueName(tags);
  if (!location.redis) {
    const client = new Queue(name, { connection: postgresFor(location.databaseUrl) }, createPostgresBackend);
    return { client: client as JobQueue, redis: undefined };
  }
  const redis = connectRedis(location.redis, IMPATIENT);
  // Nothing reads the stream of job events, which would otherwise hold its last 10,000.
  const client = new Queue(name, {
    ...QUIET,
    prefix: location.prefix,
    connection: redis,
    streams: { events: { maxLen: 100 } },
  });
  return { client: client as JobQueue, redis };
}

export function connectWorker(
  location: QueueLocation,
  tags: Tags,
  processor: Processor<unknown, void>,
  options: Omit<WorkerOptions, 'connection'>,
): Connected<JobWorker> {
  const name = queueName(tags);
  if (!location.redis) {
    const client = new Worker(
      name,
      processor,
      { ...options, connection: postgresFor(location.databaseUrl) },
      createPostgresBackend,
    );
    return { client: client as JobWorker, redis: undefined };
  }
  const redis = connectRedis(location.redis, { maxRetriesPerRequest: null });
  return {
    client: new Worker(name, processor, {
      ...options,
      ...QUIET,
      prefix: location.prefix,
      connection: redis,
    }) as JobWorker,
    redis,
  };
}
