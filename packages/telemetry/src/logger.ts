import { type DestinationStream, type Logger, pino } from 'pino';
import { gathered } from './gathered.ts';

export type { Logger };

export interface LogSettings {
  logLevel: string;
  logFormat: 'auto' | 'json' | 'text';
}

export async function createLogger({ logLevel, logFormat }: LogSettings): Promise<Logger> {
  const asText = logFormat === 'text' || (logFormat === 'auto' && process.stderr.isTTY);
  const destination = asText ? await readable() : gathered(process.stderr);
  return pino(
    {
      level: logLevel,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
      serializers: { cause: describeError },
    },
    destination,
  );
}

async function readable(): Promise<DestinationStream> {
  const { build } = await import('pino-pretty');
  return build({
    destination: process.stderr,
    colorize: process.stderr.isTTY && process.stderr.hasColors(),
    singleLine: true,
    ignore: 'pid,hostname',
    translateTime: 'SYS:HH:MM:ss',
  });
}

/**
 * An error and its causes as one line. Errors are logged under `cause` in this form and never whole, because drivers
 * attach their input to them: a Redis command with its password or its prompts, a row that Postgres refused.
 */
export function describeError(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const inner = error instanceof AggregateError ? error.errors[0] : error.cause;
  return [error.message, inner === undefined ? '' : describeError(inner)].filter(Boolean).join(': ');
}
