import { randomUUID } from 'node:crypto';
import type { JsonObject } from '@aibridge/protocols';
import { boundedCache } from '@aibridge/runtime';
import type { Logger } from '@aibridge/telemetry';
import type { Vault } from '@aibridge/vault';

/** A message may be on two boards, or be read again because its receipt was lost. */
const REMEMBERED_MESSAGES = 10_000;

type Receive = (message: JsonObject) => void;

const digestIn = (id: string): string => id.slice(0, id.indexOf(':'));
const bindingOf = (id: string): string[] => ['mcp message', id];

/** Who listens on this replica, and the form of a message to another. A store sees only a digest of an address. */
export class Listeners {
  readonly #vault: Vault;
  readonly #logger: Logger;
  readonly #byDigest = new Map<string, Set<Receive>>();
  readonly #delivered = boundedCache<object>(REMEMBERED_MESSAGES);

  constructor(vault: Vault, logger: Logger) {
    this.#vault = vault;
    this.#logger = logger;
  }

  get isEmpty(): boolean {
    return this.#byDigest.size === 0;
  }

  add(address: string, receive: Receive): () => void {
    const digest = this.#digestOf(address);
    const all = this.#byDigest.get(digest) ?? new Set();
    const own: Receive = (message) => receive(message);
    this.#byDigest.set(digest, all.add(own));
    return () => {
      if (all.delete(own) && all.size === 0) this.#byDigest.delete(digest);
    };
  }

  /** False if no one listens there on this replica. */
  tell(address: string, message: JsonObject): boolean {
    return this.#tellAll(this.#digestOf(address), message);
  }

  seal(address: string, message: JsonObject): { id: string; sealed: Buffer } {
    const id = `${this.#digestOf(address)}:${randomUUID()}`;
    return { id, sealed: this.#vault.seal(JSON.stringify(message), bindingOf(id)) };
  }

  /** Whether the message is for a listener here, or has been given to one. */
  isOurs(id: string): boolean {
    return this.#byDigest.has(digestIn(id)) || this.#delivered.has(id);
  }

  /** Whether a listener has the message now. None gets it twice. */
  deliver(id: string, sealed: Buffer): boolean {
    if (this.#delivered.has(id)) return true;
    const text = this.#vault.open(sealed, bindingOf(id));
    if (text === undefined || !this.#tellAll(digestIn(id), JSON.parse(text))) return false;
    this.#delivered.set(id, {});
    return true;
  }

  #digestOf(address: string): string {
    return this.#vault.digest('mcp address', address);
  }

  #tellAll(digest: string, message: JsonObject): boolean {
    const all = [...(this.#byDigest.get(digest) ?? [])];
    for (const receive of all) {
      try {
        receive(message);
      } catch (cause) {
        this.#logger.error({ cause }, 'a message about an MCP call could not be handled');
      }
    }
    return all.length > 0;
  }
}
