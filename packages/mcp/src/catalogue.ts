import type { McpServerSettings } from '@aibridge/config';
import type { InjectedTool, JsonObject, ToolResult } from '@aibridge/protocols';
import { describeError } from '@aibridge/telemetry';
import type { Dispatcher } from 'undici';
import { readCallResult } from './call-result.ts';
import type { ServerFacts } from './link.ts';
import { isPersonal, Links, type Owner, type UserGrants } from './links.ts';
import type { ListedTool, SkippedTool, ToolList } from './list-tools.ts';
import { type ListingOptions, Listings } from './listings.ts';
import { type ToolUser, type Withholding, withholding } from './rules.ts';
import { endpointName, hashedName, injectedName } from './tool-name.ts';

/** How old a pinned server's list may be at a call, and how long the call waits for a newer one. */
const PINNED_LIST_MS = 1000;

export interface CatalogueOptions extends ListingOptions {
  servers: readonly McpServerSettings[];
  grants: UserGrants;
  /** With no time limits of its own: those come with each request. */
  dispatcher: Dispatcher;
}

export interface OfferedTool {
  listed: ListedTool;
  /** Its name at `/mcp`. */
  endpointName: string;
}

/** What one user gets of one server, and why not the rest. */
export interface ServerStatus {
  server: McpServerSettings;
  /** `stale`: it is failing, and its last good list is still offered. */
  state: 'ready' | 'stale' | 'unavailable' | 'not_connected' | 'withheld';
  /** Why the whole server is withheld. */
  withholding: Withholding | undefined;
  error: string | undefined;
  listedAt: Date | undefined;
  /** Without instructions that wait for approval. */
  facts: ServerFacts | undefined;
  offered: OfferedTool[];
  withheld: (Withholding & { name: string })[];
  /** Those of the offered tools that are injected. */
  tools: InjectedTool[];
  /** Tools that the user could have, but for their definitions. One that is only unfit for injection is also offered. */
  skipped: SkippedTool[];
}

/** The tools of all MCP servers, as each user may see them. */
export class Catalogue {
  readonly links: Links;
  readonly listings: Listings;
  readonly #options: CatalogueOptions;
  readonly #watchers = new Set<(userId?: string) => void>();
  #servers: readonly McpServerSettings[] = [];
  #names = new WeakMap<ListedTool, OfferedTool>();

  constructor(options: CatalogueOptions) {
    this.#options = options;
    this.links = new Links(options.grants, options.dispatcher);
    this.listings = new Listings(options, this.links, (userId) => this.changed(userId));
    this.replaceServers(options.servers);
  }

  get servers(): readonly McpServerSettings[] {
    return this.#servers;
  }

