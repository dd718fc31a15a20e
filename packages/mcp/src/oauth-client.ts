import type { McpServerSettings } from '@aibridge/config';
import { type Clock, systemClock } from '@aibridge/runtime';
import { globalFetch } from '@aibridge/runtime/global-fetch';
import {
  discoverOAuthServerInfo,
  exchangeAuthorization,
  refreshAuthorization,
  startAuthorization,
} from '@modelcontextprotocol/sdk/client/auth.js';
import { InvalidGrantError } from '@modelcontextprotocol/sdk/server/auth/errors.js';
import type { AuthorizationServerMetadata, OAuthTokens } from '@modelcontextprotocol/sdk/shared/auth.js';
import type { FetchLike } from '@modelcontextprotocol/sdk/shared/transport.js';
import type { Dispatcher } from 'undici';

const TIMEOUT_MS = 10_000;

export interface UserTokens {
  accessToken: string;
  refreshToken: string | undefined;
  /** When to stop using the access token, in milliseconds since 1970: a little before it expires. */
  renewAt: number | undefined;
}

/** The user has to connect again. */
export class GrantEndedError extends Error {}

interface Endpoints {
  issuer: string;
  metadata: AuthorizationServerMetadata;
  resource: string | undefined;
  scope: string | undefined;
}

/** The gateway as an OAuth 2 client of one MCP server's authorization server: the code flow, with PKCE. */
export class OAuthClient {
  readonly #server: McpServerSettings;
  readonly #fetch: FetchLike;
  readonly #clock: Clock;
  #endpoints: Endpoints | undefined;

  constructor(server: McpServerSettings, dispatcher: Dispatcher, clock: Clock = systemClock) {
    this.#clock = clock;
    const fetch = globalFetch(dispatcher);
    this.#fetch = (url, init) => fetch(url, { ...init, signal: AbortSignal.timeout(TIMEOUT_MS) });
    this.#server = server;
  }

  async start(redirectUrl: string, state: string): Promise<{ url: string; verifier: string }> {
    const { issuer, scope, ...options } = await this.#options();
    const { authorizationUrl, codeVerifier } = await startAuthorization(issuer, {
      ...options,
      redirectUrl,
      scope,
      state,
    });
    if (!/^https?:$/.test(authorizationUrl.protocol))
      throw new Error('its authorization endpoint is not a web address');
    return { url: authorizationUrl.href, verifier: codeVerifier };
  }

  async exchange(redirectUri: string, authorizationCode: string, codeVerifier: string): Promise<UserTokens> {
    const { issuer, ...options } = await this.#options();
    return this.#readTokens(
      await exchangeAuthorization(issuer, { ...options, redirectUri, authorizationCode, codeVerifier }),
    );
  }

  async refresh({ refreshToken }: UserTokens): Promise<UserTokens> {
    if (!refreshToken) throw new GrantEndedError();
    const { issuer, ...options } = await this.#options();
    try {
      return this.#readTokens({
        refresh_token: refreshToken,
        ...(await refreshAuthorization(issuer, { ...options, refreshToken })),
      });
    } catch (error) {
      throw error instanceof InvalidGrantError ? new GrantEndedError() : error;
    }
  }

  async #options(): Promise<
    Endpoints & { clientInformation: { client_id: string; client_secret?: string }; fetchFn: FetchLike }
  > {
    const { clientId = '', clientSecret } = this.#server;
    this.#endpoints ??= await this.#discover();
    return {
      ...this.#endpoints,
      clientInformation: { client_id: clientId, client_secret: clientSecret },
      fetchFn: this.#fetch,
    };
  }

  async #discover(): Promise<Endpoints> {
    const { url, publicUrl, authUrl, tokenUrl, scopes } = this.#server;
    if (authUrl && tokenUrl) {
      const metadata = {
        issuer: authUrl,
        authorization_endpoint: authUrl,
        token_endpoint: tokenUrl,
        response_types_supported: ['code'],
      };
      return { issuer: authUrl, metadata, resource: undefined, scope: scopes };
    }
    const { authorizationServerUrl, authorizationServerMetadata, resourceMetadata } = await discoverOAuthServerInfo(
      url,
      { fetchFn: this.#fetch },
    );
    if (!authorizationServerMetadata)
      throw new Error('it publishes no OAuth metadata, or cannot be reached; set its auth_url and token_url');
    // A server may not ask for tokens that are meant for another.
    const resource =
      resourceMetadata && URL.parse(resourceMetadata.resource)?.origin === new URL(url).origin
        ? resourceMetadata.resource
        : publicUrl;
    const scope = scopes ?? resourceMetadata?.scopes_supported?.join(' ');
    return { issuer: authorizationServerUrl, metadata: authorizationServerMetadata, resource, scope };
  }

  #readTokens({ access_token, refresh_token, expires_in }: OAuthTokens): UserTokens {
    const lifeMs = expires_in && expires_in * 1000;
    return {
      accessToken: access_token,
      refreshToken: refresh_token,
      renewAt: lifeMs ? this.#clock.now() + lifeMs - Math.min(lifeMs / 10, 60_000) : undefined,
    };
  }
}
