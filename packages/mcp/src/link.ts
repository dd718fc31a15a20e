import type { JsonObject } from '@aibridge/protocols';

/** A request of a server's to the client: `elicitation/create`, `sampling/createMessage` or `roots/list`. */
export interface Question {
  method: string;
  params?: JsonObject | undefined;
}

/** Who waits for the answer to a request, and what they can be told and asked meanwhile. */
export interface Asker {
  /** Cancels the request at the server. It is the only limit on time. */
  signal: AbortSignal;
  /** Those of `elicitation`, `sampling` and `roots` that the client has declared. Without one, it is not asked that. */
  capabilities?: JsonObject | undefined;
  /** Set if the client wants progress. It gets the parameters without their token. */
  onProgress?: ((params: JsonObject) => void) | undefined;
  /** Set if the client wants the server's log, from that level up. */
  log?: { level: string; write(params: JsonObject): void } | undefined;
  /** Gets the method of a notification that a list has changed, if that comes with the answer. */
  onListChanged?: ((method: string) => void) | undefined;
  /** Puts a question to the client while the request stays open. A refusal is an `RpcError`. */
  ask?: ((question: Question, signal: AbortSignal) => Promise<JsonObject>) | undefined;
  /** A result of the type `input_required` is returned as it is. Otherwise `ask` answers it, and the request goes on. */
  takesInputRequired?: boolean | undefined;
}

export interface ServerFacts {
  /** Of the protocol, such as `2026-07-28`. */
  revision: string;
  capabilities: JsonObject;
  instructions: string | undefined;
}

/** The way to one MCP server under one credential, whichever revision it speaks. */
export interface Link {
  /**
   * Neither `params` nor the result has what belongs to one hop: the protocol's own keys of `_meta`, a progress token,
   * `resultType: complete`. Rejects with an `RpcError` if the server has answered with an error, and otherwise with an
   * error whose message is fit for users and models to read. A `tools/call` comes with the tool's listed `definition`,
   * which says what arguments the server wants in headers too. No failure, thrown or with `isError`, shows a credential.
   */
  request(method: string, params: JsonObject, asker: Asker, definition?: JsonObject): Promise<JsonObject>;
  describe(signal: AbortSignal): Promise<ServerFacts>;
  /**
   * Hears of changes to the server's lists and to the resources at `uris`. Resolves when `signal` aborts or the server
   * has no such stream, and rejects when the stream breaks. `onReady` is called once no later change can be missed.
   */
  listen(
    uris: readonly string[],
    hear: (method: string, params: JsonObject) => void,
    signal: AbortSignal,
    onReady?: () => void,
  ): Promise<void>;
  /** Requests that are under way finish first. */
  close(): Promise<void>;
}

/** An error of JSON-RPC, as it goes over the wire. */
export class RpcError extends Error {
  readonly code: number;
  readonly data: unknown;

  constructor(code: number, message: string, data?: unknown) {
    super(message);
    this.code = code;
    this.data = data;
  }
}

/** What the older revisions say for a resource that is not there. */
export const RESOURCE_NOT_FOUND = -32002;
export const METHOD_NOT_FOUND = -32601;
export const INVALID_PARAMS = -32602;
export const INTERNAL_ERROR = -32603;