  /**
   * A server that is the same object as before keeps its sessions and lists. Starts to list the shared ones, so that
   * the first request need not wait.
   */
  replaceServers(servers: readonly McpServerSettings[]): void {
    const retired = new Set(this.#servers.flatMap((server) => (servers.includes(server) ? [] : server.id)));
    this.#servers = servers;
    this.#names = new WeakMap();
    this.listings.retire(retired);
    this.links.retire(retired);
    for (const server of servers.filter((one) => !isPersonal(one)))
      void this.listings.tools({ server, userId: undefined, grant: undefined }).current();
    this.changed();
  }

  /** Calls `watcher` when what that user gets, or anyone, may have changed. Returns the function that ends that. */
  watch(watcher: (userId?: string) => void): () => void {
    this.#watchers.add(watcher);
    return () => void this.#watchers.delete(watcher);
  }

  changed(userId?: string): void {
    for (const watcher of this.#watchers) watcher(userId);
  }

  /** In the order of the servers, then of their tools' names. Never fails, and waits three seconds at most for a list. */
  async toolsFor(user: ToolUser): Promise<InjectedTool[]> {
    const injected = this.#servers.filter(({ inject }) => inject !== false);
    return (await this.statusFor(user, injected)).flatMap((status) => status.tools);
  }

  async statusFor(user: ToolUser, servers = this.#servers): Promise<ServerStatus[]> {
    const statuses = await Promise.all(servers.map((server) => this.#status(server, user)));
    // Server `a` with the tool `b_c` meets server `a_b` with the tool `c`.
    const taken = new Set<string>();
    for (const status of statuses) {
      status.tools = status.tools.map((tool) => {
        const name = taken.has(tool.name) ? hashedName(tool.origin.server, tool.origin.tool) : tool.name;
        taken.add(name);
        return name === tool.name ? tool : { ...tool, name };
      });
    }
    return statuses;
  }

  /** Nothing only if the user is known to lack the credential that the server needs. */
  async ownerFor(server: McpServerSettings, user: ToolUser): Promise<Owner | { error: string } | undefined> {
    const owner = await this.links.ownerFor(server, user).catch((error: unknown) => ({ error: describeError(error) }));
    return this.#servers.includes(server) ? owner : { error: 'its settings have just changed; try again' };
  }

  /** A call runs the tool as it now is, which another replica may already have seen and withheld. */
  async beforeCall(owner: Owner): Promise<void> {
    if (owner.server.pinned) await this.listings.tools(owner).recent(PINNED_LIST_MS, PINNED_LIST_MS);
  }

  /** The name at `/mcp` of a server's tool or prompt. */
  endpointName(server: McpServerSettings, name: string): string {
    const ids = this.#servers.map(({ id }) => id);
    return endpointName(server.id, name, ids);
  }

  close(): Promise<void> {
    return this.links.close();
  }

  async #status(server: McpServerSettings, user: ToolUser): Promise<ServerStatus> {
    const status: ServerStatus = {
      server,
      state: 'withheld',
      withholding: withholding(server, user),
      error: undefined,
      listedAt: undefined,
      facts: undefined,
      offered: [],
      withheld: [],
      tools: [],
      skipped: [],
    };
    if (status.withholding) return status;
    const owner = await this.ownerFor(server, user);
    if (!owner) return { ...status, state: 'not_connected' };
    if ('error' in owner) return { ...status, state: 'unavailable', error: owner.error };

    const listing = this.listings.tools(owner);
    const list = await listing.current();
    status.state = !list ? 'unavailable' : listing.error ? 'stale' : 'ready';
    status.error = listing.error ? describeError(listing.error) : list ? undefined : 'it has not answered yet';
    status.listedAt = listing.listedAt;
    status.facts = list && this.#approvedFacts(server, list);
    for (const tool of list?.tools ?? []) this.#place(tool, status, owner, user);
    for (const skipped of list?.skipped ?? [])
      if (!withholding(server, user, { name: skipped.name, approval: 'approved' })) status.skipped.push(skipped);
    return status;
  }

  #approvedFacts(server: McpServerSettings, { facts, instructions }: ToolList): ServerFacts {
    const approval = instructions && this.#options.definitions?.approvalOf(server, instructions);
    return approval && approval !== 'approved' ? { ...facts, instructions: undefined } : facts;
  }

  #place(listed: ListedTool, status: ServerStatus, owner: Owner, user: ToolUser): void {
    const { server } = owner;
    const { name, forModels, unfit = '' } = listed;
    const withheld = this.#withholding(server, user, listed);
    if (withheld) return void status.withheld.push({ name, ...withheld });
    const offered = this.#names.get(listed) ?? { listed, endpointName: this.endpointName(server, name) };
    this.#names.set(listed, offered);
    status.offered.push(offered);
    if (server.inject === false) return;
    if (!forModels) return void status.skipped.push({ name, reason: unfit });
    status.tools.push({
      name: injectedName(server.id, name),
      description: forModels.description,
      inputSchema: forModels.inputSchema,
      origin: { tool: name, server: server.id, url: server.publicUrl },
      endpointName: offered.endpointName,
      call: (input, signal) => this.#callInjected(owner, user, name, input, signal),
    });
  }

  #withholding(server: McpServerSettings, user: ToolUser, tool: ListedTool): Withholding | undefined {
    const approval = this.#options.definitions?.approvalOf(server, tool) ?? 'approved';
    return withholding(server, user, { name: tool.name, approval });
  }

  /** A request that began before a change calls with the new token, but not what has been taken away. */
  async #callInjected(
    before: Owner,
    user: ToolUser,
    name: string,
    input: JsonObject,
    signal: AbortSignal,
  ): Promise<ToolResult> {
    const { id, publicUrl, clientId } = before.server;
    const gone = (): Error => new Error(`The MCP server ${id} no longer offers this tool.`);
    const server = this.#servers.find((one) => one.id === id);
    if (server?.publicUrl !== publicUrl || server.clientId !== clientId || server.inject === false) throw gone();
    const owner = { ...before, server };
    await this.beforeCall(owner);
    const tool = (await this.listings.tools(owner).current())?.tools.find((one) => one.name === name);
    const approval = server.pinned ? 'unknown' : 'approved';
    if (tool ? this.#withholding(server, user, tool) : withholding(server, user, { name, approval })) throw gone();

    const result = await this.links
      .of(owner)
      .request('tools/call', { name, arguments: input }, { signal }, tool?.definition)
      .catch((error: unknown) => {
        throw new Error(`The MCP server ${id} failed: ${describeError(error)}`);
      });
    return readCallResult(result);
  }
}
