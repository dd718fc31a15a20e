import { type JsonObject, UntranslatableError, type WireError } from '@aibridge/protocols';
import { CredentialError, UnsendableError, UpstreamError } from '@aibridge/providers';

/** An answer of the gateway's own. `authenticate` may throw one to refuse a request with any status. */
export class BridgeError extends Error implements WireError {
  readonly status: number;
  /** One of a fixed set of words: it is also a metric label. */
  readonly code: string;
  readonly providerCode: string | undefined;
  /** The model that a limit or a policy refused, if the body had been read. It is the client's text, uncut. */
  readonly model: string | undefined;
  readonly providerError: JsonObject | undefined;
  readonly headers: Readonly<Record<string, string>>;

  constructor(
    status: number,
    code: string,
    message: string,
    options: {
      headers?: Record<string, string>;
      cause?: unknown;
      providerCode?: string | undefined;
      model?: string | undefined;
      providerError?: JsonObject | undefined;
    } = {},
  ) {
    super(message, { cause: options.cause });
    this.status = status;
    this.code = code;
    this.providerCode = options.providerCode;
    this.model = options.model;
    this.providerError = options.providerError;
    this.headers = options.headers ?? {};
  }
}

/** 499 never reaches anyone; it is the status that proxies log for a client that left. */
export function clientLeft(): BridgeError {
  return new BridgeError(499, 'client_left', 'The client closed the connection.');
}

export function nowhereToRecord(cause: unknown): BridgeError {
  const message = 'The gateway cannot write its audit log at the moment. Please try again later.';
  return new BridgeError(503, 'recording_unavailable', message, { cause, headers: { 'retry-after': '5' } });
}

export function shuttingDown(): BridgeError {
  const headers = { 'retry-after': '1', connection: 'close' };
  return new BridgeError(503, 'shutting_down', 'The gateway is shutting down. Please try again.', { headers });
}

/** A client answers this by sending its own copy of the conversation, to start a new thread. */
export function threadNotFound(reason: string, cause?: unknown): BridgeError {
  return new BridgeError(404, 'thread_not_found', `${reason} Send the whole conversation to create a new thread.`, {
    cause,
  });
}

export function badUpstreamReply(what: string): BridgeError {
  return new BridgeError(502, 'upstream_invalid', `The provider's reply ${what}.`);
}

export function toBridgeError(error: unknown): BridgeError {
  if (error instanceof BridgeError) return error;
  if (error instanceof UntranslatableError) return new BridgeError(400, error.code ?? 'invalid_request', error.message);
  if (error instanceof UnsendableError)
    return new BridgeError(error.status, error.status === 404 ? 'not_found' : 'invalid_request', error.message);
  if (!(error instanceof UpstreamError)) {
    return new BridgeError(500, 'internal_error', 'The gateway failed; its log has the cause.', { cause: error });
  }
  const { cause, message, timedOut } = error;
  if (error instanceof CredentialError) {
    const words = `The gateway has no key for this provider, and got no ${error.cloud} credential. Its log has the cause.`;
    return new BridgeError(502, 'upstream_unreachable', words, { cause });
  }
  return timedOut
    ? new BridgeError(504, 'upstream_timeout', 'The provider did not answer in time.', { cause })
    : new BridgeError(502, 'upstream_unreachable', `The connection to the provider failed (${message}).`, { cause });
}
