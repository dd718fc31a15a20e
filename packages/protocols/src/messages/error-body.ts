import type { WireError } from '../dialect.ts';
import { asText, type JsonObject } from '../json/values.ts';

const ERROR_TYPES: Readonly<Record<number, string>> = {
  401: 'authentication_error',
  402: 'billing_error',
  403: 'permission_error',
  404: 'not_found_error',
  413: 'request_too_large',
  429: 'rate_limit_error',
  503: 'overloaded_error',
  504: 'timeout_error',
  529: 'overloaded_error',
};

/** Clients act on these by sending their whole history. */
const THREAD_CODES = new Set(['thread_not_found', 'thread_unsupported_request']);

export function messagesErrorBody({ status, code, message, providerError }: WireError): JsonObject {
  const type = ERROR_TYPES[status] ?? (status < 500 ? 'invalid_request_error' : 'api_error');
  const details = THREAD_CODES.has(code) && { details: { error_code: code } };
  return { type: 'error', error: { ...details, ...providerError, type: asText(providerError?.type) ?? type, message } };
}
