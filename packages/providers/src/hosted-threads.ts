import { asObject, messagesDialect } from '@aibridge/protocols';
import { jsonReply } from './base-provider.ts';
import type { UpstreamReply } from './provider.ts';

export const THREADS_BETA = 'message-threads-';

const UNSUPPORTED = {
  status: 400,
  code: 'thread_unsupported_request',
  message: 'This provider has no message threads. Send the whole conversation without "thread".',
};
const NOT_FOUND = {
  status: 404,
  code: 'thread_not_found',
  message: 'The fallback provider does not hold this thread. Send the whole conversation to create a new thread.',
};

/**
 * The clouds hold no threads, and a client that asks one for a thread is told to do without. A fallback only stands in
 * for a while, so it serves a request that has its whole history, and has the client send that again at the next turn.
 */
export function threadRefusal(thread: unknown, isFallback: boolean): UpstreamReply | undefined {
  if (!thread || (isFallback && asObject(thread).type === 'create')) return undefined;
  const error = isFallback ? NOT_FOUND : UNSUPPORTED;
  return jsonReply(error.status, messagesDialect.errorBody(error));
}
