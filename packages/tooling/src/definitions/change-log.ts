import type { Clock } from '@aibridge/runtime';
import type { Database, NewMcpChange } from '@aibridge/store';
import type { Counter, Logger, Metrics } from '@aibridge/telemetry';
import { type Offer, sizeOf } from './offer.ts';
import { type Recorded, recordOffer } from './record-offer.ts';
import { cut } from './visible.ts';

const MAX_LINE_DIFFERENCE = 4000;
/** Of the lists that wait for Postgres. One beyond this is dropped, and comes again when it is next read. */
const MAX_WAITING = { count: 2000, bytes: 128 * 1024 * 1024 };
const WARN_GAP_MS = 3_600_000;

const PUT_OFF = "an MCP server's definitions change too often, so some changes are logged later";
const NO_ROOM = "an MCP server has too many definitions that differ by user, so a user's list is not logged";
const DROPPED = 'too many lists of MCP tools wait for Postgres, so one is not logged';

export interface ChangeLogOptions {
  database: Database;
  logger: Logger;
  metrics: Metrics;
  clock: Clock;
}

interface Waiting {
  offer: Offer;
  readAt: number;
  bytes: number;
}

/** Takes lists to Postgres in the order in which they were read, and tells of the changes that it finds there. */
export class ChangeLog {
  readonly #options: ChangeLogOptions;
  readonly #changes: Counter;
  readonly #warnedAt = new Map<string, number>();
  #waiting: Waiting[] = [];
  #flushing: Promise<void> | undefined;

  constructor(options: ChangeLogOptions) {
    this.#options = options;
    this.#changes = options.metrics.counter(
      'mcp_definition_changes_total',
      "Logged changes of an MCP server's tools and instructions.",
      ['server', 'change'],
    );
  }

  add(offer: Offer): void {
    const entry = { offer, readAt: this.#options.clock.uptime(), bytes: sizeOf(offer.definitions) };
    const last = this.#waiting.findLast(
      (one) => one.offer.server === offer.server && one.offer.userId === offer.userId,
    );
    if (last && digestsOf(last.offer) === digestsOf(offer)) last.readAt = entry.readAt;
    else if (this.#hasRoom(entry)) this.#waiting.push(entry);
    else this.#warn(offer, DROPPED);
  }

  /** Resolves when no list waits. What a failure leaves is kept for the next call. */
  async flush(): Promise<void> {
    while (this.#waiting.length > 0) {
      this.#flushing ??= this.#recordNext().finally(() => {
        this.#flushing = undefined;
      });
      await this.#flushing;
    }
  }

  #hasRoom(entry: Waiting): boolean {
    const bytes = this.#waiting.reduce((sum, one) => sum + one.bytes, entry.bytes);
    return this.#waiting.length < MAX_WAITING.count && bytes <= MAX_WAITING.bytes;
  }

  async #recordNext(): Promise<void> {
    const { database, clock } = this.#options;
    const [next] = this.#waiting;
    if (!next) return;
    try {
      const recorded = await recordOffer(database, next.offer, () => clock.uptime() - next.readAt);
      this.#waiting.shift();
      this.#tell(next.offer, recorded);
    } catch (error) {
      // So that one server's trouble does not hold up the others.
      const isBehind = ({ offer }: Waiting): number => Number(offer.server.id === next.offer.server.id);
      this.#waiting = this.#waiting.toSorted((a, b) => isBehind(a) - isBehind(b));
      throw error;
    }
  }

  #tell(offer: Offer, { fresh, shared, putOff, isRefused, pinnedWith }: Recorded): void {
    const { server, userId } = offer;
    for (const entry of fresh) {
      this.#changes.inc({ server: server.id, change: kindOf(entry) });
      this.#line(server.id, entry, userId);
    }
    for (const entry of shared) this.#line(server.id, entry, undefined);
    if (putOff > 0) this.#warn(offer, PUT_OFF);
    if (isRefused) this.#warn(offer, NO_ROOM);
    if (pinnedWith !== undefined)
      this.#options.logger.info(
        { mcp_server: server.id, approved: pinnedWith },
        'pinned an MCP server: what it offers now counts as approved',
      );
  }

  /** Nothing can be erased from a process's log, so it gets no difference that may be one user's own. */
  #line(serverId: string, entry: NewMcpChange, userId: string | undefined): void {
    const { tool, previous_digest, digest, difference } = entry;
    const change = kindOf(entry);
    const shown = userId ? { user_id: userId } : { difference: cut(difference, MAX_LINE_DIFFERENCE) };
    this.#options.logger.warn(
      { mcp_server: serverId, tool, change, previous_digest, digest, ...shown },
      tool === null ? `an MCP server's instructions were ${change}` : `an MCP tool's definition was ${change}`,
    );
  }

  #warn({ server }: Offer, message: string): void {
    const { clock, logger } = this.#options;
    if (clock.uptime() - (this.#warnedAt.get(server.id + message) ?? -Infinity) < WARN_GAP_MS) return;
    this.#warnedAt.set(server.id + message, clock.uptime());
    logger.warn({ mcp_server: server.id }, message);
  }
}

const digestsOf = ({ definitions }: Offer): string => definitions.map(({ digest }) => digest).join();

const kindOf = ({ previous_digest, digest }: NewMcpChange): string =>
  previous_digest ? (digest ? 'changed' : 'removed') : 'added';
