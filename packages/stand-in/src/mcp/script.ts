import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Json } from '../turn.ts';

/** `old` has sessions over Streamable HTTP, `sse` is the transport before that, and `new` is 2026-07-28. */
export type Generation = 'old' | 'sse' | 'new' | 'both';

export interface ToolRequest {
  /** The `Authorization` header. */
  credential: string | undefined;
  sessionId: string | undefined;
  /** Aborts when the client cancels. */
  signal: AbortSignal;
  generation: 'old' | 'new';
  headers: Json;
  /** With the request's `_meta`, and in the new generation its `inputResponses` and `requestState`. */
  params: Json;
  /** What the client has declared. */
  capabilities: Json;
  /** Does nothing unless the client has asked for progress. */
  progress(params: Json): Promise<void>;
  /** Keeps to the level that the client has asked for. */
  log(level: string, data: unknown): Promise<void>;
  /** In the new generation this ends the handler with `input_required`, and resolves when it runs again with the answer. */
  ask(method: string, params?: Json): Promise<Json>;
  /** Asks on the session's own stream, and not on the call's. Only in the old generation. */
  askAside?(method: string, params?: Json): Promise<Json>;
}

/** A handler that throws an error with a `code`, and perhaps `data`, answers with that error of JSON-RPC. */
export interface ToolServerOptions {
  list(cursor: string | undefined, request: ToolRequest): Json | Promise<Json>;
  call?(name: string, input: Json, request: ToolRequest): Json | Promise<Json>;
  /** Answers the methods of prompts, resources and completion. */
  other?(method: string, params: Json, request: ToolRequest): Json | Promise<Json>;
  /** By default, tools alone. */
  capabilities?: Json;
  instructions?: string;
  /** Asked for each HTTP request, so that a server can be upgraded. By default `old`. */
  generation?(): Generation;
  /** Sees each HTTP request first, and returns true if it has answered it. */
  intercept?(request: IncomingMessage, response: ServerResponse): boolean | Promise<boolean>;
}

export type Change = 'tools' | 'prompts' | 'resources' | { uri: string };

export const SERVER_INFO = { name: 'aibridge stand-in', version: '1' };

export async function play(options: ToolServerOptions, method: string, request: ToolRequest): Promise<Json> {
  const { params } = request;
  if (method === 'tools/list') return options.list(params.cursor as string | undefined, request);
  if (method === 'tools/call' && options.call)
    return options.call(params.name as string, (params.arguments ?? {}) as Json, request);
  if (options.other) return options.other(method, params, request);
  throw Object.assign(new Error('Method not found'), { code: -32601 });
}
