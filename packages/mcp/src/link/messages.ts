import { asObject, asText, isObject, type JsonObject, parseObject } from '@aibridge/protocols';
import { RpcError } from '../link.ts';

export const CLIENT_INFO = { name: 'aibridge', version: '1' };
export const HEADER_MISMATCH = -32020;
export const MISSING_CAPABILITY = -32021;
export const UNSUPPORTED_REVISION = -32022;

const HOP_KEY =
  /^(progressToken|io\.modelcontextprotocol\/(protocolVersion|clientInfo|clientCapabilities|logLevel|serverInfo|subscriptionId|related-task))$/;

export interface RpcRequest {
  id: number;
  method: string;
  params: JsonObject;
}

/** A server's request, if it has an id, or its notification. */
export interface Incoming {
  id?: string | number | undefined;
  method: string;
  params?: JsonObject | undefined;
}

/** An answer with a status of 400 or more. */
export class HttpRefusal extends Error {
  readonly status: number;
  /** The error of JSON-RPC in its body. */
  readonly said: RpcError | undefined;
  /** Whether that error is the answer to a request, whose id it then has. */
  readonly isAnswer: boolean;

  constructor(status: number, body: string) {
    const { id, error } = parseObject(body) ?? {};
    const said = readError(error);
    super(`it answered HTTP ${status}${body ? `: ${said?.message ?? body}` : ''}`);
    this.status = status;
    this.said = said;
    this.isAnswer = said !== undefined && typeof id === 'number';
  }

  /** The request was turned away for its form or its address, so it has not run. */
  get isAtTheDoor(): boolean {
    return [400, 404, 405, 406, 415, 422].includes(this.status);
  }
}

/** The server has run nothing, and may be of the other generation. */
export class GenerationDoubt extends Error {
  constructor(cause: unknown) {
    super('', { cause });
  }
}

/** Its cause is not the server's answer to the caller's request, even if that is an error of JSON-RPC. */
export class HandshakeError extends Error {
  constructor(cause: unknown) {
    super('', { cause });
  }
}

export function readError(error: unknown): RpcError | undefined {
  const { code, message, data } = asObject(error);
  return typeof code === 'number' ? new RpcError(code, asText(message) ?? `error ${code}`, data) : undefined;
}

/** The error of JSON-RPC behind a failure, whatever status it came with. */
export function rpcErrorOf(error: unknown): RpcError | undefined {
  if (error instanceof RpcError) return error;
  if (error instanceof HttpRefusal) return error.said;
  return error instanceof GenerationDoubt || error instanceof HandshakeError ? rpcErrorOf(error.cause) : undefined;
}

export function withMeta(params: JsonObject, meta: JsonObject): JsonObject {
  return { ...params, _meta: { ...asObject(params._meta), ...meta } };
}

/** Parameters or a result, less the keys of `_meta` that belong to one hop. */
export function withoutHop(value: JsonObject = {}): JsonObject {
  const { _meta, ...rest } = value;
  if (!isObject(_meta)) return value;
  const kept = Object.entries(_meta).filter(([key]) => !HOP_KEY.test(key));
  return kept.length > 0 ? { ...rest, _meta: Object.fromEntries(kept) } : rest;
}
