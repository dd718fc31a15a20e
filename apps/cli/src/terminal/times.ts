import { parseDuration } from '@aibridge/config';
import { InvalidArgumentError } from 'commander';

const DATE_AND_TIME = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|[+-]\d\d:\d\d)?)?$/i;

/** Reads a date, a time, or a duration counted from now in the given direction. A time with no zone is UTC. */
export function parseTime(text: string, direction: 'past' | 'future', now = Date.now()): string {
  const duration = parseDuration(text.trim());
  const [, day, time = '00:00', zone = 'Z'] = DATE_AND_TIME.exec(text.trim()) ?? [];
  // Date would take 30 February for 2 March.
  const dayExists = day !== undefined && new Date(day).toJSON()?.startsWith(day);
  const fromNow = duration === undefined ? Number.NaN : now + (direction === 'past' ? -duration : duration);
  const instant = new Date(dayExists ? `${day}T${time}${zone}` : fromNow).toJSON();
  if (instant) return instant;
  throw new InvalidArgumentError('Give a date (2026-12-01), a time (2026-12-01T09:30Z) or a duration (7d, 12h).');
}

export function showTime(time: string | Date | null): string {
  return time ? new Date(time).toISOString().slice(0, 19).replace('T', ' ') : '';
}
