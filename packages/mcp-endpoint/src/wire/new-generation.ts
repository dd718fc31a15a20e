import { INVALID_PARAMS, METHOD_NOT_FOUND, RpcError } from '@aibridge/mcp';
import { asObject, isObject, type JsonObject } from '@aibridge/protocols';
import {
  CLIENT_CAPABILITIES_META_KEY,
  CLIENT_INFO_META_KEY,
  LOG_LEVEL_META_KEY,
  PROTOCOL_VERSION_META_KEY,
  ProtocolErrorCode,
  SERVER_INFO_META_KEY,
  SUBSCRIPTION_ID_META_KEY,
  UnsupportedProtocolVersionError,
} from '@modelcontextprotocol/server';
import type { Visit } from '../service.ts';
import { type Exchange, reportsFor } from './exchange.ts';
import { noSuchMethod, Rejection } from './failure.ts';
import { changingLists, checkUris, tellChange } from './listeners.ts';
import { checkHeaders, checkParamHeaders } from './new-headers.ts';
import {
  LIST_METHODS,
  NEW_REVISIONS,
  paramsToPass,
  type RpcRequest,
  readCapabilities,
  readClientInfo,
  SERVER_INFO,
  SERVICE_METHODS,
} from './protocol.ts';

const CACHEABLE = [...LIST_METHODS, 'resources/read', 'server/discover'];
const STATUS_OF_CODE = new Map<number, number>([
  [METHOD_NOT_FOUND, 404],
  [ProtocolErrorCode.MissingRequiredClientCapability, 400],
]);

/** A request of the revisions in which each one stands alone. Closing its connection cancels it. */
export async function serveNew(exchange: Exchange, request: RpcRequest): Promise<void> {
  const { reply, caller, serverId } = exchange;
  const meta = asObject(request.params?._meta);
  const revision = String(meta[PROTOCOL_VERSION_META_KEY]).slice(0, 100);
  if (!NEW_REVISIONS.includes(revision)) {
    const { code, message, data } = new UnsupportedProtocolVersionError({
      supported: NEW_REVISIONS,
      requested: revision,
    });
    throw new Rejection(400, code, message, data);
  }
  checkHeaders(exchange, request);
  const { headers } = reply.request;
  const client = { ...readClientInfo(meta[CLIENT_INFO_META_KEY]), revision, sessionId: undefined, headers };
  const result = await resultOf(exchange, { caller, serverId, client }, request).catch((cause: unknown) => {
    const status = cause instanceof RpcError && STATUS_OF_CODE.get(cause.code);
    throw status ? new Rejection(status, cause.code, cause.message, cause.data) : cause;
  });
  reply.finish({ id: request.id, result: stamped(request.method, result) });
}

async function resultOf(exchange: Exchange, visit: Visit, request: RpcRequest): Promise<JsonObject> {
  const { service, reply } = exchange;
  const { method, params } = request;
  if (method === 'server/discover') return { supportedVersions: NEW_REVISIONS, ...(await service.describe(visit)) };
  if (method === 'subscriptions/listen') return listen(exchange, visit, request);
  if (!SERVICE_METHODS.includes(method)) throw noSuchMethod(method);
  const meta = asObject(params?._meta);
  const asker = {
    signal: reply.signal,
    capabilities: readCapabilities(meta[CLIENT_CAPABILITIES_META_KEY]),
    takesInputRequired: true,
    ...reportsFor(reply, request, meta[LOG_LEVEL_META_KEY]),
  };
  const checkAgainst = (definition: JsonObject): void => checkParamHeaders(exchange, request, definition);
  reply.keepAlive();
  return service.answer({ ...visit, method, params: paramsToPass(params), asker, checkAgainst });
}

/** What a caller gets depends on who they are, and a rule can change at any time, so nothing may be kept or shared. */
function stamped(method: string, result: JsonObject): JsonObject {
  const { resultType = 'complete' } = result;
  const caching = resultType === 'complete' && CACHEABLE.includes(method) && { ttlMs: 0, cacheScope: 'private' };
  const _meta = { ...asObject(result._meta), [SERVER_INFO_META_KEY]: SERVER_INFO };
  return { ...result, ...caching, resultType, _meta };
}

async function listen(exchange: Exchange, visit: Visit, { id, params }: RpcRequest): Promise<JsonObject> {
  const { reply, service, listeners, caller, renew } = exchange;
  const wanted = params?.notifications;
  const { resourceSubscriptions = [] } = asObject(wanted);
  if (!isObject(wanted) || !Array.isArray(resourceSubscriptions))
    throw new RpcError(INVALID_PARAMS, 'params.notifications has to say what to listen for.');
  const asked = [...new Set(checkUris(resourceSubscriptions))];
  const { capabilities } = await service.describe(visit);
  const lists = changingLists(capabilities).filter((list) => wanted[`${list}ListChanged`] === true);
  const uris = asObject(capabilities.resources).subscribe ? asked : [];

  const tag = { [SUBSCRIPTION_ID_META_KEY]: id };
  let isAcknowledged = false;
  const send = (method: string, told: JsonObject): void =>
    tellChange(reply, method, { ...told, _meta: { ...asObject(told._meta), ...tag } });
  function onReady(): void {
    if (isAcknowledged) return;
    isAcknowledged = true;
    const notifications = {
      ...Object.fromEntries(lists.map((list) => [`${list}ListChanged`, true])),
      ...(uris.length > 0 && { resourceSubscriptions: uris }),
    };
    send('notifications/subscriptions/acknowledged', { notifications });
  }
  function tell(method: string, told: JsonObject): void {
    onReady();
    send(method, told);
  }
  await listeners.hold(caller.holder.userId, reply, async ({ signal }) => {
    if (lists.length + uris.length > 0) await service.watch(visit, { lists, uris }, { renew, onReady, tell }, signal);
    onReady();
  });
  return { _meta: tag };
}
