import { BridgeError } from '@aibridge/bridge';
import { INVALID_PARAMS, LOG_LEVELS, RpcError } from '@aibridge/mcp';
import { asObject, type JsonObject } from '@aibridge/protocols';
import { withDeadline } from '@aibridge/runtime';
import { INVALID_REQUEST } from '@modelcontextprotocol/server';
import type { Visit } from '../service.ts';
import { type Exchange, headerOf } from './exchange.ts';
import { failureOf, noSuchMethod, Rejection } from './failure.ts';
import { checkUris } from './listeners.ts';
import { callOld } from './old-call.ts';
import {
  FIRST_REVISION,
  NEW_REVISIONS,
  NEWEST_OLD_REVISION,
  OLD_REVISIONS,
  type RpcRequest,
  readCapabilities,
  readClientInfo,
  SERVER_INFO,
  SERVICE_METHODS,
} from './protocol.ts';
import { newSessionId, noSuchSession, Session, type Wishes } from './session.ts';
import { endStream, serveStream, subscribe } from './session-stream.ts';

const REFUSAL_MS = 250;

/** A request of the revisions that start with `initialize`. It need not name a session. */
interface OldExchange extends Exchange {
  visit: Visit;
  session: Session | undefined;
  wishes: Wishes | undefined;
}

const isRequest = (message: JsonObject): message is JsonObject & RpcRequest => 'method' in message && 'id' in message;

/** A POST, whose messages are known to be JSON-RPC. */
export async function serveOld(given: Exchange, body: JsonObject | JsonObject[]): Promise<void> {
  const { reply } = given;
  if (!Array.isArray(body) && isRequest(body) && body.method === 'initialize')
    return reply.finish({ id: body.id, result: await initialize(given, asObject(body.params)) });
  const exchange = await withSession(given);
  if (Array.isArray(body)) return serveBatch(exchange, body);
  if (!isRequest(body)) {
    const passing = hear(exchange, body);
    if (passing && body.method === undefined) await unlessRefused(passing, exchange);
    return reply.accept();
  }
  const result = await resultOf(exchange, body);
  reply.finish(result ? { id: body.id, result } : []);
}

export async function serveGet(given: Exchange): Promise<void> {
  const exchange = await withSession(given);
  // A client of the transport before Streamable HTTP starts so, and would wait for ever for its first event.
  if (exchange.means && !exchange.session && !headerOf(exchange, 'mcp-protocol-version')) {
    const message = 'This is Streamable HTTP, which starts with a POST. Set the transport to "http" and not "sse".';
    throw new BridgeError(405, 'method_not_allowed', message, { headers: { allow: 'POST' } });
  }
  await serveStream(exchange, exchange.visit, exchange.session);
}

export async function serveDelete(given: Exchange): Promise<void> {
  const { session, wishes, reply } = await withSession(given);
  if (!session)
    throw new BridgeError(400, 'invalid_request', 'To end a session, name it in the header Mcp-Session-Id.');
  await session.end();
  endStream(session, wishes?.stream);
  reply.accept(200);
}

async function initialize(exchange: Exchange, params: JsonObject): Promise<JsonObject> {
  const { reply, service, caller, serverId } = exchange;
  if (typeof params.protocolVersion !== 'string')
    throw new RpcError(INVALID_PARAMS, 'initialize needs params.protocolVersion.');
  const revision = OLD_REVISIONS.find((known) => known === params.protocolVersion) ?? NEWEST_OLD_REVISION;
  const about = { ...readClientInfo(params.clientInfo), revision };
  const client = { ...about, sessionId: undefined, headers: reply.request.headers };
  const description = await service.describe({ caller, serverId, client });
  const sessionId = newSessionId(exchange, { ...about, capabilities: readCapabilities(params.capabilities) });
  if (sessionId) reply.response.setHeader('mcp-session-id', sessionId);
  return { protocolVersion: revision, serverInfo: SERVER_INFO, ...description };
}

