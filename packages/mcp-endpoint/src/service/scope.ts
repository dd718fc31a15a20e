import { BridgeError } from '@aibridge/bridge';
import type { McpServerSettings } from '@aibridge/config';
import {
  type Catalogue,
  type Items,
  type OtherList,
  type Owner,
  type ToolUser,
  type Withholding,
  withholding,
} from '@aibridge/mcp';
import type { Logger } from '@aibridge/telemetry';
import type { Tooling } from '@aibridge/tooling';
import type { Denial, Guard } from '../guard.ts';
import type { Visit } from '../service.ts';

/** A client asks for a list seldom and keeps it long, so it is given a newer one than a model request is. */
export const LIST_AGE_MS = 5000;
/** How long one server's new list is waited for, where the lists of others wait with it. */
export const SHORT_WAIT_MS = 1000;
/** Where nothing else waits. */
export const LONG_WAIT_MS = 30_000;

export interface ServiceOptions {
  tooling: Pick<Tooling, 'catalogue' | 'userOf' | 'builtInTools'>;
  guard: Guard;
  /** Where browsers reach this gateway, ending in a slash. */
  accessUrl(): string;
  logger: Logger;
}

/** The servers of one route, as one caller meets them. */
export class Scope {
  readonly options: ServiceOptions;
  readonly catalogue: Catalogue;
  readonly user: ToolUser;
  readonly servers: readonly McpServerSettings[];
  /** The server of `/mcp/servers/{id}`. */
  readonly only: McpServerSettings | undefined;

  constructor(options: ServiceOptions, { caller, serverId }: Pick<Visit, 'caller' | 'serverId'>) {
    this.options = options;
    this.catalogue = options.tooling.catalogue;
    this.user = options.tooling.userOf(caller);
    this.only = this.catalogue.servers.find(({ id }) => id === serverId);
    if (serverId !== undefined && !this.only)
      throw new BridgeError(404, 'not_found', `The gateway has no MCP server with the id ${serverId.slice(0, 64)}.`);
    this.servers = this.only ? [this.only] : this.catalogue.servers;
  }

  /** Refuses a caller who may not use the route's one server. */
  checkRoute(): void {
    const withheld = this.only && withholding(this.only, this.user);
    if (this.only && withheld) throw new BridgeError(403, 'mcp_forbidden', serverDenial(this.only, withheld).message);
  }

  /** The caller's way to a server, or why they have none. */
  async reach(server: McpServerSettings): Promise<Owner | Denial> {
    const withheld = withholding(server, this.user);
    if (withheld) return serverDenial(server, withheld);
    const owner = await this.catalogue.ownerFor(server, this.user);
    if (owner && 'error' in owner) return unavailable(server, owner.error);
    return owner ?? { code: 'not_connected', message: this.howToConnect(server) };
  }

  async owners(): Promise<Owner[]> {
    return (await Promise.all(this.servers.map((server) => this.reach(server)))).filter(isOwner);
  }

  /** One list of each server that the caller can reach. That of a server which has never answered is empty. */
  async lists(list: OtherList, maxAgeMs = LIST_AGE_MS): Promise<{ owner: Owner; items: Items }[]> {
    const read = async (owner: Owner): Promise<{ owner: Owner; items: Items }> => ({
      owner,
      items: (await this.catalogue.listings.other(owner, list).recent(maxAgeMs, SHORT_WAIT_MS)) ?? [],
    });
    return Promise.all((await this.owners()).map(read));
  }

  /** What this route calls a server's tool or prompt. */
  nameOf(server: McpServerSettings, name: string): string {
    return this.only ? name : this.catalogue.endpointName(server, name);
  }

  /** The servers that a name could belong to, the likeliest first. */
  serversFor(name: string): readonly McpServerSettings[] {
    if (this.only) return this.servers;
    return this.servers.filter(({ id }) => name.startsWith(`${id}_`)).sort((a, b) => b.id.length - a.id.length);
  }

  /** Of several, the one that is known to have a name, so that a slow one whose id starts alike is not waited for. */
  async narrowed(
    servers: readonly McpServerSettings[],
    has: (owner: Owner) => boolean | undefined,
  ): Promise<readonly McpServerSettings[]> {
    const ways = servers.length > 1 ? await Promise.all(servers.map((server) => this.reach(server))) : [];
    const known = ways.filter(isOwner).find(has);
    return known ? [known.server] : servers;
  }

  /** The server's own name for it, as far as that can be told without its list. */
  guessOwnName(server: McpServerSettings | undefined, name: string): string {
    return this.only || !server ? name : name.slice(server.id.length + 1);
  }

  howToConnect({ id, clientId }: McpServerSettings): string {
    if (!clientId) return `The MCP server ${id} acts as your Coder account. Send a Coder token in place of your key.`;
    return `You have not connected your account to the MCP server ${id}. Run "aibridge mcp connect ${id}", or connect it under My access at ${this.options.accessUrl()}`;
  }
}

export const isOwner = (way: Owner | Denial): way is Owner => 'server' in way;

export function unavailable({ id }: McpServerSettings, error: string | undefined): Denial {
  return { code: 'unavailable', message: `The MCP server ${id} is unavailable: ${error ?? 'it has not answered yet'}` };
}

function serverDenial({ id }: McpServerSettings, { code, reason }: Withholding): Denial {
  return { code, message: `You may not use the MCP server ${id}, because ${reason}.` };
}
