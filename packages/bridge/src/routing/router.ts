import type { Dialect } from '@aibridge/protocols';
import type { Provider } from '@aibridge/providers';
import type { BridgeOptions } from '../options.ts';
import { canonicalPath } from './canonical-path.ts';
import { type PassthroughRule, ROUTE_TABLES, type RouteTable } from './route-table.ts';

export interface Route {
  kind: 'intercepted' | 'passthrough';
  provider: Provider;
  dialect: Dialect;
  /** The entry of the route table, which unlike the path is safe as a metric label. */
  name: string;
  /** Relative to the provider's base URL, with the client's query. */
  upstreamPath: string;
}

/** A path under a provider's name that is not served. */
export interface NoRoute {
  kind: 'none';
  dialect: Dialect;
  reason?: string;
}

/** Finds the route of a request; nothing if it is not addressed to any of the providers. */
export type Router = (method: string, url: string) => Route | NoRoute | undefined;

export function createRouter({ providers, unavailable = [], prefixes = [] }: BridgeOptions): Router {
  const roots = [...prefixes, ''].flatMap((prefix) =>
    [...providers, ...unavailable].map((provider) => ({ provider, root: `${prefix}/${provider.name}` })),
  );
  return (method, url) => {
    const queryAt = url.includes('?') ? url.indexOf('?') : url.length;
    const path = url.slice(0, queryAt);
    const match = roots.find(({ root }) => path === root || path.startsWith(`${root}/`));
    if (!match) return undefined;

    const { provider } = match;
    const table = ROUTE_TABLES[provider.type];
    if ('reason' in provider) return { kind: 'none', dialect: table.errorDialect, reason: provider.reason };
    const canonical = canonicalPath(path.slice(match.root.length));
    const local = canonical?.startsWith(`${table.mount}/`) ? canonical.slice(table.mount.length) : '';
    const entry = lookUp(table, method, local);
    if (!entry) return { kind: 'none', dialect: table.errorDialect };
    return { ...entry, provider, upstreamPath: local.slice(1) + url.slice(queryAt) };
  };
}

function lookUp(table: RouteTable, method: string, path: string): Pick<Route, 'kind' | 'dialect' | 'name'> | undefined {
  const dialect = table.intercepted.get(path);
  if (dialect && method === 'POST') return { kind: 'intercepted', dialect, name: table.mount + path };
  const rule = table.passedThrough.find((candidate) => allows(candidate, method, path));
  return rule && !resemblesIntercepted(table, path)
    ? { kind: 'passthrough', dialect: table.errorDialect, name: table.mount + rule.pattern }
    : undefined;
}

function allows({ pattern, methods }: PassthroughRule, method: string, path: string): boolean {
  return methods.includes(method) && (pattern.endsWith('*') ? path.startsWith(pattern.slice(0, -1)) : path === pattern);
}

/** A server that ignores case or a suffix would run `/responses/Compact.json` as a model call, off the record. */
function resemblesIntercepted(table: RouteTable, path: string): boolean {
  return table.intercepted.has(path.toLowerCase().replace(/[^\w/].*/, ''));
}
