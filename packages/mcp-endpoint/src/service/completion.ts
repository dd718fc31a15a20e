import { METHOD_NOT_FOUND, RpcError } from '@aibridge/mcp';
import { asObject, type JsonObject } from '@aibridge/protocols';
import type { Call } from '../service.ts';
import { denialError, forward, requiredText } from './forward.ts';
import { findPrompt } from './prompts.ts';
import { locate } from './resource-map.ts';
import { isOwner, type Scope } from './scope.ts';

/** `/mcp` declares completion for all servers, so one that has none suggests nothing. */
export async function complete(scope: Scope, call: Call): Promise<JsonObject> {
  const ref = asObject(call.params.ref);
  const field = ref.type === 'ref/prompt' ? 'name' : 'uri';
  const asked = requiredText(ref, field);
  const found = field === 'name' ? await findPrompt(scope, asked) : await locate(scope, asked, Infinity);
  if (!isOwner(found.way)) throw denialError(found.way);
  const own = 'name' in found ? found.name : found.uri;
  return forward(scope, call, found.way, own, { ref: { ...ref, [field]: own } }).catch((error: unknown) => {
    if (error instanceof RpcError && error.code === METHOD_NOT_FOUND) return { completion: { values: [] } };
    throw error;
  });
}
