import { BridgeError } from '@aibridge/bridge';
import { findKeyHolder, type KeyHolder, type Queryable, readAccessVersion } from '@aibridge/store';
import { type Logger, OutageLog } from '@aibridge/telemetry';
import { LRUCache } from 'lru-cache';
import { hashKey } from './key-secret.ts';

const POLL_MS = 500;
const MAX_KEYS = 100_000;

/**
 * Checks keys without a query for each request. A cached key counts as long as the access version that it was read
 * under is still the database's, and that version is polled: a revocation reaches every replica within one poll.
 */
export class KeyCache {
  readonly #database: Queryable;
  readonly #graceMs: number;
  readonly #outage: OutageLog;
  readonly #holders = new LRUCache<string, KeyHolder>({ max: MAX_KEYS });
  readonly #lookups = new Map<string, Promise<KeyHolder | undefined>>();
  #version: string | undefined;
  #confirmedAt = -Infinity;
  #timer: NodeJS.Timeout | undefined;
  #closed = false;

  constructor(database: Queryable, graceMs: number, logger: Logger) {
    this.#database = database;
    this.#graceMs = graceMs;
    this.#outage = new OutageLog(logger, 'checking keys against Postgres (recently used keys stay valid meanwhile)');
  }

  /** Whether the last poll got through. */
  get reachable(): boolean {
    return !this.#outage.down;
  }

  /** False once Postgres has been away for so long that no key can be trusted. */
  get usable(): boolean {
    return performance.now() - this.#confirmedAt <= this.#graceMs + 2 * POLL_MS;
  }

  async start(): Promise<void> {
    await this.refresh();
    if (!this.#closed) this.#timer = setTimeout(() => void this.start(), POLL_MS);
  }

  /** Makes a change that has just been committed count on this replica at once. */
  async refresh(): Promise<void> {
    const askedAt = performance.now();
    try {
      const version = await readAccessVersion(this.#database);
      this.#outage.worked();
      if (askedAt < this.#confirmedAt) return;
      this.#version = version;
      this.#confirmedAt = askedAt;
    } catch (error) {
      if (!this.#closed) this.#outage.failed(error);
    }
  }

  /** The holder of a valid key. Throws 503 if Postgres is needed to tell and does not answer. */
  async check(secret: string): Promise<KeyHolder | undefined> {
    const hash = hashKey(secret);
    const id = hash.toString('base64');
    const cached = this.#holders.get(id);
    const holder =
      cached && cached.accessVersion === this.#version && this.usable ? cached : await this.#lookUp(id, hash);
    return holder && (holder.expiresAt === null || holder.expiresAt.getTime() > Date.now()) ? holder : undefined;
  }

  close(): void {
    this.#closed = true;
    clearTimeout(this.#timer);
  }

  #lookUp(id: string, hash: Buffer): Promise<KeyHolder | undefined> {
    const running = this.#lookups.get(id);
    if (running) return running;
    const lookup = this.#query(id, hash).finally(() => this.#lookups.delete(id));
    this.#lookups.set(id, lookup);
    return lookup;
  }

  async #query(id: string, hash: Buffer): Promise<KeyHolder | undefined> {
    try {
      const holder = await findKeyHolder(this.#database, hash);
      // Setting nothing removes the entry.
      this.#holders.set(id, holder);
      return holder;
    } catch (cause) {
      const message = 'The gateway cannot check keys at the moment. Please try again later.';
      throw new BridgeError(503, 'key_check_unavailable', message, { cause, headers: { 'retry-after': '5' } });
    }
  }
}
