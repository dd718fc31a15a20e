import type { IncomingHttpHeaders } from 'node:http';
import { type Json, list } from './turn.ts';

const MAX_THREADS = 10_000;
const CREATE_ONLY = ['system', 'tools'];

interface Held {
  /** Each key is an account of its own. */
  key: string;
  request: Json;
  isContinued: boolean;
}

export interface ThreadRefusal {
  status: number;
  message: string;
  code?: string;
}

const threadOf = (request: Json): Json => (request.thread ?? {}) as Json;

/** The conversations that the Messages API holds, each under the id of its last reply. */
export class MessageThreads {
  readonly #held = new Map<unknown, Held>();

  withHistory(request: Json): Json {
    const earlier = this.#before(request)?.request;
    if (!earlier) return request;
    const { system, tools } = earlier;
    return { ...request, system, tools, messages: [...list(earlier.messages), ...list(request.messages)] };
  }

  refusal(request: Json, headers: IncomingHttpHeaders, key: string): ThreadRefusal | undefined {
    if (!request.thread) return undefined;
    if (!headers['anthropic-beta']?.includes('message-threads-'))
      return { status: 400, message: 'thread: Extra inputs are not permitted' };
    if (threadOf(request).type === 'create') return undefined;
    const repeated = CREATE_ONLY.find((field) => field in request);
    if (repeated) return { status: 400, message: `${repeated}: not allowed when a thread is continued` };
    const held = this.#before(request);
    if (held?.key !== key) return { status: 404, message: 'no such thread', code: 'thread_not_found' };
    return held.isContinued
      ? { status: 400, message: 'this reply has been continued', code: 'thread_already_continued' }
      : undefined;
  }

  keep(wholeRequest: Json, reply: Json, key: string): void {
    if (!wholeRequest.thread) return;
    const earlier = this.#before(wholeRequest);
    if (earlier) earlier.isContinued = true;
    const messages = [...list(wholeRequest.messages), { role: 'assistant', content: reply.content }];
    this.#held.set(reply.id, { key, request: { ...wholeRequest, messages }, isContinued: false });
    if (this.#held.size > MAX_THREADS) this.#held.delete(this.#held.keys().next().value);
  }

  #before(request: Json): Held | undefined {
    return this.#held.get(threadOf(request).previous_message_id);
  }
}
