import type { Refusal, Respelling } from './agent.ts';

/** A budget that is only held for other requests is a 403, on which agents give up. They wait on a 429. */
export function waitIfPassing({ status, isPassing }: Refusal): Respelling | undefined {
  return status === 403 && isPassing ? { status: 429 } : undefined;
}
