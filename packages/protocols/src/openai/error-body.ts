import type { WireError } from '../dialect.ts';
import type { JsonObject } from '../json/values.ts';

export function openaiErrorBody({ status, code, providerCode, message }: WireError): JsonObject {
  const type = status === 429 ? 'rate_limit_error' : status < 500 ? 'invalid_request_error' : 'server_error';
  return { error: { message, type, param: null, code: providerCode ?? code } };
}
