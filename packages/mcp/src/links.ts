import { hash } from 'node:crypto';
import type { McpServerSettings } from '@aibridge/config';
import { LRUCache } from 'lru-cache';
import type { Dispatcher } from 'undici';
import type { ServerTraits } from './link/generation.ts';
import { ServerLink } from './link/server-link.ts';
import type { Link } from './link.ts';
import type { ToolUser } from './rules.ts';
import type { Rejection, TokenSource } from './server-fetch.ts';

const MAX_LINKS = 2000;
const IDLE_MS = 10 * 60_000;

/** Users' own credentials, for servers that use OAuth. */
export interface UserGrants {
  /** An id that changes each time the user connects; nothing if they have not. Asked on every request. Fails if unknown. */
  grantOf(server: McpServerSettings, userId: string): Promise<string | undefined>;
  accessToken(server: McpServerSettings, userId: string, rejected: Rejection | undefined): Promise<string>;
}

/** Who a link or a list belongs to. A list that all users share has no user. */
export interface Owner {
  server: McpServerSettings;
  userId: string | undefined;
  /** Tells one credential of the user's from another. */
  grant: string | undefined;
  /** Only for Coder's own server. */
  coderToken?: string | undefined;
}

export const isPersonal = ({ clientId, isCoder }: Partial<McpServerSettings>): boolean => Boolean(clientId || isCoder);

export const keyOf = ({ server, userId, grant }: Owner): string => JSON.stringify([server.id, userId, grant]);

export const serverIdIn = (key: string): string => JSON.parse(key)[0];

/** Each user has links of their own, even under a shared token, because a server may keep state in a session. */
export class Links {
  readonly #grants: UserGrants;
  readonly #dispatcher: Dispatcher;
  readonly #traits = new WeakMap<McpServerSettings, ServerTraits>();
  readonly #links = new LRUCache<string, Link>({
    max: MAX_LINKS,
    ttl: IDLE_MS,
    ttlAutopurge: true,
    updateAgeOnGet: true,
    dispose: (link) => void link.close(),
  });

  constructor(grants: UserGrants, dispatcher: Dispatcher) {
    this.#grants = grants;
    this.#dispatcher = dispatcher;
  }

  /** Nothing if the server needs the user's own credential, and they have none. Fails if that cannot be told. */
  async ownerFor(server: McpServerSettings, { userId, coderToken }: ToolUser): Promise<Owner | undefined> {
    if (!isPersonal(server)) return { server, userId, grant: undefined };
    // Two tokens of one user may have different scopes, so each has its own session and list.
    if (server.isCoder)
      return coderToken ? { server, userId, grant: hash('sha256', coderToken), coderToken } : undefined;
    const grant = await this.#grants.grantOf(server, userId);
    return grant ? { server, userId, grant } : undefined;
  }

  of(owner: Owner): Link {
    const link = this.#links.get(keyOf(owner)) ?? this.open(owner);
    this.#links.set(keyOf(owner), link);
    return link;
  }

  /** One that is not kept here, and that the caller closes. */
  open({ server, userId, grant, coderToken }: Owner): Link {
    const tokens: TokenSource = async (rejected) =>
      coderToken ?? (grant && userId ? this.#grants.accessToken(server, userId, rejected) : server.token);
    const traits = this.#traits.get(server) ?? {};
    this.#traits.set(server, traits);
    return new ServerLink(server, this.#dispatcher, tokens, traits);
  }

  retire(serverIds: ReadonlySet<string>): void {
    for (const key of [...this.#links.keys()]) if (serverIds.has(serverIdIn(key))) this.#links.delete(key);
  }

  async close(): Promise<void> {
    await Promise.all([...this.#links.values()].map((link) => link.close()));
    this.#links.clear();
  }
}
