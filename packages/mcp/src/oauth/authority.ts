import type { FetchLike } from '@modelcontextprotocol/sdk/shared/transport.js';
import { z } from 'zod';
import { readFirst } from './metadata.ts';

const names = z
  .array(z.string())
  .nullish()
  .transform((list) => list ?? undefined);

const METADATA = z.object({
  issuer: z.string(),
  authorization_endpoint: z.string(),
  token_endpoint: z.string(),
  registration_endpoint: z.string().nullish(),
  scopes_supported: names,
  code_challenge_methods_supported: names,
  token_endpoint_auth_methods_supported: names,
  authorization_response_iss_parameter_supported: z.unknown().optional(),
});

/** An authorization server. */
export interface Authority {
  /** Unknown if an administrator has given the endpoints, or there is no metadata. */
  issuer?: string | undefined;
  authUrl: string;
  tokenUrl: string;
  registrationUrl?: string | undefined;
  scopes?: string[] | undefined;
  pkceMethods?: string[] | undefined;
  authMethods?: string[] | undefined;
  /** It has promised to name itself in each callback (RFC 9207). */
  sendsIssuer?: boolean | undefined;
}

export async function findAuthority(fetch: FetchLike, issuer: string): Promise<Authority> {
  const authority = await readAuthority(fetch, issuer);
  if (!authority) throw new Error(`its authorization server ${issuer} publishes no OAuth metadata`);
  if (!isSameIssuer(authority.issuer, issuer))
    throw new Error(`the metadata of its authorization server ${issuer} is that of another, ${authority.issuer}`);
  return authority;
}

/** For a server of the revision 2025-03-26, which has the metadata itself, or else the endpoints at fixed paths. */
export async function findOwnAuthority(fetch: FetchLike, origin: string, wantsToken: boolean): Promise<Authority> {
  const own = await readAuthority(fetch, origin);
  // Some serve a copy of their provider's metadata. That names the provider, which is then asked itself.
  if (own) return isSameIssuer(own.issuer, origin) ? own : findAuthority(fetch, own.issuer);
  const authUrl = `${origin}/authorize`;
  if (!wantsToken || !(await exists(fetch, authUrl))) throw new Error('it publishes no OAuth metadata');
  return { authUrl, tokenUrl: `${origin}/token`, registrationUrl: `${origin}/register`, pkceMethods: ['S256'] };
}

/** Servers disagree with their issuers on a last slash, and Entra's shared endpoints have a placeholder for the tenant. */
export function isSameIssuer(own: string, named: string): boolean {
  const plain = (issuer: string): string => issuer.replace(/\/$/, '');
  return [named, named.replace(/\/(common|organizations)\//, '/{tenantid}/')].map(plain).includes(plain(own));
}

/** RFC 8414 and then OpenID Connect, in the order that MCP gives. */
async function readAuthority(fetch: FetchLike, issuer: string): Promise<(Authority & { issuer: string }) | undefined> {
  const { origin, pathname = '' } = URL.parse(issuer) ?? {};
  const path = pathname.replace(/\/$/, '');
  const places = [
    `${origin}/.well-known/oauth-authorization-server${path}`,
    `${origin}/.well-known/openid-configuration${path}`,
    `${origin}${path}/.well-known/openid-configuration`,
  ];
  const metadata = await readFirst(fetch, places, METADATA);
  return (
    metadata && {
      issuer: metadata.issuer,
      authUrl: metadata.authorization_endpoint,
      tokenUrl: metadata.token_endpoint,
      registrationUrl: metadata.registration_endpoint ?? undefined,
      scopes: metadata.scopes_supported,
      pkceMethods: metadata.code_challenge_methods_supported,
      authMethods: metadata.token_endpoint_auth_methods_supported,
      sendsIssuer: metadata.authorization_response_iss_parameter_supported === true,
    }
  );
}

async function exists(fetch: FetchLike, url: string): Promise<boolean> {
  const { status, body } = await fetch(url);
  await body?.cancel();
  return ![401, 403, 404, 405].includes(status);
}
