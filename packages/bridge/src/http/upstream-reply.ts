import { asObject, asText, errorMessage, parseObject } from '@aibridge/protocols';
import { UpstreamError, type UpstreamReply } from '@aibridge/providers';
import { BridgeError, badUpstreamReply } from '../bridge-error.ts';
import { collect, TooLargeError } from './bounded.ts';
import { decoderFor } from './content-encoding.ts';
import type { WholeReply } from './downstream.ts';
import { downstreamHeaders, type Redactor } from './headers.ts';

/** Bounds everything that is kept of a reply: a pending event, tool input, thoughts, a blocking body. */
const MAX_REPLY_BYTES = 256 * 1024 * 1024;
const REDIRECTS = new Set([301, 302, 303, 307, 308]);

/** The decoded bytes of a reply. However reading ends, the call ends with it. */
export async function* replyChunks({ status, headers, body }: UpstreamReply): AsyncGenerator<Buffer> {
  const decode = decoderFor(headers);
  let size = 0;
  try {
    // A client that followed a redirect would carry its gateway key there, and go off the record.
    if (REDIRECTS.has(status)) throw badUpstreamReply(`is a redirect (${status}); check its base URL`);
    if (!decode) throw badUpstreamReply('is in an unknown content encoding');
    for await (const chunk of decode(body, MAX_REPLY_BYTES)) {
      size += chunk.length;
      if (size > MAX_REPLY_BYTES) throw new TooLargeError();
      yield chunk;
    }
  } catch (error) {
    if (error instanceof TooLargeError) throw badUpstreamReply('is too large');
    throw error instanceof BridgeError ? error : new UpstreamError(error);
  } finally {
    if (!body.readableEnded) body.on('error', () => {}).destroy();
  }
}

/** A blocking answer or an HTTP error, as the client is to get it. */
export async function readWholeReply(reply: UpstreamReply, redactor: Redactor): Promise<WholeReply> {
  const { status } = reply;
  const headers = downstreamHeaders(reply.headers, redactor);
  return {
    status,
    headers,
    body: status < 400 ? await readAll(reply) : redacted(await readErrorBody(reply), redactor),
  };
}

const readAll = (reply: UpstreamReply): Promise<Buffer> => collect(replyChunks(reply), MAX_REPLY_BYTES);

/** An error's status and retry headers are worth more to the client than the news that its body was unreadable. */
export function readErrorBody(reply: UpstreamReply): Promise<Buffer> {
  return readAll(reply).catch(() => Buffer.alloc(0));
}

export function readError(body: Buffer): { message: string; code: string | undefined } {
  // Google wraps an error in a list.
  const json = parseObject(
    body
      .toString()
      .trim()
      .replace(/^\[(.*)\]$/s, '$1'),
  );
  return { message: errorMessage(json?.error ?? json), code: asText(asObject(json?.error).code) };
}

export function redacted(bytes: Buffer, redactor: Redactor): Buffer {
  // Latin-1 maps bytes to characters one to one, so whatever is not a key comes back as it was.
  return Buffer.from(redactor.redact(bytes.toString('latin1')), 'latin1');
}
