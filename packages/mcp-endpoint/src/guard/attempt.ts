import { BridgeError } from '@aibridge/bridge';
import { noAnswerWithin } from '@aibridge/bridge/internal';
import type { Asker } from '@aibridge/mcp';
import type { JsonObject } from '@aibridge/protocols';
import { type Clock, untilAborted } from '@aibridge/runtime';
import type { Call } from '../service.ts';
import { Interruption } from './ending.ts';
import { TimeLimit } from './time-limit.ts';

/** For all of one call's questions together, so that a server cannot hold a call by asking again and again. */
export const MAX_ASKING_MS = 15 * 60_000;

export interface Bounds {
  clock: Clock;
  timeoutMs: number;
  /** Aborts when a shutdown can wait no longer. */
  shutdown: AbortSignal;
}

/** Runs `work` within the limits on time. Rejects as it does, or with an `Interruption` whether or not it has stopped. */
export async function attempt(
  { method, asker }: Call,
  work: (asker: Asker) => Promise<JsonObject>,
  { clock, timeoutMs, shutdown }: Bounds,
): Promise<JsonObject> {
  const stop = new AbortController();
  const working = new TimeLimit(clock, timeoutMs, () => stop.abort(timedOut(method, timeoutMs)));
  const asking = new TimeLimit(clock, MAX_ASKING_MS, () => stop.abort(unanswered()));
  let [questions, isOver] = [0, false];
  function countQuestions(change: number): void {
    questions += change;
    working.set(!isOver && questions === 0);
    asking.set(!isOver && questions > 0);
  }
  const { ask } = asker;
  const bounded: Asker = {
    ...asker,
    signal: stop.signal,
    ask:
      ask &&
      (async (question, signal) => {
        const either = AbortSignal.any([signal, stop.signal]);
        either.throwIfAborted();
        countQuestions(1);
        try {
          return await untilAborted(ask.call(asker, question, either), either);
        } finally {
          countQuestions(-1);
        }
      }),
  };

  const signals = [shutdown, asker.signal];
  const interrupt = (): void =>
    stop.abort(shutdown.aborted || isShutdown(asker.signal.reason) ? cutOff() : cancelled(asker.signal.reason));
  if (signals.some(({ aborted }) => aborted)) interrupt();
  for (const signal of signals) signal.addEventListener('abort', interrupt);
  countQuestions(0);
  try {
    stop.signal.throwIfAborted();
    return await untilAborted(work(bounded), stop.signal);
  } catch (error) {
    throw stop.signal.reason ?? error;
  } finally {
    for (const signal of signals) signal.removeEventListener('abort', interrupt);
    isOver = true;
    countQuestions(0);
  }
}

const isShutdown = (reason: unknown): boolean => reason instanceof BridgeError && reason.code === 'shutting_down';

function timedOut(method: string, timeoutMs: number): Interruption {
  return new Interruption(
    'timeout',
    method === 'tools/call' ? noAnswerWithin(timeoutMs) : `The MCP server did not answer within ${timeoutMs / 1000} s.`,
  );
}

function unanswered(): Interruption {
  const minutes = MAX_ASKING_MS / 60_000;
  return new Interruption(
    'unanswered',
    `The call was ended after ${minutes} minutes of waiting for the user's answers.`,
  );
}

function cutOff(): Interruption {
  return new Interruption('shutdown', 'The gateway shut down before the server answered. It may still have acted.');
}

function cancelled(reason: unknown): Interruption {
  return reason instanceof Interruption ? reason : new Interruption('cancelled', 'The client cancelled the call.');
}
