import type { Network } from '@aibridge/bridge';
import type { McpServerSettings } from '@aibridge/config';
import type { KeyCache } from '@aibridge/identity';
import { GrantEndedError, OAuthClient, type Rejection, type UserGrants, type UserTokens, unionOf } from '@aibridge/mcp';
import { boundedCache, type Clock } from '@aibridge/runtime';
import { type Database, deleteGrant, findIssuer, listGrants, renewGrant, saveGrant, saveIssuer } from '@aibridge/store';
import type { Vault } from '@aibridge/vault';

const MAX_USERS = 20_000;
const UNREADABLE = "the gateway cannot read users' accounts at the moment; try again later";

class RefreshError extends Error {}

interface Connected {
  id: string;
  tokens: UserTokens;
}

type GrantChange = Parameters<typeof renewGrant>[3];

interface UserEntry {
  accessVersion: string | undefined;
  servers: readonly McpServerSettings[];
  /** By `slotOf`. Nothing if they have never been read. */
  byServer: Promise<Map<string, Connected> | undefined>;
}

export interface GrantOptions {
  servers: readonly McpServerSettings[];
  /** For lookups, which a request waits on. */
  trafficDatabase: Database;
  /** For refreshes, which hold a connection while the authorization server answers. */
  database: Database;
  keys: Pick<KeyCache, 'accessVersion' | 'reachable' | 'refresh' | 'onGrantChange'>;
  vault: Vault;
  dispatcher: ReturnType<Network['dispatcher']>;
  clock: Clock;
}

/** Users' OAuth tokens. They are cached as keys are, until a poll tells of a change. */
export class Grants implements UserGrants {
  readonly #options: GrantOptions;
  readonly #clients = new WeakMap<McpServerSettings, OAuthClient>();
  readonly #users = boundedCache<UserEntry>(MAX_USERS);
  readonly #renewals = new Map<string, Promise<Connected | undefined>>();
  #servers: readonly McpServerSettings[];

  constructor(options: GrantOptions) {
    this.#options = options;
    options.keys.onGrantChange((userId) => {
      for (const entry of userId === undefined ? this.#users.values() : [this.#users.peek(userId)])
        if (entry) entry.accessVersion = undefined;
    });
    this.#servers = options.servers;
  }

  get servers(): readonly McpServerSettings[] {
    return this.#servers;
  }

  replaceServers(servers: readonly McpServerSettings[]): void {
    this.#servers = servers;
  }

  clientFor(server: McpServerSettings): OAuthClient {
    const { dispatcher, clock, vault, trafficDatabase } = this.#options;
    const fingerprint = vault.digest('mcp client', server.publicUrl, `${server.clientId}`, `${server.clientSecret}`);
    // Not the pool of the refreshes, which ask this while they hold one of its connections.
    const home = {
      find: () => findIssuer(trafficDatabase, fingerprint),
      save: (issuer: string) => saveIssuer(trafficDatabase, fingerprint, issuer),
    };
    const client = this.#clients.get(server) ?? new OAuthClient(server, dispatcher, clock, home);
    this.#clients.set(server, client);
    return client;
  }

  async grantOf(server: McpServerSettings, userId: string): Promise<string | undefined> {
    return (await this.#connections(userId)).get(slotOf(server))?.id;
  }

  async accessToken(server: McpServerSettings, userId: string, rejection: Rejection | undefined): Promise<string> {
    if (rejection?.lacksScope !== undefined) throw await this.#stepUp(server, userId, rejection.lacksScope);
    const rejected = rejection?.token;
    const connections = await this.#connections(userId);
    let connected = connections.get(slotOf(server));
    if (connected && !this.#isUsable(connected.tokens, rejected)) {
      connected = await this.#renew(server, userId, rejected);
      if (connected) connections.set(slotOf(server), connected);
      else connections.delete(slotOf(server));
    }
    if (!connected) throw new Error(`the user's connection to it has ended; ${howToConnect(server)}`);
    return connected.tokens.accessToken;
  }

  /** The scopes that the user's next link has to ask for, if the server has found their token too narrow. */
  async widerScope(server: McpServerSettings, userId: string): Promise<string | undefined> {
    const grant = (await listGrants(this.#options.database, userId)).find(({ serverId }) => serverId === server.id);
    return grant && this.#open(grant.sealed, server, userId)?.wantedScope;
  }

  async connect(server: McpServerSettings, userId: string, tokens: UserTokens): Promise<void> {
    await saveGrant(this.#options.database, userId, server.id, this.#seal(tokens, server, userId));
    await this.#options.keys.refresh();
  }

  async disconnect(server: McpServerSettings, userId: string): Promise<void> {
    await deleteGrant(this.#options.database, userId, server.id);
    await this.#options.keys.refresh();
  }

  /** Notes the scope with the grant, where every replica finds it. The grant stays good for what it did. */
  async #stepUp(server: McpServerSettings, userId: string, scope: string): Promise<Error> {
    let wasAskedFor = false;
    await this.#change(server, userId, async (sealed) => {
      const stored = this.#open(sealed, server, userId);
      if (!stored) return sealed;
      const asked = stored.terms?.scope;
      wasAskedFor = unionOf(asked, scope) === asked;
      return this.#seal({ ...stored, wantedScope: unionOf(asked, stored.wantedScope, scope) }, server, userId);
    });
    const lack = `the user's account lacks ${scope ? `the scope ${scope.slice(0, 200)}` : 'a scope that it does not name'}`;
    return new Error(
      wasAskedFor
        ? `${lack}; connecting again helps only if they declined that, or have since been given the right`
        : `${lack}; to allow it, ${howToConnect(server)}`,
    );
  }

  /** Without Postgres, what was last known holds. It fails if nothing is. */
  async #connections(userId: string): Promise<Map<string, Connected>> {
    const connections = await this.#lookUp(userId);
    if (!connections) throw new Error(UNREADABLE);
    return connections;
  }

  #lookUp(userId: string): UserEntry['byServer'] | undefined {
    const { keys, trafficDatabase } = this.#options;
    const servers = this.#servers;
    const known = this.#users.get(userId);
    const isCurrent = known?.accessVersion === keys.accessVersion && known?.servers === servers;
    if (known && (isCurrent || !keys.reachable)) return known.byServer;
    if (!keys.reachable) return undefined;

    const byServer = listGrants(trafficDatabase, userId).then(
      (grants) =>
        new Map(
          grants.flatMap(({ id, serverId, sealed }) => {
            const server = servers.find((one) => one.id === serverId);
            const tokens = server && this.#open(sealed, server, userId);
            return tokens ? [[slotOf(server), { id, tokens }]] : [];
          }),
        ),
      () => {
        entry.accessVersion = undefined;
        return known?.byServer;
      },
    );
    const entry: UserEntry = { accessVersion: keys.accessVersion, servers, byServer };
    this.#users.set(userId, entry);
    return byServer;
  }

  #renew(server: McpServerSettings, userId: string, rejected: string | undefined): Promise<Connected | undefined> {
    const key = `${userId} ${slotOf(server)}`;
    const renewal =
      this.#renewals.get(key) ?? this.#renewLocked(server, userId, rejected).finally(() => this.#renewals.delete(key));
    this.#renewals.set(key, renewal);
    return renewal;
  }

