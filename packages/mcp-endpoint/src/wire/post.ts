import { BridgeError } from '@aibridge/bridge';
import type { BodyRoom } from '@aibridge/bridge/internal';
import { asObject, type JsonObject } from '@aibridge/protocols';
import { classifyInboundRequest, INVALID_REQUEST } from '@modelcontextprotocol/server';
import { MAX_BATCH, MAX_BODY_BYTES, SMALL_BODY_BYTES } from './bounds.ts';
import { type Exchange, headerOf } from './exchange.ts';
import { Rejection } from './failure.ts';
import { serveNew } from './new-generation.ts';
import { serveOld } from './old-generation.ts';
import { CALLS } from './protocol.ts';
import { readJson } from './read-json.ts';

/**
 * Each message that is not a call is taken from the allowance. So is a large body, until it has been served: the limits
 * of calls come too late to spare the reading of it.
 */
export async function servePost(exchange: Exchange, bounds: { maxBodyBytes: number; room: BodyRoom }): Promise<void> {
  const { reply, allowance, clock } = exchange;
  const { userId } = exchange.caller.holder;
  const { headers } = reply.request;
  const isSmall = Number(headers['content-length']) <= SMALL_BODY_BYTES && !headers['content-encoding'];
  if (!isSmall) allowance.take(userId);
  const { body, size } = await readJson(reply, Math.min(bounds.maxBodyBytes, MAX_BODY_BYTES), bounds.room, clock);
  const messages = Array.isArray(body) ? body : [body];
  if (messages.length > MAX_BATCH)
    throw new Rejection(400, INVALID_REQUEST, `A batch can hold ${MAX_BATCH} messages at most.`);
  const { id, method } = asObject(body);
  if (typeof method === 'string' && (typeof id === 'string' || typeof id === 'number')) reply.id = id;
  allowance.take(userId, messages.filter((one) => !CALLS.includes(asObject(one).method as string)).length);
  if (method === 'subscriptions/listen') {
    const message = `A request to listen can have ${SMALL_BODY_BYTES} bytes at most.`;
    if (size > SMALL_BODY_BYTES) throw new BridgeError(413, 'request_too_large', message);
    // It may stay for days, and the number of its kind is bounded.
    bounds.room.release();
  }
  await dispatch(exchange, body);
  if (!isSmall) allowance.giveBack(userId);
}

/** The SDK tells the generations apart, and checks the shape of the messages. It never sees a result. */
async function dispatch(exchange: Exchange, body: unknown): Promise<void> {
  const protocolVersionHeader = headerOf(exchange, 'mcp-protocol-version');
  const mcpMethodHeader = headerOf(exchange, 'mcp-method');
  const route = classifyInboundRequest({
    httpMethod: 'POST',
    body,
    ...(protocolVersionHeader !== undefined && { protocolVersionHeader }),
    ...(mcpMethodHeader !== undefined && { mcpMethodHeader }),
  });
  if (route.kind === 'reject') throw new Rejection(route.httpStatus, route.code, route.message, route.data);
  if (route.kind === 'legacy') return serveOld(exchange, body as JsonObject | JsonObject[]);
  return route.messageKind === 'request' ? serveNew(exchange, route.message) : exchange.reply.accept();
}
