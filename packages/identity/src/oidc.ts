import type { Role } from '@aibridge/api';
import { BridgeError } from '@aibridge/bridge';
import type { Settings } from '@aibridge/config';
import { storableText } from '@aibridge/records';
import { describeError } from '@aibridge/telemetry';
import * as jose from 'jose';
import * as client from 'openid-client';
import type { ExternalIdentity } from './external-users.ts';

export type Fetch = (url: string, init: object) => Promise<Response>;
type Claims = Readonly<Record<string, unknown>>;

/** What a browser keeps between leaving for the issuer and coming back. */
export interface Attempt {
  state: string;
  nonce: string;
  verifier: string;
}

const MAX_GROUPS = 500;

/** The gateway as a client of one OpenID Connect issuer. */
export class Oidc {
  readonly #settings: Settings;
  readonly #fetch: Fetch;
  #discovered: Promise<{ config: client.Configuration; keys: jose.JWTVerifyGetKey }> | undefined;

  constructor(settings: Settings, fetch: Fetch) {
    this.#settings = settings;
    this.#fetch = fetch;
  }

  async start(redirectUri: string): Promise<{ url: string; attempt: Attempt }> {
    const { config } = await this.#discover();
    const attempt = {
      state: client.randomState(),
      nonce: client.randomNonce(),
      verifier: client.randomPKCECodeVerifier(),
    };
    const url = client.buildAuthorizationUrl(config, {
      redirect_uri: redirectUri,
      scope: this.#settings.oidcScopes,
      state: attempt.state,
      nonce: attempt.nonce,
      code_challenge: await client.calculatePKCECodeChallenge(attempt.verifier),
      code_challenge_method: 'S256',
    });
    return { url: url.href, attempt };
  }

  async finish(callbackUrl: URL, { state, nonce, verifier }: Attempt): Promise<ExternalIdentity> {
    const { config } = await this.#discover();
    const tokens = await client.authorizationCodeGrant(config, callbackUrl, {
      expectedState: state,
      expectedNonce: nonce,
      pkceCodeVerifier: verifier,
    });
    const claims = tokens.claims() as client.IDToken;
    // Some issuers give names and groups only here.
    const more = config.serverMetadata().userinfo_endpoint
      ? await client.fetchUserInfo(config, tokens.access_token, claims.sub).catch(ifRefused)
      : {};
    const all = { ...more, ...claims };
    const { groups, ...identity } = this.#identity(all);
    // An issuer leaves the claim out for someone who is in no group.
    return {
      ...identity,
      isWhole: true,
      groups: groups ?? (this.#mapsRoles ? [] : undefined),
      role: this.#role(all, groups ?? []),
    };
  }

  /** Nothing if the token is not one of this issuer's for this gateway. A token changes no role. */
  async verify(token: string): Promise<{ identity: ExternalIdentity; expiresAt: number } | undefined> {
    const { oidcAudience, oidcClientId } = this.#settings;
    const { config, keys } = await this.#discover();
    const options = {
      issuer: config.serverMetadata().issuer,
      audience: oidcAudience ?? oidcClientId,
      requiredClaims: ['exp', 'sub'],
      clockTolerance: 5,
    };
    try {
      const { payload } = await jose.jwtVerify(token, keys, options);
      return { identity: this.#identity(payload), expiresAt: (payload.exp ?? 0) * 1000 };
    } catch (error) {
      if (error instanceof BridgeError) throw error;
      const isOfToken = error instanceof jose.errors.JOSEError && !/GENERIC|TIMEOUT|JWKS_INVALID/.test(error.code);
      if (isOfToken) return undefined;
      throw unavailable(error);
    }
  }

  get #mapsRoles(): boolean {
    const { oidcRolesClaim, oidcAdminGroups, oidcAuditorGroups } = this.#settings;
    return Boolean(oidcRolesClaim ?? oidcAdminGroups ?? oidcAuditorGroups);
  }

  #identity(claims: Claims): ExternalIdentity {
    const { oidcUsernameClaim, oidcGroupsClaim, oidcAllowedGroups, linkUsersByName } = this.#settings;
    const [username = ''] = [oidcUsernameClaim, 'email', 'sub'].flatMap((name) => textsAt(claims, name) ?? []);
    const groups = textsAt(claims, oidcGroupsClaim)?.sort();
    if (oidcAllowedGroups && !groups?.some((group) => oidcAllowedGroups.includes(group)))
      throw new BridgeError(403, 'forbidden', 'You are in none of the groups that may use this gateway.');
    const isVerifiedEmail = claims.email_verified === true && claims.email === username;
    return {
      issuer: String(claims.iss),
      subject: storableText(String(claims.sub)),
      username,
      groups: groups?.slice(0, MAX_GROUPS),
      saidAt: typeof claims.iat === 'number' ? claims.iat : undefined,
      mayLink: linkUsersByName || isVerifiedEmail,
    };
  }

  #role(claims: Claims, groups: readonly string[]): Role | undefined {
    const { oidcRolesClaim, oidcAdminGroups = [], oidcAuditorGroups = [] } = this.#settings;
    const roles = (oidcRolesClaim && textsAt(claims, oidcRolesClaim)) || [];
    const has = (role: Role, through: readonly string[]): boolean =>
      roles.includes(role) || through.some((group) => groups.includes(group));
    if (!this.#mapsRoles) return undefined;
    return has('admin', oidcAdminGroups) ? 'admin' : has('auditor', oidcAuditorGroups) ? 'auditor' : 'member';
  }

  /** On first use, so that an issuer which is down does not stop the start. */
  #discover(): Promise<{ config: client.Configuration; keys: jose.JWTVerifyGetKey }> {
    const { oidcIssuer = '', oidcClientId = '', oidcClientSecret } = this.#settings;
    const options = {
      [client.customFetch]: this.#fetch,
      timeout: 10,
      execute: oidcIssuer.startsWith('http:') ? [client.allowInsecureRequests] : [],
    };
    const authentication = oidcClientSecret ? client.ClientSecretBasic(oidcClientSecret) : client.None();
    this.#discovered ??= client
      .discovery(new URL(oidcIssuer), oidcClientId, undefined, authentication, options)
      .then((config) => ({
        config,
        keys: jose.createRemoteJWKSet(new URL(config.serverMetadata().jwks_uri ?? ''), {
          [jose.customFetch]: this.#fetch,
        }),
      }))
      .catch((error: unknown) => {
        this.#discovered = undefined;
        throw unavailable(error);
      });
    return this.#discovered;
  }
}

/** Some issuers never take this token there. An outage, though, would pass for a user who has lost their groups. */
function ifRefused(error: { status?: number; cause?: { status?: number } }): Claims {
  if ([400, 401, 403, 404].includes(error.status ?? error.cause?.status ?? 0)) return {};
  throw unavailable(error);
}

function unavailable(cause: unknown): BridgeError {
  return new BridgeError(
    503,
    'issuer_unavailable',
    `The gateway cannot use its identity provider: ${describeError(cause).slice(0, 200)}.`,
    { headers: { 'retry-after': '5' } },
  );
}

/** A claim's texts. The name may be a path, such as `realm_access.roles`, unless a claim has that very name. */
function textsAt(claims: Claims, name: string): string[] | undefined {
  const value =
    claims[name] ?? name.split('.').reduce<unknown>((within, step) => (within as Claims | undefined)?.[step], claims);
  if (value === undefined || value === null) return undefined;
  return [
    ...new Set(
      [value].flat().flatMap((text) => (typeof text === 'string' && text ? storableText(text.slice(0, 256)) : [])),
    ),
  ];
}
