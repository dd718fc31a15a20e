import type { McpServerSettings } from '@aibridge/config';
import type { Approval, Definition } from '@aibridge/mcp';
import type { Clock } from '@aibridge/runtime';
import { type Queryable, readApprovals, readPinVersions, type UnapprovedDefinition } from '@aibridge/store';
import type { Gauge, Metrics } from '@aibridge/telemetry';
import { subjectOf } from './offer.ts';
import { waitingOf } from './waiting.ts';

/** Users' lists also go out of date, and are deleted, with no new version. */
const RECOUNT_MS = 60_000;

export type OnWaiting = (serverId: string, waiting: readonly UnapprovedDefinition[]) => void;

export interface PinsOptions {
  database: Queryable;
  metrics: Metrics;
  clock: Clock;
  /** Told when a server's approvals have been read, for the first time or after a change. */
  onApprovals(server: McpServerSettings, isFirst: boolean): void;
  /** Told again and again of the same. */
  onWaiting: OnWaiting;
}

interface Approvals {
  version: string;
  digests: Set<string>;
  subjects: Set<string>;
}

/** A replica's copy of the approvals of the pinned servers. It holds until a newer one has been read. */
export class Pins {
  readonly #options: PinsOptions;
  readonly #gauge: Gauge;
  readonly #approvals = new Map<string, Approvals>();
  readonly #counted = new Map<string, { versions: string; at: number }>();
  #servers = new Map<string, McpServerSettings>();
  #running: Promise<unknown> = Promise.resolve();
  #next: Promise<void> | undefined;

  constructor(options: PinsOptions) {
    this.#options = options;
    this.#gauge = options.metrics.gauge(
      'mcp_definitions_waiting',
      "A pinned MCP server's tools and instructions that wait for an administrator.",
      ['server'],
    );
  }

  replaceServers(servers: readonly McpServerSettings[]): void {
    const pinned = new Map(servers.flatMap((server) => (server.pinned ? [[server.id, server]] : [])));
    for (const id of this.#servers.keys()) {
      if (pinned.has(id)) continue;
      this.#approvals.delete(id);
      this.#gauge.remove({ server: id });
    }
    this.#counted.clear();
    this.#servers = pinned;
  }

  has({ id }: McpServerSettings): boolean {
    return this.#approvals.has(id);
  }

  approvalOf(server: McpServerSettings, { name, digest }: Definition): Approval {
    if (!server.pinned) return 'approved';
    const approvals = this.#approvals.get(server.id);
    if (!approvals) return 'unknown';
    if (approvals.digests.has(digest)) return 'approved';
    return approvals.subjects.has(subjectOf(name)) ? 'changed' : 'new';
  }

  /** Reads all that was committed before the call. Readings take turns, so that an older one never ends last. */
  refresh(): Promise<void> {
    this.#next ??= this.#running.then(() => {
      const reading = this.#read();
      this.#running = reading.catch(() => {});
      this.#next = undefined;
      return reading;
    });
    return this.#next;
  }

  async #read(): Promise<void> {
    if (this.#servers.size === 0) return;
    const all = await readPinVersions(this.#options.database, [...this.#servers.keys()]);
    for (const { id, approvals } of all) await this.#load(id, approvals);
    for (const { id, approvals, lists } of all) await this.#count(id, approvals + lists);
  }

  async #load(id: string, version: string): Promise<void> {
    const known = this.#approvals.get(id);
    if (known?.version === version) return;
    const rows = await readApprovals(this.#options.database, id);
    const server = this.#servers.get(id);
    if (!server) return;
    this.#approvals.set(id, {
      version,
      digests: new Set(rows.map(({ digest }) => digest)),
      subjects: new Set(rows.map(({ subject }) => subject)),
    });
    this.#options.onApprovals(server, !known);
  }

  async #count(id: string, versions: string): Promise<void> {
    const { database, clock, onWaiting } = this.#options;
    const [server, counted] = [this.#servers.get(id), this.#counted.get(id)];
    if (!server || (counted?.versions === versions && clock.uptime() - counted.at < RECOUNT_MS)) return;
    const waiting = await waitingOf(database, server);
    if (this.#servers.get(id) !== server) return;
    this.#counted.set(id, { versions, at: clock.uptime() });
    this.#gauge.set({ server: id }, waiting.length);
    onWaiting(id, waiting);
  }
}
