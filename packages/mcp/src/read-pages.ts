import { asArray, asObject, asText, type JsonObject } from '@aibridge/protocols';
import { NEW_REVISION } from './link/new-generation.ts';
import { type Asker, type Link, METHOD_NOT_FOUND, RpcError } from './link.ts';

const MAX_PAGES = 100;
export const MAX_ITEMS = 1000;
export const LIST_TIMEOUT_MS = 30_000;

const NO_PAGE: JsonObject = {};

export const LISTS = {
  tools: { method: 'tools/list', capability: 'tools', key: 'name' },
  prompts: { method: 'prompts/list', capability: 'prompts', key: 'name' },
  resources: { method: 'resources/list', capability: 'resources', key: 'uri' },
  resourceTemplates: { method: 'resources/templates/list', capability: 'resources', key: 'uriTemplate' },
} as const;

export type ListName = keyof typeof LISTS;

/** One of a server's lists, sorted by the items' keys and with no key twice. It is empty if the server has no such list. */
export async function readPages(
  link: Link,
  list: ListName,
  as?: Pick<Asker, 'capabilities' | 'ask'>,
): Promise<Map<string, JsonObject>> {
  const { method, capability, key } = LISTS[list];
  const signal = AbortSignal.timeout(LIST_TIMEOUT_MS);
  const items = new Map<string, JsonObject>();
  // Some servers have tools and do not declare them.
  if (list !== 'tools' && !(await link.describe(signal)).capabilities[capability]) return items;
  const cursors = new Set<string | undefined>();
  let cursor: string | undefined;
  // The cursor after the last page is `undefined`, as the first was, so one rule also stops at a cursor that repeats.
  while (!cursors.has(cursor) && cursors.size < MAX_PAGES && items.size < MAX_ITEMS) {
    cursors.add(cursor);
    const page = await link.request(method, { cursor }, { ...as, signal }).catch(async (error: unknown) => {
      if (!(error instanceof RpcError)) throw error;
      if (error.code === METHOD_NOT_FOUND || cursor === '') return NO_PAGE;
      // One that declares only prompts or resources may refuse to list tools in any words.
      const { capabilities } = await link.describe(signal);
      if (!capabilities[capability] && (capabilities.prompts || capabilities.resources)) return NO_PAGE;
      throw error;
    });
    for (const item of asArray(page[list]).map((one) => asObject(one))) {
      const name = asText(item[key]);
      if (name && !items.has(name) && items.size < MAX_ITEMS) items.set(name, item);
    }
    cursor = asText(page.nextCursor);
    // Older servers end a list with an empty cursor. Since 2026-07-28 it is a cursor like any other.
    if (page.nextCursor === '' && (await link.describe(signal)).revision === NEW_REVISION) cursor = '';
  }
  return new Map([...items].sort(([a], [b]) => (a < b ? -1 : 1)));
}