  async #renewLocked(
    server: McpServerSettings,
    userId: string,
    rejected: string | undefined,
  ): Promise<Connected | undefined> {
    const grant = await this.#change(server, userId, async (sealed) => {
      const stored = this.#open(sealed, server, userId);
      // Another replica may have refreshed while this one waited for the lock.
      if (!stored || this.#isUsable(stored, rejected)) return sealed;
      try {
        return this.#seal(
          await this.clientFor(server).refresh(stored, stored.accessToken === rejected),
          server,
          userId,
        );
      } catch (error) {
        if (error instanceof GrantEndedError) return undefined;
        throw new RefreshError("the user's token could not be refreshed", { cause: error });
      }
    });
    const tokens = grant && this.#open(grant.sealed, server, userId);
    return tokens && { id: grant.id, tokens };
  }

  /** A caller would take Postgres's own error for the MCP server's, and would learn its address. */
  #change({ id }: McpServerSettings, userId: string, change: GrantChange): ReturnType<typeof renewGrant> {
    return renewGrant(this.#options.database, userId, id, change).catch((error: unknown) => {
      throw error instanceof RefreshError ? error : new Error(UNREADABLE);
    });
  }

  #isUsable({ accessToken, renewAt = Infinity }: UserTokens, rejected: string | undefined): boolean {
    return accessToken !== rejected && this.#options.clock.now() < renewAt;
  }

  #seal(tokens: UserTokens, server: McpServerSettings, userId: string): Buffer {
    return this.#options.vault.seal(JSON.stringify(tokens), bindingOf(server, userId));
  }

  #open(sealed: Buffer, server: McpServerSettings, userId: string): UserTokens | undefined {
    const text = this.#options.vault.open(sealed, bindingOf(server, userId));
    return text === undefined ? undefined : (JSON.parse(text) as UserTokens);
  }
}

const howToConnect = ({ id }: McpServerSettings): string => `they can run "aibridge mcp connect ${id}"`;

/** If a server's id is given to another address, its users' tokens do not follow. */
function bindingOf({ publicUrl, clientId }: McpServerSettings, userId: string): unknown[] {
  return ['mcp grant', userId, publicUrl, clientId];
}

/** The same holds for tokens in memory. */
function slotOf({ id, publicUrl, clientId }: McpServerSettings): string {
  return `${id} ${publicUrl} ${clientId}`;
}
