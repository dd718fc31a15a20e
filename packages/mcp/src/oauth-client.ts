import type { McpServerSettings } from '@aibridge/config';
import { type Clock, systemClock } from '@aibridge/runtime';
import { globalFetch } from '@aibridge/runtime/global-fetch';
import type { FetchLike } from '@modelcontextprotocol/sdk/shared/transport.js';
import type { Dispatcher } from 'undici';
import { AddressGuard } from './oauth/address-guard.ts';
import { type Authority, isSameIssuer } from './oauth/authority.ts';
import { authorizationRequest, type Callback, checkCallback, OAuthRefusal, requestTokens } from './oauth/code-flow.ts';
import { Discovery } from './oauth/discovery.ts';
import { guardedFetch } from './oauth/guarded-fetch.ts';
import type { ProtectedResource } from './oauth/protected-resource.ts';
import { type ClientIdentity, registersItself } from './oauth/registration.ts';
import { unionOf } from './oauth/scopes.ts';

const BY_HAND = 'an administrator who trusts the endpoints can set its auth_url and token_url';

/** Where a grant comes from, and what it is for. They hold for its whole life, whatever the MCP server says later. */
export interface Terms {
  authority: Pick<Authority, 'issuer' | 'tokenUrl' | 'authMethods' | 'sendsIssuer'>;
  resource: string | undefined;
  /** As it was asked for. */
  scope: string | undefined;
  /** Set if the gateway has registered itself. */
  client?: ClientIdentity | undefined;
}

export interface UserTokens {
  accessToken: string;
  refreshToken: string | undefined;
  /** When to stop using the access token, in milliseconds since 1970: a little before it expires. */
  renewAt: number | undefined;
  /** Earlier releases stored none. */
  terms?: Terms | undefined;
  /** What the MCP server has since asked for, which the user's next link will request. */
  wantedScope?: string | undefined;
}

/** A sign-in that is under way. */
export interface Attempt {
  url: string;
  verifier: string;
  redirectUrl: string;
  terms?: Terms | undefined;
}

/** Which authorization server the configured client secret belongs to: the first that has accepted it. */
export interface SecretHome {
  find(): Promise<string | undefined>;
  save(issuer: string): Promise<void>;
}

/** The user has to connect again. */
export class GrantEndedError extends Error {}

/** The gateway as an OAuth 2 client of one MCP server's authorization server: the code flow, with PKCE. */
export class OAuthClient {
  readonly #server: McpServerSettings;
  readonly #clock: Clock;
  readonly #guard: AddressGuard;
  readonly #fetch: FetchLike;
  readonly #discovery: Discovery;
  /** The endpoints that an administrator has set. */
  readonly #given: Authority | undefined;
  readonly #home: SecretHome | undefined;

  constructor(server: McpServerSettings, dispatcher: Dispatcher, clock: Clock = systemClock, home?: SecretHome) {
    const { url, authUrl, tokenUrl, clientSecret } = server;
    this.#server = server;
    this.#clock = clock;
    this.#given = authUrl && tokenUrl ? { authUrl, tokenUrl } : undefined;
    this.#home = clientSecret && !this.#given ? home : undefined;
    this.#guard = new AddressGuard([url, ...(authUrl && tokenUrl ? [authUrl, tokenUrl] : [])]);
    this.#fetch = guardedFetch(globalFetch(dispatcher), this.#guard);
    this.#discovery = new Discovery(url, this.#fetch, clock);
  }

