import { createPostgresBackend, type IQueueBackend, type Processor, Queue, Worker, type WorkerOptions } from 'bullmq';
import { Redis, type RedisOptions } from 'ioredis';
import { type JobData, QUEUE_NAME } from './job-format.ts';

/** Where the queue lives: in Redis if there is one, else in Postgres. */
export interface QueueLocation {
  redisUrl: string | undefined;
  databaseUrl: string;
}

export type JobQueue = Queue<JobData, void, string, JobData, void, string, IQueueBackend, unknown>;
export type JobWorker = Worker<unknown, void, string, IQueueBackend, number, unknown>;

/** A BullMQ object with the Redis connection that we made for it, which BullMQ leaves for us to close. */
export interface Connected<Client> {
  client: Client;
  redis: Redis | undefined;
}

function redisFor(url: string, options: RedisOptions): Redis {
  // BullMQ reports the connection's errors as its own.
  return new Redis(url, { retryStrategy: (attempt) => Math.min(attempt * 100, 1000), ...options }).on(
    'error',
    () => {},
  );
}

function postgresFor(url: string): {
  connectionString: string;
  migrate: true;
  max: number;
  connectionTimeoutMillis: number;
} {
  return { connectionString: url, migrate: true, max: 4, connectionTimeoutMillis: 10_000 };
}

export function connectQueue({ redisUrl, databaseUrl }: QueueLocation): Connected<JobQueue> {
  if (!redisUrl) {
    const client = new Queue(QUEUE_NAME, { connection: postgresFor(databaseUrl) }, createPostgresBackend);
    return { client: client as JobQueue, redis: undefined };
  }
  // A request is waiting on each command, so none may be saved up for a reconnection.
  const redis = redisFor(redisUrl, { enableOfflineQueue: false, maxRetriesPerRequest: 0 });
  // Nothing reads the stream of job events, which would otherwise hold its last 10,000.
  return {
    client: new Queue(QUEUE_NAME, { connection: redis, streams: { events: { maxLen: 100 } } }) as JobQueue,
    redis,
  };
}

export function connectWorker(
  { redisUrl, databaseUrl }: QueueLocation,
  processor: Processor<unknown, void>,
  options: Omit<WorkerOptions, 'connection'>,
): Connected<JobWorker> {
  if (!redisUrl) {
    const client = new Worker(
      QUEUE_NAME,
      processor,
      { ...options, connection: postgresFor(databaseUrl) },
      createPostgresBackend,
    );
    return { client: client as JobWorker, redis: undefined };
  }
  const redis = redisFor(redisUrl, { maxRetriesPerRequest: null });
  return { client: new Worker(QUEUE_NAME, processor, { ...options, connection: redis }) as JobWorker, redis };
}
