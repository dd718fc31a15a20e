import { toBridgeError } from '@aibridge/bridge/internal';
import { INTERNAL_ERROR, METHOD_NOT_FOUND, RpcError } from '@aibridge/mcp';
import type { JsonObject } from '@aibridge/protocols';

/** The first of the codes that JSON-RPC leaves to servers. */
const REFUSED = -32000;

/** A request that breaks the rules of the transport, which gives it a status as well. */
export class Rejection extends RpcError {
  readonly status: number;

  constructor(status: number, code: number, message: string, data?: unknown) {
    super(code, message, data);
    this.status = status;
  }
}

export interface Failure {
  status: number;
  headers: Readonly<Record<string, string>>;
  error: JsonObject;
}

export function failureOf(cause: unknown): Failure {
  if (cause instanceof RpcError) {
    const { code, message, data } = cause;
    return { status: cause instanceof Rejection ? cause.status : 200, headers: {}, error: { code, message, data } };
  }
  const { status, headers, message, code } = toBridgeError(cause);
  return { status, headers, error: { code: status === 500 ? INTERNAL_ERROR : REFUSED, message, data: { code } } };
}

export const noSuchMethod = (method: string): RpcError =>
  new RpcError(METHOD_NOT_FOUND, `The gateway has no method ${JSON.stringify(method.slice(0, 100))} here.`);
