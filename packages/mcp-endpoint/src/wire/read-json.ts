import { BridgeError } from '@aibridge/bridge';
import { type BodyRoom, readBody } from '@aibridge/bridge/internal';
import { JsonLimitError, parseLazily } from '@aibridge/protocols';
import type { Clock, Timer } from '@aibridge/runtime';
import { INVALID_REQUEST, isJsonContentType, PARSE_ERROR } from '@modelcontextprotocol/server';
import { JSON_LIMITS, UPLOAD_MS } from './bounds.ts';
import { Rejection } from './failure.ts';
import type { Reply } from './reply.ts';

/** The body of a POST, within the bounds on its size, its shape and the time that it takes to come. */
export async function readJson(
  { request }: Reply,
  limit: number,
  room: BodyRoom,
  clock: Clock,
): Promise<{ body: unknown; size: number }> {
  if (!isJsonContentType(request.headers['content-type'] ?? null))
    throw new BridgeError(415, 'unsupported_media_type', 'An MCP request needs "Content-Type: application/json".');
  let timer: Timer | undefined;
  const bytes = await new Promise<Buffer>((resolve, reject) => {
    timer = clock.setTimeout(() => reject(tooSlow()), UPLOAD_MS);
    readBody(request, limit, room).then(resolve, reject);
  }).finally(() => clock.clear(timer));
  try {
    return { body: parseLazily(bytes, JSON_LIMITS), size: bytes.length };
  } catch (error) {
    if (!(error instanceof JsonLimitError))
      throw new Rejection(400, PARSE_ERROR, 'The request body is not valid JSON.');
    throw error.limit === 'depth'
      ? new Rejection(400, INVALID_REQUEST, `The request body is nested deeper than ${JSON_LIMITS.depth} levels.`)
      : new BridgeError(413, 'request_too_large', `The request body holds over ${JSON_LIMITS.values} JSON values.`);
  }
}

function tooSlow(): BridgeError {
  const message = `The request body did not arrive within ${UPLOAD_MS / 1000} seconds.`;
  return new BridgeError(408, 'request_timeout', message, { headers: { connection: 'close' } });
}
