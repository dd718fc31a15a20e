import { asObject, type JsonObject, parseObject, SseSplitter } from '@aibridge/protocols';
import { describeError } from '@aibridge/telemetry';
import type { FetchLike } from '@modelcontextprotocol/sdk/shared/transport.js';
import { ErrorCode } from '@modelcontextprotocol/sdk/types.js';
import { AnswerTooLargeError } from './server-fetch.ts';

const NOTIFICATION_TIMEOUT_MS = 5000;
const EVENT_STREAM = { 'content-type': 'text/event-stream' };

interface OpenRequest {
  id: unknown;
  controller: AbortController;
  /** Set if the server lets its answer be resumed. */
  lastEventId?: string | undefined;
}

/**
 * Ties the requests of Streamable HTTP to their connections. By itself the SDK keeps the connection of a request that
 * it has cancelled, and waits for ever on one whose stream has broken.
 */
export class OpenRequests {
  readonly #inner: FetchLike;
  readonly #open = new Map<unknown, OpenRequest>();

  constructor(inner: FetchLike) {
    this.#inner = inner;
  }

  readonly fetch: FetchLike = async (url, init = {}) => {
    if (init.method === 'GET') return this.#resume(url, init);
    const { id, method, params } = parseObject(String(init.body)) ?? {};
    if (method === 'notifications/cancelled') this.#end(asObject(params).requestId);
    if (id === undefined || method === undefined)
      return this.#inner(url, { ...init, signal: AbortSignal.timeout(NOTIFICATION_TIMEOUT_MS) });
    const request: OpenRequest = { id, controller: new AbortController() };
    this.#open.set(id, request);
    return this.#send(request, url, init);
  };

  close(): void {
    for (const id of this.#open.keys()) this.#end(id);
  }

  /** The optional stream of notifications is declined: it would hold a socket for each user of each server. */
  async #resume(url: string | URL, init: RequestInit): Promise<Response> {
    const eventId = new Headers(init.headers).get('last-event-id');
    const request = [...this.#open.values()].find(({ lastEventId }) => lastEventId === eventId);
    if (!request) return new Response(null, { status: 405 });
    const response = await this.#send(request, url, init).catch(() => undefined);
    if (response?.ok) return response;
    await response?.body?.cancel();
    return new Response(failure(request.id, 'its answer broke off, and could not be resumed'), {
      headers: EVENT_STREAM,
    });
  }

  async #send(request: OpenRequest, url: string | URL, init: RequestInit): Promise<Response> {
    try {
      const response = await this.#inner(url, { ...init, signal: request.controller.signal });
      return response.body ? new Response(ReadableStream.from(this.#watch(request, response)), response) : response;
    } catch (error) {
      this.#end(request.id);
      throw error;
    }
  }

  async *#watch(request: OpenRequest, { ok, headers, body }: Response): AsyncGenerator<Uint8Array> {
    const chunks: AsyncIterable<Uint8Array> | Uint8Array[] = body ?? [];
    const isStream = ok && headers.get('content-type')?.includes('text/event-stream');
    let isResumable = false;
    try {
      if (!isStream) return yield* chunks;
      const splitter = new SseSplitter();
      for await (const chunk of chunks) {
        for (const { raw, json } of splitter.push(Buffer.from(chunk))) {
          const eventId = /^id: ?(.+)$/m.exec(raw.toString())?.[1];
          if (eventId) [request.lastEventId, isResumable] = [eventId, true];
          yield raw;
          if (!answers(json, request.id)) continue;
          // The stream is read to its end all the same, so that its connection can be used again.
          this.#open.delete(request.id);
          setTimeout(() => request.controller.abort(), NOTIFICATION_TIMEOUT_MS).unref();
        }
      }
      if (!isResumable && this.#open.has(request.id)) yield failure(request.id, 'its answer ended before the result');
    } catch (error) {
      if (!isStream) throw error;
      isResumable &&= !(error instanceof AnswerTooLargeError);
      if (!isResumable && this.#open.has(request.id)) yield failure(request.id, describeError(error));
    } finally {
      if (!isResumable) this.#open.delete(request.id);
    }
  }

  #end(id: unknown): void {
    this.#open.get(id)?.controller.abort();
    this.#open.delete(id);
  }
}

function answers(message: JsonObject | undefined, id: unknown): boolean {
  return message !== undefined && message.id === id && !('method' in message);
}

function failure(id: unknown, message: string): Buffer {
  const error = { code: ErrorCode.ConnectionClosed, message };
  return Buffer.from(`data: ${JSON.stringify({ jsonrpc: '2.0', id, error })}\n\n`);
}
