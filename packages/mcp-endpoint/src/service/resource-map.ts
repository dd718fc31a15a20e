import type { McpServerSettings } from '@aibridge/config';
import type { Items, Owner } from '@aibridge/mcp';
import { asObject, asText, type JsonObject } from '@aibridge/protocols';
import type { Denial } from '../guard.ts';
import { SHOWN_LENGTH } from './forward.ts';
import { isOwner, type Scope } from './scope.ts';

const QUALIFIED = /^aibridge:([\w-]+):(.+)$/s;

type ServerLists = readonly { owner: Owner; items: Items }[];

export interface Place {
  server: McpServerSettings | undefined;
  /** The server's own. */
  uri: string;
  way: Owner | Denial;
}

/** A URI that says which server it is of. It is used only where the server's own would not find that server. */
export const qualified = ({ id }: McpServerSettings, uri: string): string => `aibridge:${id}:${uri}`;

const stemOf = (template: string): string => template.split('{', 1)[0] ?? '';

/** The resources or templates of all servers. Where two have the same URI, neither keeps it. */
export function mergeResources(lists: ServerLists, field: 'uri' | 'uriTemplate'): JsonObject[] {
  const claimOf = field === 'uri' ? (uri: string): string => uri : stemOf;
  const claims = new Map<string, number>();
  for (const { items } of lists)
    for (const claim of new Set(items.map(([uri]) => claimOf(uri)))) claims.set(claim, (claims.get(claim) ?? 0) + 1);
  return lists.flatMap(({ owner, items }) =>
    items.map(([uri, item]) => {
      const isOwn = claims.get(claimOf(uri)) === 1 && !QUALIFIED.test(uri);
      return { ...item, name: asText(item.name) ?? uri, [field]: isOwn ? uri : qualified(owner.server, uri) };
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
    : `There is no resource ${shown}`;
  return { server: undefined, uri: asked, way: { code: 'not_found', message } };
}

/** Those that list it; else those with the closest template; else the one server that has resources at all. */
async function claimants(scope: Scope, uri: string, maxAgeMs: number | undefined): Promise<Owner[]> {
  const [resources, templates] = await Promise.all([
    scope.lists('resources', maxAgeMs),
    scope.lists('resourceTemplates', maxAgeMs),
  ]);
  const listing = resources.filter(({ items }) => items.some(([one]) => one === uri));
  if (listing.length > 0) return listing.map(({ owner }) => owner);

  const fits = templates.map(({ items }) =>
    Math.max(-1, ...items.map(([template]) => (uri.startsWith(stemOf(template)) ? stemOf(template).length : -1))),
  );
  const closest = Math.max(0, ...fits);
  const fitting = templates.filter((_, at) => fits[at] === closest);
  if (fitting.length > 0) return fitting.map(({ owner }) => owner);

  const statuses = await scope.catalogue.statusFor(scope.user);
  const [only, second] = statuses.filter(({ facts }) => facts?.capabilities.resources);
  return second ? [] : resources.map(({ owner }) => owner).filter(({ server }) => server === only?.server);
}

/** Content whose links the client can read at this route. Web addresses stay, as a client may fetch those itself. */
export async function withReachableLinks(scope: Scope, owner: Owner, parts: readonly unknown[]): Promise<unknown[]> {
  const reachable: unknown[] = [];
  for (const part of parts) {
    const { type, uri } = asObject(part);
    const isLink = !scope.only && type === 'resource_link' && typeof uri === 'string' && !/^https?:/i.test(uri);
    const place = isLink ? await locate(scope, uri, Infinity) : undefined;
    const isFound = !place || (isOwner(place.way) && place.server === owner.server && place.uri === uri);
    reachable.push(isFound ? part : { ...asObject(part), uri: qualified(owner.server, String(uri)) });
  }
  return reachable;
}
