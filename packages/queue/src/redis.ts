import { Redis, type RedisOptions } from 'ioredis';

export interface RedisLocation {
  /** With sentinels, its host is the name of their master. */
  url: string;
  sentinels?: readonly { host: string; port: number }[] | undefined;
  sentinelPassword?: string | undefined;
  /** Certificates to trust, as PEM. */
  ca?: string | undefined;
}

/** For what a request waits on: no command is saved up for a reconnection, or sent again after one. */
export const IMPATIENT: RedisOptions = {
  enableOfflineQueue: false,
  maxRetriesPerRequest: 0,
  autoResendUnfulfilledCommands: false,
};

export function connectRedis({ url, sentinels, sentinelPassword, ca }: RedisLocation, options: RedisOptions): Redis {
  const tls = url.startsWith('rediss:') ? { ca } : undefined;
  const retryStrategy = (attempt: number): number => Math.min(attempt * 100, 1000);
  const redis = new Redis(url, {
    tls,
    retryStrategy,
    // After a failover, the old master may still be there, as a replica.
    reconnectOnError: (error) => error.message.includes('READONLY'),
    ...(sentinels && {
      name: new URL(url).hostname,
      sentinels: [...sentinels],
      sentinelPassword,
      sentinelRetryStrategy: retryStrategy,
      sentinelCommandTimeout: 1000,
      failoverDetector: true,
      sentinelTLS: tls,
      enableTLSForSentinelMode: tls !== undefined,
    }),
    ...options,
  });
  // Whoever sends a command hears of its failure.
  return redis.on('error', () => {});
}

/** `INFO`, which hosted Redis allows where it forbids `CONFIG`. */
export async function readInfo(redis: Redis, section: string): Promise<Record<string, string | undefined>> {
  return Object.fromEntries((await redis.info(section)).split('\r\n').map((line) => line.split(':')));
}

/** The ways in which this Redis could lose queued records. */
export async function durabilityWarnings(redis: Redis): Promise<string[]> {
  const { maxmemory_policy: policy, aof_enabled } = await readInfo(redis, 'default');
  return [
    ...(policy && policy !== 'noeviction'
      ? [`Redis may evict queued records: its maxmemory-policy is ${policy}, and should be noeviction`]
      : []),
    ...(aof_enabled === '0' ? ['Redis does not persist queued records across a crash: set appendonly yes'] : []),
  ];
}
