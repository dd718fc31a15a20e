import type { IncomingMessage, ServerResponse } from 'node:http';
import { Downstream } from '@aibridge/bridge/internal';
import { type JsonObject, type SseEvent, stringifyExact } from '@aibridge/protocols';
import type { Clock, Timer } from '@aibridge/runtime';
import { MAX_BACKLOG_BYTES, PATIENCE_MS } from './bounds.ts';
import type { Failure } from './failure.ts';
import type { RequestId } from './protocol.ts';

const versioned = (message: JsonObject): JsonObject => ({ jsonrpc: '2.0', ...message });
const eventOf = (message: JsonObject): SseEvent => {
  const data = stringifyExact(versioned(message));
  return { raw: Buffer.from(`event: message\ndata: ${data}\n\n`), name: 'message', data, json: message };
};

/**
 * The answer to one HTTP request. It is plain JSON unless something has to be sent before the end, so a refusal keeps
 * its status for as long as that can be.
 */
export class Reply extends Downstream {
  /** Of the one request that it answers, once that is known. */
  id: RequestId | null = null;
  readonly canStream: boolean;
  readonly #mustStream: boolean;
  readonly #keepAliveMs: number;
  readonly #clock: Clock;
  #silence: Timer | undefined;

  constructor(request: IncomingMessage, response: ServerResponse, keepAliveMs: number, clock: Clock) {
    super(request, response, PATIENCE_MS);
    const { accept = '*/*' } = request.headers;
    this.canStream = /text\/event-stream|(text|\*)\/\*/i.test(accept);
    this.#mustStream = this.canStream && !/application\/json|(application|\*)\/\*/i.test(accept);
    this.#keepAliveMs = keepAliveMs;
    this.#clock = clock;
    response.setHeader('cache-control', 'no-store, no-transform').setHeader('x-content-type-options', 'nosniff');
  }

  get #isOver(): boolean {
    return this.response.writableEnded || this.response.destroyed;
  }

  /** Turns into a stream if the answer is long in coming, since only a stream can be kept alive. */
  keepAlive(): void {
    if (this.canStream && this.#keepAliveMs > 0)
      this.#silence ??= this.#clock.setTimeout(() => this.stream(), this.#keepAliveMs);
  }

  stream(): void {
    if (this.streaming || this.#isOver) return;
    this.startStream(200, {}, this.#keepAliveMs);
    // Some proxies hold the headers back until a first byte of the body.
    this.response.write(': open\n\n');
  }

  /** Sends a message ahead of the answer. Returns false, and drops it, if the client has no stream or is not reading it. */
  tell(message: JsonObject): boolean {
    if (!this.canStream || this.#isOver || this.response.writableLength > MAX_BACKLOG_BYTES) return false;
    this.stream();
    this.response.write(eventOf(message).raw);
    return true;
  }

  /** Ends with the answer to one request, or with those to a batch. */
  finish(answer: JsonObject | JsonObject[], status = 200, headers: Failure['headers'] = {}): void {
    this.#clock.clear(this.#silence);
    if (this.#isOver) return;
    const answers = [answer].flat();
    if (status === 200 && (this.#mustStream || answers.length === 0)) this.stream();
    const whole = (): Buffer =>
      Buffer.from(stringifyExact(Array.isArray(answer) ? answers.map(versioned) : versioned(answer)));
    if (this.streaming) this.endStream(answers.map(eventOf));
    else this.send({ status, headers: { ...headers, 'content-type': 'application/json' }, body: whole() });
  }

  fail({ status, headers, error }: Failure): void {
    this.finish(this.streaming && this.id === null ? [] : { id: this.id, error }, status, headers);
  }

  /** For what has no answer. */
  accept(status = 202): void {
    this.send({ status, headers: {}, body: Buffer.alloc(0) });
  }
}
