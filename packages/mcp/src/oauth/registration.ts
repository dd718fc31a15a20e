import type { McpServerSettings } from '@aibridge/config';
import type { FetchLike } from '@modelcontextprotocol/sdk/shared/transport.js';
import { z } from 'zod';
import type { Authority } from './authority.ts';
import { parsed } from './metadata.ts';

const METHODS = ['none', 'client_secret_basic', 'client_secret_post'];

const optional = z
  .string()
  .nullish()
  .transform((text) => text || undefined);
const REGISTERED = z.object({ client_id: z.string(), client_secret: optional, token_endpoint_auth_method: optional });

/** Who the gateway is to an authorization server. */
export interface ClientIdentity {
  client_id: string;
  client_secret?: string | undefined;
  token_endpoint_auth_method?: string | undefined;
}

/** With a secret or endpoints beside it, `auto` is a client id like any other. */
export const registersItself = ({ clientId, clientSecret, authUrl }: McpServerSettings): boolean =>
  clientId === 'auto' && !clientSecret && !authUrl;

/** The gateway as it describes itself, in a registration or in a client ID metadata document. */
export function clientMetadata(redirectUrl: string, method = 'none'): Record<string, unknown> {
  return {
    client_name: 'aibridge',
    // OpenID providers let only a native client redirect to loopback.
    application_type: /^http:\/\/(localhost|127\.0\.0\.1|\[::1\])[:/]/.test(redirectUrl) ? 'native' : 'web',
    redirect_uris: [redirectUrl],
    grant_types: ['authorization_code', 'refresh_token'],
    response_types: ['code'],
    token_endpoint_auth_method: method,
  };
}

/** RFC 7591. */
export async function register(fetch: FetchLike, authority: Authority, redirectUrl: string): Promise<ClientIdentity> {
  const { registrationUrl, authMethods = ['client_secret_basic'] } = authority;
  const byHand = "register the gateway there, and set the server's client_id";
  if (!registrationUrl) throw new Error(`its authorization server lets no client register itself: ${byHand}`);
  const method = METHODS.find((one) => authMethods.includes(one));
  const response = await fetch(registrationUrl, {
    method: 'POST',
    headers: { accept: 'application/json', 'content-type': 'application/json' },
    body: JSON.stringify(clientMetadata(redirectUrl, method)),
  });
  const text = await response.text();
  const { data } = REGISTERED.safeParse(parsed(text));
  if (response.ok && data) return data;
  const reason = response.ok ? 'no client id' : `${response.status} ${text.slice(0, 120)}`;
  throw new Error(`its authorization server answers a registration with ${reason}: ${byHand}`);
}
