import { boundedCache, type Clock } from '@aibridge/runtime';
import type { FetchLike } from '@modelcontextprotocol/sdk/shared/transport.js';
import { type Authority, findAuthority, findOwnAuthority } from './authority.ts';
import { findProtectedResource, type ProtectedResource } from './protected-resource.ts';
import { type ClientIdentity, register } from './registration.ts';

const MAX_ENTRIES = 16;
const LIFE_MS = 5 * 60_000;

interface Entry {
  value: Promise<unknown>;
  /** Not set while it is being read. */
  readAt?: number;
}

/** What has lately been learned about signing in to one MCP server. With `isFresh`, it is asked for again. */
export class Discovery {
  readonly #url: string;
  readonly #fetch: FetchLike;
  readonly #clock: Clock;
  readonly #entries = boundedCache<Entry>(MAX_ENTRIES);

  constructor(url: string, fetch: FetchLike, clock: Clock) {
    this.#url = url;
    this.#fetch = fetch;
    this.#clock = clock;
  }

  resource(isFresh: boolean): Promise<ProtectedResource> {
    return this.#recent('resource', isFresh, () => findProtectedResource(this.#fetch, this.#url));
  }

  authority(issuer: string, isFresh: boolean): Promise<Authority> {
    return this.#recent(`authority ${issuer}`, isFresh, () => findAuthority(this.#fetch, issuer));
  }

  ownAuthority({ wantsToken }: ProtectedResource, isFresh: boolean): Promise<Authority> {
    return this.#recent('own', isFresh, () => findOwnAuthority(this.#fetch, new URL(this.#url).origin, wantsToken));
  }

  /** Each grant keeps the client that it was given to, so a registration that the server forgets costs only those. */
  registration(authority: Authority, redirectUrl: string): Promise<ClientIdentity> {
    const key = JSON.stringify([authority.issuer, authority.tokenUrl, redirectUrl]);
    return this.#recent(key, false, () => register(this.#fetch, authority, redirectUrl));
  }

  #recent<Value>(key: string, isFresh: boolean, read: () => Promise<Value>): Promise<Value> {
    const known = this.#entries.get(key);
    if (known && (known.readAt === undefined || (!isFresh && this.#clock.uptime() - known.readAt < LIFE_MS)))
      return known.value as Promise<Value>;
    const entry: Entry = { value: read() };
    this.#entries.set(key, entry);
    entry.value.then(
      () => Object.assign(entry, { readAt: this.#clock.uptime() }),
      () => this.#entries.delete(key),
    );
    return entry.value as Promise<Value>;
  }
}
