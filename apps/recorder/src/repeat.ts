import { type Clock, pause } from '@aibridge/runtime';
import type { Logger } from '@aibridge/telemetry';

/** What a recorder's periodic tasks run on. */
export interface Schedule {
  clock: Clock;
  stopping: AbortSignal;
  logger: Logger;
}

/** Runs `work` now and then every `intervalMs`, until `stopping`. A failure waits for the next turn. */
export async function repeat(
  { clock, stopping, logger }: Schedule,
  intervalMs: number,
  work: () => Promise<void>,
): Promise<void> {
  while (!stopping.aborted) {
    await work().catch((cause: unknown) => logger.debug({ cause }, 'a periodic task of the recorder failed'));
    await pause(clock, intervalMs, stopping);
  }
}