async function withSession(exchange: Exchange): Promise<OldExchange> {
  const { caller, serverId, reply } = exchange;
  const named = headerOf(exchange, 'mcp-protocol-version');
  if (named !== undefined && !OLD_REVISIONS.includes(named)) {
    const known = [...NEW_REVISIONS, ...OLD_REVISIONS].join(', ');
    const message = `Unsupported protocol version ${JSON.stringify(named.slice(0, 100))}. The gateway speaks ${known}.`;
    throw new Rejection(400, INVALID_REQUEST, message);
  }
  const session = Session.of(exchange);
  const wishes = await session?.wishes();
  if (wishes?.hasEnded) throw noSuchSession();
  const { name, version, revision = named ?? FIRST_REVISION } = session?.introduction ?? {};
  const client = { name, version, revision, sessionId: session?.id, headers: reply.request.headers };
  return { ...exchange, session, wishes, visit: { caller, serverId, client } };
}

/** Its requests run side by side, and each fails alone. */
async function serveBatch(exchange: OldExchange, messages: JsonObject[]): Promise<void> {
  const { reply, visit } = exchange;
  const refusal = (why: string): Rejection => new Rejection(400, INVALID_REQUEST, why);
  if (visit.client.revision !== FIRST_REVISION) throw refusal(`Only the revision ${FIRST_REVISION} has batches.`);
  if (messages.some(({ method }) => method === 'initialize')) throw refusal('initialize cannot be part of a batch.');
  for (const message of messages) if (!isRequest(message)) void hear(exchange, message);
  const answers = await Promise.all(
    messages.map(async (message): Promise<JsonObject[]> => {
      if (!isRequest(message)) return [];
      try {
        const result = await resultOf(exchange, message);
        return result ? [{ id: message.id, result }] : [];
      } catch (cause) {
        exchange.report(cause);
        return [{ id: message.id, error: failureOf(cause).error }];
      }
    }),
  );
  if (messages.some(isRequest)) reply.finish(answers.flat());
  else reply.accept();
}

/** A notification or an answer. Without a session, a request's id could be that of any of the user's clients. */
function hear(
  { session, allowance, caller }: OldExchange,
  { id, method, params, result, error }: JsonObject,
): Promise<boolean> | undefined {
  if (method !== undefined && method !== 'notifications/cancelled') return undefined;
  const sent = method
    ? session?.send(['call', asObject(params).requestId], {})
    : session?.send(['question', id], { result, error });
  void sent?.then((isPartOfCall) => isPartOfCall && allowance.giveBack(caller.holder.userId));
  return sent;
}

/** An answer that can go nowhere fails at once. One that no call waits for takes seconds to, and is simply accepted. */
async function unlessRefused(passing: Promise<boolean>, { clock }: Exchange): Promise<void> {
  if (await withDeadline(passing, REFUSAL_MS, clock).catch(() => true)) return;
  const message = 'The gateway cannot pass this answer to the replica that has its call: its stores are down or busy.';
  throw new BridgeError(503, 'database_unavailable', message, { headers: { 'retry-after': '1' } });
}

async function resultOf(exchange: OldExchange, request: RpcRequest): Promise<JsonObject | undefined> {
  const { visit, session, wishes, service } = exchange;
  const { method, params = {} } = request;
  if (SERVICE_METHODS.includes(method)) return callOld(exchange, visit, session, request, wishes?.level);
  if (method === 'logging/setLevel') {
    const level = LOG_LEVELS.find((known) => known === params.level);
    if (!level) throw new RpcError(INVALID_PARAMS, `params.level has to be one of ${LOG_LEVELS.join(', ')}.`);
    await session?.setLevel(level);
  } else if (method === 'resources/subscribe' || method === 'resources/unsubscribe') {
    const { capabilities } = await service.describe(visit);
    if (!asObject(capabilities.resources).subscribe) throw noSuchMethod(method);
    if (!session) throw new RpcError(INVALID_REQUEST, 'A subscription needs the Mcp-Session-Id that initialize gives.');
    const [uri = ''] = checkUris([params.uri]);
    const isWatched = method === 'resources/subscribe';
    if (isWatched) checkUris([...new Set(wishes?.uris).add(uri)]);
    await subscribe(exchange, session, uri, isWatched);
  } else if (method !== 'ping') throw noSuchMethod(method);
  return {};
}
