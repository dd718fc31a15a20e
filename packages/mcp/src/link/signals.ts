import { setMaxListeners } from 'node:events';

/** One that any number of calls may listen to, without Node's warning of a leak. */
export function sharedController(): AbortController {
  const controller = new AbortController();
  setMaxListeners(0, controller.signal);
  return controller;
}

/** Runs `work` with a controller of its own, which aborts when one of `signals` does. */
export async function within<Result>(
  signals: readonly AbortSignal[],
  work: (own: AbortController) => Promise<Result>,
): Promise<Result> {
  // `AbortSignal.any` of Node 20 leaks on a signal that lives long.
  const own = new AbortController();
  const follow = (): void => own.abort(signals.find(({ aborted }) => aborted)?.reason);
  for (const signal of signals) signal.addEventListener('abort', follow);
  if (signals.some(({ aborted }) => aborted)) follow();
  try {
    return await work(own);
  } finally {
    for (const signal of signals) signal.removeEventListener('abort', follow);
  }
}