  /** Where users sign in. It changes nothing there. */
  async signInAddress(): Promise<string> {
    return (await this.#plan()).authority.authUrl;
  }

  /** `moreScope` is asked for besides the usual. */
  async start(
    redirectUrl: string,
    state: string,
    { moreScope, omitsResource }: { moreScope?: string | undefined; omitsResource?: boolean } = {},
  ): Promise<Attempt> {
    const { authority, ...plan } = await this.#plan();
    const client = registersItself(this.#server)
      ? await this.#discovery.registration(authority, redirectUrl)
      : undefined;
    const scope = unionOf(plan.scope, moreScope);
    const terms = termsOf(authority, omitsResource ? undefined : plan.resource, scope, client);
    // Alone, it would take the place of the scopes that are given by default.
    const addsOfflineAccess = Boolean(scope && !this.#server.scopes && authority.scopes?.includes('offline_access'));
    const request = authorizationRequest(authority.authUrl, {
      client_id: this.#identity(terms).client_id,
      redirect_uri: redirectUrl,
      state,
      scope: addsOfflineAccess ? unionOf(scope, 'offline_access') : scope,
      resource: terms.resource,
      // OpenID wants it for offline access. Where only administrators may consent, it would shut users out.
      prompt: scope?.split(' ').includes('offline_access') || (addsOfflineAccess && client) ? 'consent' : undefined,
    });
    return { ...request, redirectUrl, terms };
  }

  async exchange({ redirectUrl, verifier, terms: noted }: Attempt, callback: Callback): Promise<UserTokens> {
    const terms = noted ?? (await this.#termsOfEarlierRelease());
    const code = checkCallback(callback, terms.authority);
    return this.#request(terms, {
      grant_type: 'authorization_code',
      code,
      code_verifier: verifier,
      redirect_uri: redirectUrl,
    });
  }

  /** Endpoints that are set by hand may be those of a server that has never been sent a resource, and refuses one. */
  mayOmitResource({ terms }: Attempt, error: unknown): boolean {
    const isOurChoice = this.#given !== undefined && !this.#server.resource && terms?.resource !== undefined;
    return isOurChoice && error instanceof OAuthRefusal && error.isOfResource;
  }

  /** `wasRejected`: the MCP server has refused the token, which may be because it has moved to another issuer. */
  async refresh(tokens: UserTokens, wasRejected = false): Promise<UserTokens> {
    const { refreshToken, wantedScope } = tokens;
    if (!refreshToken) throw new GrantEndedError();
    const terms = tokens.terms ? await this.#updated(tokens.terms, wasRejected) : await this.#termsOfEarlierRelease();
    try {
      const renewed = await this.#request(terms, { grant_type: 'refresh_token', refresh_token: refreshToken });
      return { ...renewed, refreshToken: renewed.refreshToken ?? refreshToken, wantedScope };
    } catch (error) {
      const endings = ['invalid_grant', 'invalid_target', ...(terms.client ? ['invalid_client'] : [])];
      throw error instanceof OAuthRefusal && endings.includes(error.code) ? new GrantEndedError() : error;
    }
  }

  async #plan(): Promise<{ authority: Authority; resource: string | undefined; scope: string | undefined }> {
    const { scopes, publicUrl, resource } = this.#server;
    if (this.#given) return { authority: this.#given, resource: this.#resource(publicUrl), scope: scopes };
    const found = await this.#discovery.resource(true);
    if (!resource && found.resource !== undefined && !this.#isOwn(found.resource)) {
      const advice = 'if that is its public address, set its resource to that';
      throw new Error(`its OAuth metadata is for another server, ${found.resource.slice(0, 150)}; ${advice}`);
    }
    const authority = await this.#authority(found, true);
    await Promise.all([authority.authUrl, authority.tokenUrl].map((url) => this.#guard.check(url)));
    // Large providers have PKCE without listing it. An administrator who has registered the gateway there vouches.
    if (!(authority.pkceMethods?.includes('S256') ?? !registersItself(this.#server)))
      throw new Error('its authorization server does not offer PKCE with S256');
    return { authority, resource: this.#resource(found.resource ?? publicUrl), scope: scopes ?? found.scope };
  }

  async #authority(found: ProtectedResource, isFresh: boolean): Promise<Authority> {
    const home = await this.#home?.find();
    const issuer = found.issuers.find((one) => home && isSameIssuer(home, one)) ?? found.issuers[0];
    const search = issuer ? this.#discovery.authority(issuer, isFresh) : this.#discovery.ownAuthority(found, isFresh);
    const authority = await search.catch((error: Error) => {
      throw error.cause ? error : new Error(`${error.message}; ${BY_HAND}`);
    });
    checkHome(home, authority);
    return authority;
  }

  /** Such a grant is renewed as it was obtained: with endpoints that are set by hand, for no resource. */
  async #termsOfEarlierRelease(): Promise<Terms> {
    const { scopes, publicUrl } = this.#server;
    if (this.#given) return termsOf(this.#given, this.#resource(undefined), scopes);
    const found = await this.#discovery.resource(false);
    const resource = this.#resource(found.resource && this.#isOwn(found.resource) ? found.resource : publicUrl);
    return termsOf(await this.#authority(found, false), resource, scopes ?? found.scope);
  }

  /** Only the issuer itself, or an administrator, can move its token endpoint. While nobody answers, it is where it was. */
  async #updated(terms: Terms, isFresh: boolean): Promise<Terms> {
    const { scope, client, authority: before } = terms;
    const resource = this.#resource(terms.resource);
    const { issuer } = before;
    if (this.#given) return termsOf(this.#given, resource, scope);
    if (!issuer) {
      const found = await this.#authority(await this.#discovery.resource(isFresh), isFresh);
      if (found.tokenUrl !== before.tokenUrl) throw new GrantEndedError();
      return termsOf(found, resource, scope, client);
    }
    const { issuers = [] } = (await this.#discovery.resource(isFresh).catch(() => undefined)) ?? {};
    const named = issuers.find((one) => isSameIssuer(issuer, one));
    if (issuers.length > 0 && !named) throw new GrantEndedError();
    const now = await this.#discovery.authority(named ?? issuer, isFresh).catch(() => before);
    return termsOf(now, resource, scope, client);
  }

  async #request(terms: Terms, parameters: Record<string, string>): Promise<UserTokens> {
    const { authority, resource } = terms;
    const home = await this.#home?.find();
    checkHome(home, authority);
    const tokens = await requestTokens(this.#fetch, authority, this.#identity(terms), { ...parameters, resource });
    // A refresh token that has been spent must not be lost for this. The next answer tries again.
    if (!home) await this.#home?.save(nameOf(authority)).catch(() => {});
    const lifeMs = tokens.expires_in && tokens.expires_in * 1000;
    return {
      accessToken: tokens.access_token,
      refreshToken: tokens.refresh_token || undefined,
      renewAt: lifeMs ? this.#clock.now() + lifeMs - Math.min(lifeMs / 10, 60_000) : undefined,
      terms,
    };
  }

  #identity({ client }: Terms): ClientIdentity {
    return client ?? { client_id: this.#server.clientId ?? '', client_secret: this.#server.clientSecret };
  }

  #resource(otherwise: string | undefined): string | undefined {
    const { resource = otherwise } = this.#server;
    return resource === 'none' ? undefined : resource;
  }

  /** A server may not ask for tokens that are meant for another. */
  #isOwn(resource: string): boolean {
    return URL.parse(resource)?.origin === new URL(this.#server.url).origin;
  }
}

function termsOf(
  { issuer, tokenUrl, authMethods, sendsIssuer }: Terms['authority'],
  resource: string | undefined,
  scope: string | undefined,
  client?: ClientIdentity,
): Terms {
  return { authority: { issuer, tokenUrl, authMethods, sendsIssuer }, resource, scope, client };
}

const nameOf = ({ issuer, tokenUrl }: Terms['authority']): string => issuer ?? new URL(tokenUrl).origin;

function checkHome(home: string | undefined, authority: Terms['authority']): void {
  if (home === undefined || isSameIssuer(home, nameOf(authority))) return;
  const advice = 'an administrator can set a client_secret of the new one, or its auth_url and token_url';
  throw new Error(`it now signs in at ${nameOf(authority)}, but its client secret belongs to ${home}; ${advice}`);
}
