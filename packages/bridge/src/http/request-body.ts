import type { IncomingMessage } from 'node:http';
import { Readable } from 'node:stream';
import { isObject, type JsonBody, JsonLimitError, type JsonLimits, parseLazily } from '@aibridge/protocols';
import { BridgeError, clientLeft } from '../bridge-error.ts';
import type { BodyRoom } from './body-memory.ts';
import { collect, joined, TooLargeError } from './bounded.ts';
import { decoderFor, identity } from './content-encoding.ts';

const JSON_LIMITS: JsonLimits = { depth: 256, values: 2_000_000 };

export function tooLarge(limit: number): BridgeError {
  return new BridgeError(413, 'request_too_large', `The request body is larger than the limit of ${limit} bytes.`);
}

export function checkDeclaredSize(request: IncomingMessage, limit: number): void {
  if (Number(request.headers['content-length']) > limit) throw tooLarge(limit);
}

/** The decoded body. `limit` holds both before and after decoding. */
export async function readBody(request: IncomingMessage, limit: number, room: BodyRoom): Promise<Buffer> {
  const encoding = request.headers['content-encoding'];
  const decode = decoderFor(request.headers);
  if (!decode) {
    const message = `The content encoding "${encoding}" is not supported. Use gzip, deflate, br, zstd or none.`;
    throw new BridgeError(415, 'unsupported_encoding', message);
  }
  checkDeclaredSize(request, limit);
  if (request.readableDidRead)
    throw new Error('the request body was already read: mount the bridge before any body parser');

  const received = await receive(request, limit, room);
  if (decode === identity) return received;
  const counted = (size: number): void => room.need(received.length + size);
  return collect(decode(Readable.from([received]), limit), limit, counted).catch((error: unknown) => {
    if (error instanceof BridgeError) throw error;
    if (error instanceof TooLargeError) throw tooLarge(limit);
    throw new BridgeError(400, 'invalid_encoding', `The request body is not valid ${encoding} data.`);
  });
}

/** A body of a declared size is copied into place as it comes, so that it is never in memory twice. */
function receive(request: IncomingMessage, limit: number, room: BodyRoom): Promise<Buffer> {
  const declared = Number(request.headers['content-length'] ?? 0);
  room.need(declared);
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let whole: Buffer | undefined;
    let size = 0;
    const take = (chunk: Buffer): void => {
      try {
        if (size + chunk.length > limit) throw tooLarge(limit);
        room.need(size + chunk.length);
        if (chunk.length < declared) whole ??= Buffer.allocUnsafe(declared);
        if (whole) chunk.copy(whole, size);
        else chunks.push(chunk);
        size += chunk.length;
      } catch (error) {
        // The socket has to outlive a refusal, or the client would never see it.
        stop();
        reject(error);
      }
    };
    const end = (): void => {
      stop();
      resolve(whole?.subarray(0, size) ?? joined(chunks));
    };
    const closed = (): void => reject(clientLeft());
    const stop = (): unknown => request.off('data', take).off('end', end).off('close', closed);
    if (request.destroyed) closed();
    else request.on('data', take).on('end', end).on('close', closed).resume();
  });
}

export function parseBody(bytes: Buffer): JsonBody {
  let json: unknown;
  try {
    json = parseLazily(bytes, JSON_LIMITS);
  } catch (error) {
    if (error instanceof JsonLimitError)
      throw error.limit === 'depth'
        ? new BridgeError(400, 'invalid_json', `The request body is nested deeper than ${JSON_LIMITS.depth} levels.`)
        : new BridgeError(413, 'request_too_large', `The request body holds over ${JSON_LIMITS.values} JSON values.`);
    if (bytes.toString('latin1', 0, 2) === '--') throw multipartRefusal();
    // The parser's own message may quote the body, and this one is logged.
    const position = /at position \d+/.exec(String(error))?.[0];
    throw new BridgeError(400, 'invalid_json', `The request body is not valid JSON${position ? ` ${position}` : ''}.`);
  }
  if (!isObject(json)) throw new BridgeError(400, 'invalid_json', 'The request body must be a JSON object.');
  return { bytes, json };
}

/** OpenAI's SDKs send an image edit as a form, which starts with its boundary. */
function multipartRefusal(): BridgeError {
  const message =
    'The gateway takes JSON, not a multipart form. For an image edit, send "images": [{"image_url": "data:image/png;base64,..."}].';
  return new BridgeError(415, 'unsupported_media_type', message);
}
