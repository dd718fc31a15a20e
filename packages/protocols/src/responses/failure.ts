import type { WireError } from '../dialect.ts';
import { asText, type JsonObject } from '../json/values.ts';

/** The `error` of a failed response. Clients read only its `code`, so a provider's type stands in for a missing one. */
export function responseError({ status, message, providerCode, providerError }: WireError): JsonObject {
  const code = providerCode ?? asText(providerError?.code) ?? asText(providerError?.type);
  return { ...providerError, code: code ?? (status === 429 ? 'rate_limit_exceeded' : 'server_error'), message };
}
