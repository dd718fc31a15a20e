import type { JsonObject } from '@aibridge/protocols';
import { relayed } from './link/asking.ts';
import { type Asker, type Link, METHOD_NOT_FOUND, RpcError } from './link.ts';
import { readPages } from './read-pages.ts';

/** Clients that can answer the same questions are of one kind. There are 49 that can answer any. */
export function kindOf(capabilities: JsonObject | undefined): string | undefined {
  const kind = JSON.stringify(relayed(capabilities));
  return kind === '{}' ? undefined : kind;
}

export interface ExtraTool {
  definition: JsonObject;
  kinds: string[];
}

interface Finding {
  /** The names in the plain list that it was compared with. */
  beside: string;
  extras: [name: string, definition: JsonObject][];
}

const askNoOne: Asker['ask'] = () => Promise.reject(new RpcError(METHOD_NOT_FOUND, 'A list has no user to ask.'));

/**
 * A server may list a tool only to clients that can answer its questions. This finds such tools, for the kinds of client
 * that have come. Most servers have none, so a kind that got none is not tried again while the plain list stays the same.
 */
export class ClientKinds {
  readonly #findings = new Map<string, Finding | undefined>();

  /** Returns whether the kind is new. */
  add(kind: string): boolean {
    return !this.#findings.has(kind) && Boolean(this.#findings.set(kind, undefined));
  }

  /** Never fails: where a list cannot be read, what was last found stays. */
  async extrasBeside(plain: ReadonlyMap<string, JsonObject>, link: Link): Promise<Map<string, ExtraTool>> {
    const beside = JSON.stringify([...plain.keys()]);
    const due = [...this.#findings].filter(([, found]) => found?.beside !== beside || found.extras.length > 0);
    await Promise.allSettled(
      due.map(async ([kind]) => {
        const listed = await readPages(link, 'tools', { capabilities: JSON.parse(kind), ask: askNoOne });
        this.#findings.set(kind, { beside, extras: [...listed].filter(([name]) => !plain.has(name)) });
      }),
    );
    const tools = new Map<string, ExtraTool>();
    for (const [kind, found] of [...this.#findings].sort(([a], [b]) => (a < b ? -1 : 1)))
      for (const [name, definition] of found?.extras ?? [])
        if (!plain.has(name)) tools.set(name, { definition, kinds: [...(tools.get(name)?.kinds ?? []), kind] });
    return tools;
  }
}
