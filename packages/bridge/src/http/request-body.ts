import type { IncomingMessage } from 'node:http';
import { Readable } from 'node:stream';
import { exceededLimit, isObject, type JsonBody, type JsonLimits } from '@aibridge/protocols';
import { BridgeError, clientLeft } from '../bridge-error.ts';
import { collect, TooLargeError } from './bounded.ts';
import { decoderFor, identity } from './content-encoding.ts';

const JSON_LIMITS: JsonLimits = { depth: 256, values: 2_000_000 };

export function tooLarge(limit: number): BridgeError {
  return new BridgeError(413, 'request_too_large', `The request body is larger than the limit of ${limit} bytes.`);
}

export function checkDeclaredSize(request: IncomingMessage, limit: number): void {
  if (Number(request.headers['content-length']) > limit) throw tooLarge(limit);
}

/** The decoded body. `limit` holds both before and after decoding. */
export async function readBody(request: IncomingMessage, limit: number): Promise<Buffer> {
  const encoding = request.headers['content-encoding'];
  const decode = decoderFor(request.headers);
  if (!decode) {
    const message = `The content encoding "${encoding}" is not supported. Use gzip, deflate, br, zstd or none.`;
    throw new BridgeError(415, 'unsupported_encoding', message);
  }
  checkDeclaredSize(request, limit);
  if (request.readableDidRead)
    throw new Error('the request body was already read: mount the bridge before any body parser');

  // The socket has to outlive a refusal, or the client would never see it.
  const received = await collect(request.iterator({ destroyOnReturn: false }), limit).catch((error: unknown) => {
    throw error instanceof TooLargeError ? tooLarge(limit) : clientLeft();
  });
  if (decode === identity) return received;
  return collect(decode(Readable.from([received]), limit), limit).catch((error: unknown) => {
    if (error instanceof TooLargeError) throw tooLarge(limit);
    throw new BridgeError(400, 'invalid_encoding', `The request body is not valid ${encoding} data.`);
  });
}

export function parseBody(bytes: Buffer): JsonBody {
  switch (exceededLimit(bytes, JSON_LIMITS)) {
    case 'depth':
      throw new BridgeError(400, 'invalid_json', `The request body is nested deeper than ${JSON_LIMITS.depth} levels.`);
    case 'values':
      throw new BridgeError(413, 'request_too_large', `The request body holds over ${JSON_LIMITS.values} JSON values.`);
  }
  let json: unknown;
  try {
    json = JSON.parse(bytes.toString());
  } catch (error) {
    // The parser's own message may quote the body, and this one is logged.
    const position = /at position \d+/.exec(String(error))?.[0];
    throw new BridgeError(400, 'invalid_json', `The request body is not valid JSON${position ? ` ${position}` : ''}.`);
  }
  if (!isObject(json)) throw new BridgeError(400, 'invalid_json', 'The request body must be a JSON object.');
  return { bytes, json };
}
