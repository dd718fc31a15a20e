import { type Clock, followingClock } from '@aibridge/runtime';
import { type Queryable, readDatabaseTime } from '@aibridge/store';
import { type Metrics, repeat } from '@aibridge/telemetry';
import { type Service, scheduleOf } from './service.ts';
import { whenReachable } from './when-reachable.ts';

const READ_EVERY_MS = 1000;
/** The first may have to wait for a connection. */
const FIRST_READINGS = 3;
export const TOLERATED_SKEW_MS = 5000;

export function describeSkew(skewMs: number): string {
  const seconds = (Math.abs(skewMs) / 1000).toFixed(1);
  return `this machine's clock is ${seconds} s ${skewMs > 0 ? 'ahead of' : 'behind'} that of Postgres`;
}

/** Postgres's time, for all that a process dates or compares with a stored time. Asking for it costs no query. */
export async function startClusterClock(service: Service, database: Queryable, metrics: Metrics): Promise<Clock> {
  const { logger } = service;
  const clock = followingClock(() => readDatabaseTime(database));
  for (let count = 0; count < FIRST_READINGS; count++) await whenReachable(service, 'Postgres', () => clock.read());
  const skew = metrics.gauge('clock_skew_seconds', "How far this machine's clock is ahead of that of Postgres.");
  metrics.beforeScrape(() => skew.set(clock.skew() / 1000));

  let isTold = false;
  function tellOfSkew(): void {
    const skewMs = Math.abs(clock.skew());
    if (skewMs > TOLERATED_SKEW_MS && !isTold) logger.warn(`${describeSkew(clock.skew())}, whose time is used`);
    isTold = skewMs > TOLERATED_SKEW_MS / (isTold ? 2 : 1);
  }
  tellOfSkew();
  void repeat(scheduleOf(service, metrics), 'clock', READ_EVERY_MS, () => clock.read().then(tellOfSkew));
  return clock;
}
