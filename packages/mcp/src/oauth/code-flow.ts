import { hash, randomBytes } from 'node:crypto';
import { selectClientAuthMethod } from '@modelcontextprotocol/sdk/client/auth.js';
import type { FetchLike } from '@modelcontextprotocol/sdk/shared/transport.js';
import { z } from 'zod';
import type { Authority } from './authority.ts';
import { parsed } from './metadata.ts';
import type { ClientIdentity } from './registration.ts';

type Fields = Record<string, string | undefined>;

/** The query with which the browser comes back. */
export type Callback = Partial<Record<'code' | 'iss' | 'error' | 'error_description', string | undefined>>;

const TOKENS = z.object({
  access_token: z.string().min(1),
  refresh_token: z.string().nullish(),
  expires_in: z.coerce.number().nullish(),
});
const REFUSAL = z.object({ error: z.string(), error_description: z.string().nullish() });

/** An error of OAuth's own, from the callback or from the token endpoint. */
export class OAuthRefusal extends Error {
  readonly code: string;

  constructor(code: string, description?: string | null) {
    super(description ? `${description} (${code})` : code);
    this.code = code;
  }

  /** RFC 8707 has a code for it. Entra says `invalid_request`, and names the parameter. */
  get isOfResource(): boolean {
    return (
      this.code === 'invalid_target' || (this.code !== 'access_denied' && /\bresource\b(?! owner)/i.test(this.message))
    );
  }
}

/** The browser has come back without a code that may be used. */
export class CallbackRefusal extends OAuthRefusal {}

export function authorizationRequest(authUrl: string, fields: Fields): { url: string; verifier: string } {
  const verifier = randomBytes(32).toString('base64url');
  const pkce = { code_challenge: hash('sha256', verifier, 'base64url'), code_challenge_method: 'S256' };
  const url = new URL(authUrl);
  for (const [name, value] of formOf({ response_type: 'code', ...pkce, ...fields })) url.searchParams.set(name, value);
  return { url: url.href, verifier };
}

/** Returns the code. Not even an error is believed if it comes from another issuer (RFC 9207). */
export function checkCallback(
  { code, iss, error, error_description }: Callback,
  { issuer, sendsIssuer }: Pick<Authority, 'issuer' | 'sendsIssuer'>,
): string {
  if (issuer && (iss === undefined ? code && sendsIssuer : iss !== issuer))
    throw new CallbackRefusal('wrong_issuer', `the answer does not say that it comes from ${issuer}`);
  if (!code) throw new CallbackRefusal(error || 'no code came back', error_description);
  return code;
}

export async function requestTokens(
  fetch: FetchLike,
  { tokenUrl, authMethods = [] }: Pick<Authority, 'tokenUrl' | 'authMethods'>,
  client: ClientIdentity,
  fields: Fields,
): Promise<z.infer<typeof TOKENS>> {
  const { client_id, client_secret } = client;
  const method = client_secret ? selectClientAuthMethod(client, authMethods) : 'none';
  // Not percent-encoded first, as RFC 6749 wants, because large providers do not decode it.
  const basic = method === 'client_secret_basic' && Buffer.from(`${client_id}:${client_secret}`).toString('base64');
  const response = await fetch(tokenUrl, {
    method: 'POST',
    headers: {
      accept: 'application/json',
      'content-type': 'application/x-www-form-urlencoded',
      ...(basic && { authorization: `Basic ${basic}` }),
    },
    body: formOf({
      ...fields,
      ...(!basic && { client_id }),
      ...(method === 'client_secret_post' && { client_secret }),
    }),
  });
  const answer = parsed(await response.text());
  const { data: tokens } = TOKENS.safeParse(answer);
  if (response.ok && tokens) return tokens;
  // GitHub refuses with 200.
  const { data: refusal } = REFUSAL.safeParse(answer);
  if (refusal) throw new OAuthRefusal(refusal.error, refusal.error_description);
  throw new Error(`its token endpoint answers ${response.status}, with no token`);
}

const formOf = (fields: Fields): URLSearchParams =>
  new URLSearchParams(Object.entries(fields).filter((field): field is [string, string] => field[1] !== undefined));
