import { asObject, type JsonObject, SseSplitter } from '@aibridge/protocols';
import type { FetchLike } from '@modelcontextprotocol/sdk/shared/transport.js';
import { AnswerTooLargeError } from '../server-fetch.ts';
import { HttpRefusal, type Incoming, readError } from './messages.ts';

const DRAIN_MS = 5000;
/** Put at the end of each stream, so that we learn of the end only after the SDK has delivered all that came before. */
const END = 'aibridge/end-of-stream';

/** What the two SDKs' transports for Streamable HTTP have in common. */
interface Transport {
  onmessage?: ((message: never) => void) | undefined;
  start(): Promise<void>;
  close(): Promise<void>;
}

export interface ExchangeOptions<Way extends Transport> {
  fetch: FetchLike;
  create(fetch: FetchLike): Way;
  /** Sends the request. It passes `onresumptiontoken` to the transport if the revision lets a stream be resumed. */
  begin(transport: Way, options: { onresumptiontoken(): void }): Promise<void>;
  /** Of the request. The stream that a GET opens has none, and no result. */
  id: number | undefined;
  hear(message: Incoming): void;
  signal: AbortSignal;
}

/** Throws for an error's status, which the SDKs would turn into words. */
export function refusing(fetch: FetchLike): FetchLike {
  return async (url, init) => {
    const response = await fetch(url, init);
    if (response.status < 400) return response;
    throw new HttpRefusal(response.status, await response.text().catch(() => ''));
  };
}

/**
 * One request of Streamable HTTP, on a transport of its own. So whatever the server sends on its stream is known to
 * belong to it, its connection is dropped when it is cancelled, and it fails when its stream breaks.
 */
export function exchange<Way extends Transport>(options: ExchangeOptions<Way>): Promise<JsonObject> {
  const { id, signal } = options;
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    let [streams, isResumable, isAnswered] = [0, false, false];
    let breakage: unknown;
    let draining: NodeJS.Timeout | undefined;

    const end = (error: unknown): void => {
      reject(error);
      signal.removeEventListener('abort', cancel);
      clearTimeout(draining);
      transport.onmessage = undefined;
      void transport.close();
    };
    const cancel = (): void => end(signal.reason);

    const transport = options.create(async (url, init) => {
      const response = await refusing(options.fetch)(url, init).catch((error: unknown) => {
        // Not the refusal itself, which would say that the request has not run.
        if (streams > 0) end(new Error('its answer broke off, and could not be resumed', { cause: error }));
        throw error;
      });
      const type = response.headers.get('content-type');
      if (response.status !== 200 || !response.body || !type?.toLowerCase().includes('text/event-stream')) {
        if (streams > 0 && response.ok) end(new Error('its answer broke off, and could not be resumed'));
        return response;
      }
      streams++;
      return new Response(ReadableStream.from(wholeEvents(response.body, (error) => (breakage = error))), response);
    });

    transport.onmessage = (message: JsonObject): void => {
      if (message.method === END) {
        const goesOn = isResumable && !isAnswered && !(breakage instanceof AnswerTooLargeError);
        if (!goesOn) end(breakage ?? new Error(`its ${id ? 'answer ended before the result' : 'stream ended'}`));
        [isResumable, breakage] = [false, undefined];
      } else if (!isAnswered && 'method' in message) {
        options.hear(message as unknown as Incoming);
      } else if (!isAnswered && id !== undefined && String(message.id) === String(id)) {
        isAnswered = true;
        settle(message, resolve, reject);
        // The stream is read to its end all the same, so that its connection can be used again.
        signal.removeEventListener('abort', cancel);
        draining = setTimeout(end, DRAIN_MS).unref();
      }
    };
    signal.addEventListener('abort', cancel);
    transport
      .start()
      .then(() => options.begin(transport, { onresumptiontoken: () => (isResumable = true) }))
      .then(
        () => streams === 0 && end(new Error('its answer holds no result')),
        (error: Error) => end(/Zod|Syntax/.test(error?.name) ? new Error('its answer is not JSON-RPC') : error),
      );
  });
}

export function settle(
  { result, error }: JsonObject,
  resolve: (result: JsonObject) => void,
  reject: (error: unknown) => void,
): void {
  if (error) reject(readError(error));
  else resolve(asObject(result));
}

async function* wholeEvents(
  body: AsyncIterable<Uint8Array>,
  onBreak: (error: unknown) => void,
): AsyncGenerator<Uint8Array> {
  const splitter = new SseSplitter();
  try {
    for await (const chunk of body) for (const { raw } of splitter.push(Buffer.from(chunk))) yield raw;
    for (const { raw } of splitter.finish()) yield raw;
  } catch (error) {
    onBreak(error);
  }
  yield Buffer.from(`data: ${JSON.stringify({ jsonrpc: '2.0', method: END })}\n\n`);
}
