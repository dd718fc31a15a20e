import type { McpServerSettings } from '@aibridge/config';
import type { Owner } from '@aibridge/mcp';
import { asObject, type JsonObject } from '@aibridge/protocols';
import type { Denial } from '../guard.ts';
import { SHOWN_LENGTH } from './forward.ts';
import { type Claimants, readClaims, type ServerLists, stemOf } from './resource-claims.ts';
import { type Scope, SHORT_WAIT_MS } from './scope.ts';

const QUALIFIED = /^aibridge:([\w-]+):(.+)$/s;

export interface Place {
  server: McpServerSettings | undefined;
  /** The server's own. */
  uri: string;
  way: Owner | Denial;
}

/** A URI that says which server it is of. It is used only where the server's own would not find that server. */
export const qualified = ({ id }: McpServerSettings, uri: string): string => `aibridge:${id}:${uri}`;

/** The resources or templates of all servers. Where two have the same URI, neither keeps it. */
export function mergeResources(lists: ServerLists, field: 'uri' | 'uriTemplate'): JsonObject[] {
  const claimOf = field === 'uri' ? (uri: string): string => uri : stemOf;
  const claims = new Map<string, number>();
  for (const { items } of lists)
    for (const claim of new Set(items.map(([uri]) => claimOf(uri)))) claims.set(claim, (claims.get(claim) ?? 0) + 1);
  return lists.flatMap(({ owner, items }) =>
    items.map(([uri, item]) => {
      const isOwn = claims.get(claimOf(uri)) === 1 && !QUALIFIED.test(uri);
      return { ...item, [field]: isOwn ? uri : qualified(owner.server, uri) };
    }),
  );
}

/** The server that a URI or a template belongs to. No server is shown a URI to find that out. */
export async function locate(scope: Scope, asked: string, maxAgeMs?: number): Promise<Place> {
  const [, id, uri = asked] = (!scope.only && QUALIFIED.exec(asked)) || [];
  const server = scope.only ?? scope.servers.find((one) => one.id === id);
  if (server) return { server, uri, way: await scope.reach(server) };

  const [owner, ...others] = id === undefined ? await claimants(scope, uri, maxAgeMs) : [];
  if (owner && others.length === 0) return { server: owner.server, uri, way: owner };
  const shown = asked.slice(0, SHOWN_LENGTH);
  const message = owner
    ? `More than one MCP server has ${shown}. Ask for ${[owner, ...others].map((one) => qualified(one.server, shown)).join(' or ')}`
    : `There is no resource ${shown}${id === undefined && maxAgeMs === undefined ? await noteOnSilent(scope) : ''}`;
  return { server: undefined, uri: asked, way: { code: 'not_found', message } };
}

async function claimants(scope: Scope, uri: string, maxAgeMs: number | undefined): Promise<Owner[]> {
  const owners = await (await readClaims(scope, maxAgeMs))(uri);
  // A call may have made it just now.
  return owners.length > 0 || maxAgeMs !== undefined ? owners : (await readClaims(scope, SHORT_WAIT_MS))(uri);
}

/** A server whose resources are not known may be the one that has it. */
async function noteOnSilent(scope: Scope): Promise<string> {
  const silent = (await scope.owners()).filter((owner) => !scope.catalogue.listings.other(owner, 'resources').list);
  const ids = silent.map(({ server }) => server.id).join(', ');
  return ids && ` on the MCP servers that answer. These are unavailable: ${ids}`;
}

/** Content whose links the client can read at this route. Web addresses stay, as a client may fetch those itself. */
export async function withReachableLinks(scope: Scope, owner: Owner, parts: readonly unknown[]): Promise<unknown[]> {
  let claims: Promise<Claimants> | undefined;
  const reachable = async (part: unknown): Promise<unknown> => {
    const { type, uri } = asObject(part);
    if (scope.only || type !== 'resource_link' || typeof uri !== 'string' || /^https?:/i.test(uri)) return part;
    claims ??= readClaims(scope, Infinity);
    const [first, second] = QUALIFIED.test(uri) ? [] : await (await claims)(uri);
    return first?.server === owner.server && !second ? part : { ...asObject(part), uri: qualified(owner.server, uri) };
  };
  return Promise.all(parts.map(reachable));
}
