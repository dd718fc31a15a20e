import type { WireError } from '../dialect.ts';
import { asText, type JsonObject } from '../json/values.ts';

export function openaiErrorBody({ status, code, providerCode, providerError, message }: WireError): JsonObject {
  const type = status === 429 ? 'rate_limit_error' : status < 500 ? 'invalid_request_error' : 'server_error';
  const own = { message, type, param: null, code: providerCode ?? code };
  return { error: { ...own, ...providerError, message, type: asText(providerError?.type) ?? type } };
}
