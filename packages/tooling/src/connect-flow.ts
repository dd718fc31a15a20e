import { randomBytes } from 'node:crypto';
import { BridgeError } from '@aibridge/bridge';
import type { McpServerSettings } from '@aibridge/config';
import { hashKey } from '@aibridge/identity';
import { type Attempt, type Callback, CallbackRefusal, clientMetadata } from '@aibridge/mcp';
import { type Database, findLink, type Link, saveLink, takeLink } from '@aibridge/store';
import { describeError } from '@aibridge/telemetry';
import type { Vault } from '@aibridge/vault';
import type { Grants } from './grants.ts';

export interface OpenedLink {
  username: string;
  serverId: string;
  authorizationUrl: string;
  scope: string | undefined;
  /** The OAuth `state`, which the browser has to bring back in a cookie too. */
  browserProof: string;
}

/** From a link to stored tokens. All of its state is in Postgres, so each step may reach another replica. */
export class ConnectFlow {
  readonly linkLifeMs = 10 * 60_000;
  readonly #database: Database;
  readonly #vault: Vault;
  readonly #grants: Grants;

  constructor(database: Database, vault: Vault, grants: Grants) {
    this.#database = database;
    this.#vault = vault;
    this.#grants = grants;
  }

  async createLink(
    server: McpServerSettings,
    userId: string,
    accessUrl: string,
  ): Promise<{ url: string; expires_at: string }> {
    // A callback for each server, so that one authorization server cannot pass its answer off as another's.
    const { state, expires_at } = await this.#start(server, userId, `${accessUrl}mcp/callback/${server.id}`, false);
    return { url: `${accessUrl}mcp/connect/${state}`, expires_at };
  }

  /** The client ID metadata document of a server whose `client_id` is the address at which the gateway serves that. */
  clientDocument(serverId: string): Record<string, unknown> | undefined {
    const clientId = this.#grants.servers.find(({ id }) => id === serverId)?.clientId;
    const path = `/mcp/client/${serverId}`;
    if (!clientId?.endsWith(path)) return undefined;
    return { client_id: clientId, ...clientMetadata(`${clientId.slice(0, -path.length)}/mcp/callback/${serverId}`) };
  }

  async open(state: string): Promise<OpenedLink> {
    const { link, attempt } = this.#read(await findLink(this.#database, hashKey(state)));
    return {
      username: link.username,
      serverId: link.serverId,
      authorizationUrl: attempt.url,
      scope: attempt.terms?.scope,
      browserProof: this.browserProof(state),
    };
  }

  browserProof(state: string): string {
    return this.#vault.digest('mcp browser', state);
  }

  /** Gives the name of the user who is now connected, or a second sign-in that the browser has to go through. */
  async complete(
    serverId: string,
    state: string,
    callback: Callback,
  ): Promise<{ username: string; again?: OpenedLink }> {
    // After a refusal, the user can open the same link again.
    const { link, attempt } = this.#read(await (callback.code ? takeLink : findLink)(this.#database, hashKey(state)));
    const { username, userId } = link;
    const server = this.#grants.servers.find(({ id }) => id === link.serverId && id === serverId);
    if (!server) throw staleLink();
    const client = this.#grants.clientFor(server);
    const tokens = await client
      .exchange(attempt, callback)
      .catch((error: unknown) => (client.mayOmitResource(attempt, error) ? undefined : signInFailed(serverId)(error)));
    if (tokens) {
      await this.#grants.connect(server, userId, tokens);
      return { username };
    }
    await takeLink(this.#database, hashKey(state));
    return { username, again: await this.open((await this.#start(server, userId, attempt.redirectUrl, true)).state) };
  }

  async #start(
    server: McpServerSettings,
    userId: string,
    redirectUrl: string,
    omitsResource: boolean,
  ): Promise<{ state: string; expires_at: string }> {
    const state = randomBytes(32).toString('base64url');
    const moreScope = await this.#grants.widerScope(server, userId);
    const attempt = await this.#grants
      .clientFor(server)
      .start(redirectUrl, state, { moreScope, omitsResource })
      .catch(signInFailed(server.id));
    const sealed = this.#vault.seal(JSON.stringify(attempt), ['mcp link', userId]);
    const link = { userId, serverId: server.id, sealed };
    return { state, ...(await saveLink(this.#database, hashKey(state), link, this.linkLifeMs)) };
  }

  #read(link: Link | undefined): { link: Link; attempt: Attempt } {
    const text = link && this.#vault.open(link.sealed, ['mcp link', link.userId]);
    if (!link || !text) throw staleLink();
    return { link, attempt: JSON.parse(text) as Attempt };
  }
}

function staleLink(): BridgeError {
  return new BridgeError(
    404,
    'not_found',
    'This link has been used, or has expired. Ask for a new one with "aibridge mcp connect".',
  );
}

function signInFailed(serverId: string): (cause: unknown) => never {
  return (cause) => {
    const reason = describeError(cause).slice(0, 500);
    if (cause instanceof CallbackRefusal)
      throw new BridgeError(400, 'invalid_request', `The sign-in was not completed: ${reason}`);
    throw new BridgeError(502, 'mcp_sign_in_failed', `Cannot sign in to the MCP server ${serverId}: ${reason}.`);
  };
}
