import { BridgeError } from '@aibridge/bridge';
import { type Asker, INTERNAL_ERROR, INVALID_PARAMS, type Owner, RpcError } from '@aibridge/mcp';
import { asText, type JsonObject } from '@aibridge/protocols';
import { withDeadline } from '@aibridge/runtime';
import { describeError } from '@aibridge/telemetry';
import type { Denial, Subject } from '../guard.ts';
import type { Call } from '../service.ts';
import { type Scope, SHORT_WAIT_MS } from './scope.ts';
import { changedBy, type ListKind } from './server-news.ts';
import { withoutNulls } from './without-nulls.ts';

/** Names and URIs are cut to this in messages. */
export const SHOWN_LENGTH = 200;

export function requiredText(params: JsonObject, field: string): string {
  const text = asText(params[field]);
  if (!text) throw new RpcError(INVALID_PARAMS, `The request needs the parameter "${field}", as text.`);
  return text;
}

/** Sends a request to a server, and names that server if it fails to answer. */
export function send(
  scope: Scope,
  owner: Owner,
  method: string,
  params: JsonObject,
  asker: Asker,
  definition?: JsonObject,
): Promise<JsonObject> {
  return scope.catalogue.links
    .of(owner)
    .request(method, params, asker, definition)
    .then((result) => withoutNulls(result, definition))
    .catch((error: unknown) => {
      if (error instanceof RpcError) throw error;
      throw new Error(`The MCP server ${owner.server.id} failed: ${describeError(error)}`);
    });
}

/**
 * Runs a call at its server, under the guard, with `changes` to its parameters. A list that the call has changed is read
 * again first, since the client's next request may need it.
 */
export async function forward(
  scope: Scope,
  call: Call,
  owner: Owner,
  name: string,
  changes: JsonObject,
  definition?: JsonObject,
): Promise<JsonObject> {
  const changed = new Set<ListKind | undefined>();
  const onListChanged = (method: string): void => void changed.add(changedBy(method));
  try {
    return await scope.options.guard.run(call, { server: owner.server, name }, (asker) =>
      send(scope, owner, call.method, { ...call.params, ...changes }, { ...asker, onListChanged }, definition),
    );
  } finally {
    if (changed.size > 0 && scope.catalogue.servers.includes(owner.server)) {
      const readings = [...changed].map((kind) => kind && scope.catalogue.listings.reread(owner, kind));
      await withDeadline(Promise.all(readings), SHORT_WAIT_MS).catch(() => {});
    }
  }
}

/** Records the denial, and rejects with it. */
export async function refuse(
  scope: Scope,
  call: Call,
  subject: Subject,
  denial: Denial,
  data?: JsonObject,
): Promise<never> {
  await scope.options.guard.deny(call, subject, denial);
  throw denialError(denial, data);
}

export function denialError({ code, message }: Denial, data?: JsonObject): RpcError {
  return code === 'not_found' ? new RpcError(INVALID_PARAMS, message, data) : new RpcError(INTERNAL_ERROR, message);
}

export const isForClient = (error: unknown): error is RpcError | BridgeError =>
  error instanceof RpcError || error instanceof BridgeError;
