import { randomUUID } from 'node:crypto';
import { BridgeError } from '@aibridge/bridge';
import { type Asker, INTERNAL_ERROR, INVALID_PARAMS, type Question, RESOURCE_NOT_FOUND, RpcError } from '@aibridge/mcp';
import { asArray, asObject, asText, isObject, type JsonObject } from '@aibridge/protocols';
import type { Visit } from '../service.ts';
import { type Exchange, reportsFor } from './exchange.ts';
import { CALLS, paramsToPass, type RpcRequest } from './protocol.ts';
import type { Reply } from './reply.ts';
import type { Session } from './session.ts';

/** Resolves to nothing if the client has cancelled it, for then it expects no answer. */
export async function callOld(
  exchange: Exchange,
  visit: Visit,
  session: Session | undefined,
  request: RpcRequest,
  level: string | undefined,
): Promise<JsonObject | undefined> {
  const { reply, service } = exchange;
  const { id, method } = request;
  const [stop, done] = [new AbortController(), new AbortController()];
  const cancelled = new BridgeError(499, 'client_left', 'The client cancelled the call.');
  reply.signal.throwIfAborted();
  const onLeft = (): void => stop.abort(reply.signal.reason);
  reply.signal.addEventListener('abort', onLeft);
  if (CALLS.includes(method)) void session?.listen(['call', id], () => stop.abort(cancelled), done.signal);
  const asker: Asker = { signal: stop.signal, ...reportsFor(reply, request, level) };
  if (session && reply.canStream) {
    asker.capabilities = session.introduction.capabilities;
    asker.ask = (question, signal) => ask(reply, session, question, signal);
  }
  // In these revisions the gateway does the rounds of questions itself, so their state is not the client's to give.
  const { requestState: _state, inputResponses: _responses, ...params } = paramsToPass(request.params);
  reply.keepAlive();
  try {
    const result = await service.answer({ ...visit, method, params, asker });
    return stop.signal.reason === cancelled ? undefined : inOldForm(method, result);
  } catch (cause) {
    if (stop.signal.reason === cancelled) return undefined;
    const isMissing = cause instanceof RpcError && cause.code === INVALID_PARAMS && asObject(cause.data).uri;
    throw isMissing && method === 'resources/read'
      ? new RpcError(RESOURCE_NOT_FOUND, cause.message, cause.data)
      : cause;
  } finally {
    reply.signal.removeEventListener('abort', onLeft);
    done.abort();
  }
}

/** The question goes down the call's stream, and its answer comes in a request of its own, to any replica. */
async function ask(reply: Reply, session: Session, question: Question, signal: AbortSignal): Promise<JsonObject> {
  const id = randomUUID();
  let settle = (_answer?: JsonObject): void => {};
  const settled = new Promise<JsonObject | undefined>((resolve) => {
    settle = resolve;
  });
  const done = new AbortController();
  await session.listen(['question', id], settle, done.signal);
  const withdraw = (): void => settle();
  for (const one of [signal, reply.signal]) one.addEventListener('abort', withdraw);
  try {
    for (const one of [signal, reply.signal]) one.throwIfAborted();
    if (!reply.tell({ id, method: question.method, params: question.params }))
      throw new RpcError(INTERNAL_ERROR, 'The client is not reading its stream, so it cannot be asked.');
    const answer = await settled;
    if (!answer) {
      reply.tell({ method: 'notifications/cancelled', params: { requestId: id } });
      throw signal.reason ?? reply.signal.reason;
    }
    if (isObject(answer.result)) return answer.result;
    const { code, message, data } = asObject(answer.error);
    throw new RpcError(Number(code), asText(message) ?? 'The client refused the question.', data);
  } finally {
    for (const one of [signal, reply.signal]) one.removeEventListener('abort', withdraw);
    done.abort();
  }
}

/** Structured output had to be an object, and a client of that time refuses the whole result for any other value. */
function inOldForm(method: string, result: JsonObject): JsonObject {
  const { structuredContent: value } = result;
  if (method !== 'tools/call' || value === undefined || isObject(value)) return result;
  const content = asArray(result.content);
  const hasText = content.some((part) => asObject(part).type === 'text');
  const withText = hasText ? content : [...content, { type: 'text', text: JSON.stringify(value) }];
  return { ...result, content: withText, structuredContent: { result: value } };
}
