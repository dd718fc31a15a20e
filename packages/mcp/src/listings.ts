import type { JsonObject } from '@aibridge/protocols';
import type { Logger, Metrics } from '@aibridge/telemetry';
import { LRUCache } from 'lru-cache';
import { ClientKinds } from './client-kinds.ts';
import type { DefinitionLog } from './definition-log.ts';
import { SchemaRepairer } from './input-schema.ts';
import { itemForm } from './item-form.ts';
import { keyOf, type Links, type Owner, serverIdIn } from './links.ts';
import { listTools, notForModels, type ToolList } from './list-tools.ts';
import { Listing } from './listing.ts';
import { type ListName, readPages } from './read-pages.ts';

const MAX_BYTES = 64 * 1024 * 1024;

export type OtherList = Exclude<ListName, 'tools'>;
export type Items = [key: string, item: JsonObject][];

export interface ListingOptions {
  refreshMs: number;
  definitions?: DefinitionLog | undefined;
  logger: Logger;
  metrics?: Metrics;
}

/** The lists that have been read from the servers. Users share a server's lists unless each has their own credential. */
export class Listings {
  readonly #options: ListingOptions;
  readonly #links: Links;
  readonly #onChange: (userId: string | undefined) => void;
  readonly #kinds = new WeakMap<Listing<ToolList>, ClientKinds>();
  readonly #repairer = new SchemaRepairer();
  /** Never dropped, so that a server's outage does not take its tools from every prompt. */
  readonly #sharedTools = new Map<string, Listing<unknown>>();
  readonly #others = new LRUCache<string, Listing<unknown>>({
    maxSize: MAX_BYTES,
    sizeCalculation: (listing) => Math.min(1000 + JSON.stringify(listing.list ?? '').length, MAX_BYTES),
  });

  constructor(options: ListingOptions, links: Links, onChange: (userId: string | undefined) => void) {
    this.#options = options;
    this.#links = links;
    this.#onChange = onChange;
  }

  tools(user: Owner): Listing<ToolList> {
    return this.#listing(user, 'tools', (owner, listing: Listing<ToolList>) => this.#readTools(owner, listing));
  }

  /** The same list, which from now on also has what the server shows only to this kind of client. */
  toolsFor(user: Owner, kind: string | undefined): Listing<ToolList> {
    const listing = this.tools(user);
    const kinds = this.#kinds.get(listing) ?? new ClientKinds();
    this.#kinds.set(listing, kinds);
    if (kind && kinds.add(kind)) listing.expire();
    return listing;
  }

  other(user: Owner, list: OtherList): Listing<Items> {
    return this.#listing(user, list, async (owner): Promise<Items> => {
      const items = await readPages(this.#links.of(owner), list);
      return [...items].map(([key, item]) => [key, itemForm(list, key, item)]);
    });
  }

  /** For when the server has said that they changed. */
  async reread(owner: Owner, kind: 'tools' | 'prompts' | 'resources'): Promise<void> {
    if (kind === 'resources') await this.other(owner, 'resourceTemplates').reread();
    await (kind === 'tools' ? this.tools(owner) : this.other(owner, kind)).reread();
  }

  retire(serverIds: ReadonlySet<string>): void {
    for (const id of serverIds) this.#options.metrics?.endJob(`mcp_listing:${id}`);
    for (const cache of [this.#sharedTools, this.#others])
      for (const key of [...cache.keys()]) if (serverIds.has(serverIdIn(key.split('\n')[0] ?? ''))) cache.delete(key);
  }

  #listing<List>(
    user: Owner,
    name: ListName,
    read: (owner: Owner, listing: Listing<List>) => Promise<List>,
  ): Listing<List> {
    const owner = { ...user, userId: user.grant && user.userId };
    const cache = name === 'tools' && !owner.userId ? this.#sharedTools : this.#others;
    const key = `${keyOf(owner)}\n${name}`;
    const known = cache.get(key);
    if (known) return known as Listing<List>;

    const listing: Listing<List> = new Listing(async () => {
      const list = await read(owner, listing);
      if (JSON.stringify(list) === JSON.stringify(listing.list)) return listing.list ?? list;
      listing.list = list;
      // The cache weighs an entry when it is put in.
      if (cache.get(key) === listing && cache.delete(key)) cache.set(key, listing);
      this.#onChange(owner.userId);
      return list;
    }, this.#options.refreshMs);
    cache.set(key, listing);
    return listing;
  }

  async #readTools(owner: Owner, listing: Listing<ToolList>): Promise<ToolList> {
    const { server, userId } = owner;
    const logger = this.#options.logger.child({ mcp_server: server.id, user_id: userId });
    // That one user's credential fails is no matter for an alert.
    const job = userId ? undefined : this.#options.metrics?.job(`mcp_listing:${server.id}`, logger);
    try {
      const list = await listTools(this.#links.of(owner), this.#repairer, listing.list, this.#kinds.get(listing));
      await this.#options.definitions?.seen(server, list, userId);
      if (listing.error || JSON.stringify(list) !== JSON.stringify(listing.list)) {
        const skipped = notForModels(list);
        logger[skipped.length > 0 ? 'warn' : 'info'](
          { revision: list.facts.revision, tools: list.tools.length, skipped },
          'listed MCP tools',
        );
      }
      job?.worked();
      return list;
    } catch (error) {
      if (job) job.failed(error);
      else if (!listing.error)
        logger.warn({ cause: error }, 'cannot list MCP tools; the last good list stays on offer');
      throw error;
    }
  }
}
