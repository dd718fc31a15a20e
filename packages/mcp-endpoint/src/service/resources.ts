import { INVALID_PARAMS, RESOURCE_NOT_FOUND, RpcError } from '@aibridge/mcp';
import { asObject, type JsonObject } from '@aibridge/protocols';
import type { Call } from '../service.ts';
import { forward, refuse, requiredText } from './forward.ts';
import { locate, qualified } from './resource-map.ts';
import { isOwner, type Scope } from './scope.ts';

export async function readResource(scope: Scope, call: Call): Promise<JsonObject> {
  const asked = requiredText(call.params, 'uri');
  const { server, uri, way } = await locate(scope, asked);
  if (!isOwner(way)) return refuse(scope, call, { server, name: uri }, way, { uri: asked });

  const result = await forward(scope, call, way, uri, { uri }).catch((error: unknown) => {
    const isMissing =
      error instanceof RpcError &&
      (error.code === RESOURCE_NOT_FOUND || (error.code === INVALID_PARAMS && asObject(error.data).uri === uri));
    throw isMissing ? new RpcError(INVALID_PARAMS, error.message, { ...asObject(error.data), uri: asked }) : error;
  });
  if (uri === asked || !Array.isArray(result.contents)) return result;
  const contents = result.contents.map((one) => asObject(one));
  return {
    ...result,
    contents: contents.map((one) => ({ ...one, uri: qualified(way.server, String(one.uri ?? uri)) })),
  };
}
