import { type Json, list } from './turn.ts';

/** The items that the Responses API holds under the id of a response or of a conversation. */
export type Threads = Map<unknown, Json[]>;

const MAX_THREADS = 10_000;

export function withHistory(threads: Threads, request: Json): Json {
  const earlier = threads.get(request.previous_response_id ?? request.conversation) ?? [];
  const input = typeof request.input === 'string' ? [{ role: 'user', content: request.input }] : list(request.input);
  return { ...request, input: [...earlier, ...input] };
}

export function keepThread(threads: Threads, wholeRequest: Json, response: Json): void {
  if (wholeRequest.store === false) return;
  threads.set(wholeRequest.conversation ?? response.id, [...list(wholeRequest.input), ...list(response.output)]);
  if (threads.size > MAX_THREADS) threads.delete(threads.keys().next().value);
}
