import { asObject, asText } from './json/values.ts';

/** The message of a provider's `error` member, which compatible servers also send as a bare string. */
export function errorMessage(error: unknown): string {
  return asText(error) ?? asText(asObject(error).message) ?? 'the provider reported an error';
}
