import { type Items, MAX_ITEMS, type Owner } from '@aibridge/mcp';
import type { Scope } from './scope.ts';

export type ServerLists = readonly { owner: Owner; items: Items }[];

/** The servers whose resource a URI could be. */
export type Claimants = (uri: string) => Promise<Owner[]>;

export const stemOf = (template: string): string => template.split('{', 1)[0] ?? '';

const schemeOf = (uri: string): string => uri.slice(0, uri.indexOf(':') + 1);

/** Reads the caller's lists once, for any number of URIs. The first kind of claim that any server has decides. */
export async function readClaims(scope: Scope, maxAgeMs: number | undefined): Promise<Claimants> {
  const [resources, templates] = await Promise.all([
    scope.lists('resources', maxAgeMs),
    scope.lists('resourceTemplates', maxAgeMs),
  ]);
  const listed = resources.map(({ owner, items }) => ({ owner, uris: new Set(items.map(([uri]) => uri)) }));
  const listing = (uri: string): Owner[] => listed.flatMap(({ owner, uris }) => (uris.has(uri) ? owner : []));
  const claims: ((uri: string) => Owner[])[] = [
    listing,
    (uri) => closest(templates, (template) => fitOf(template, uri)),
    (uri) => listing(uri.split(/[?#]/, 1)[0] ?? uri),
    (uri) => closest(templates, (template) => (uri.startsWith(stemOf(template)) ? stemOf(template).length : -1)),
    // What is past the end of a list that was cut short.
    (uri) =>
      resources.flatMap(({ owner, items }) =>
        items.length >= MAX_ITEMS && items.some(([one]) => one.startsWith(schemeOf(uri))) ? owner : [],
      ),
  ];
  let sole: Promise<Owner[]> | undefined;
  return async (uri) => {
    for (const claim of claims) {
      const owners = claim(uri);
      if (owners.length > 0) return owners;
    }
    sole ??= soleProvider(scope, resources);
    return sole;
  };
}

/** Those with the template that has the highest score, unless that is negative. */
function closest(templates: ServerLists, score: (template: string) => number): Owner[] {
  const scores = templates.map(({ items }) => Math.max(-1, ...items.map(([template]) => score(template))));
  const best = Math.max(0, ...scores);
  return templates.flatMap(({ owner }, at) => (scores[at] === best ? owner : []));
}

/** How much of a URI is the template's own text, or -1 if no values of its variables would give that URI. */
function fitOf(template: string, uri: string): number {
  const [first = '', ...others] = template.split(/\{[^{}]*\}/);
  const last = others.pop();
  if (last === undefined || !uri.startsWith(first) || !uri.endsWith(last)) return -1;
  let end = first.length;
  for (const text of others) {
    const at = uri.indexOf(text, end);
    if (at < 0) return -1;
    end = at + text.length;
  }
  return end + last.length <= uri.length ? [first, ...others, last].join('').length : -1;
}

/** The one server that has resources at all, if there is just one. */
async function soleProvider(scope: Scope, resources: ServerLists): Promise<Owner[]> {
  const statuses = await scope.catalogue.statusFor(scope.user);
  const [only, second] = statuses.filter(({ facts }) => facts?.capabilities.resources);
  return second ? [] : resources.map(({ owner }) => owner).filter(({ server }) => server === only?.server);
}
