import type { WaitingList } from '@aibridge/api';
import type { McpServerSettings } from '@aibridge/config';
import type { Approval, Definition, DefinitionLog, ToolList } from '@aibridge/mcp';
import { withDeadline } from '@aibridge/runtime';
import type { Queryable } from '@aibridge/store';
import { repeat } from '@aibridge/telemetry';
import { ChangeLog, type ChangeLogOptions } from './change-log.ts';
import { offerOf } from './offer.ts';
import { Pins, type PinsOptions } from './pins.ts';
import { showWaiting, type WaitingFilter } from './waiting.ts';

const POLL_MS = 1000;
/** The longest that anything waits for Postgres here. The work goes on, and the polls repeat it if it fails. */
const WAIT_MS = 2000;

export interface DefinitionsOptions extends ChangeLogOptions, Pick<PinsOptions, 'onApprovals' | 'onWaiting'> {
  /** For the polls, which must not queue behind a report. */
  trafficDatabase: Queryable;
  isReachable(): boolean;
}

/** The cluster's log of tools' definitions, and the approvals of pinned servers. */
export class Definitions implements DefinitionLog {
  readonly #options: DefinitionsOptions;
  readonly #log: ChangeLog;
  readonly #pins: Pins;
  readonly #stopping = new AbortController();

  constructor(options: DefinitionsOptions) {
    this.#options = options;
    this.#log = new ChangeLog(options);
    this.#pins = new Pins({ ...options, database: options.trafficDatabase });
    const schedule = { ...options, stopping: this.#stopping.signal };
    void repeat(schedule, 'mcp_definition_log', POLL_MS, () => this.#log.flush());
    void repeat(schedule, 'mcp_approvals', POLL_MS, () => this.#pins.refresh());
  }

  replaceServers(servers: readonly McpServerSettings[]): void {
    this.#pins.replaceServers(servers);
  }

  /** Waits only while a pinned server's approvals have never been read. */
  async seen(server: McpServerSettings, list: ToolList, userId: string | undefined): Promise<void> {
    this.#log.add(offerOf(server, list, userId));
    if (!this.#options.isReachable()) return;
    const recorded = this.#log.flush().catch(() => {});
    if (server.pinned && !this.#pins.has(server)) await this.#briefly(this.#readFirstApprovals(server, recorded));
  }

  approvalOf(server: McpServerSettings, definition: Definition): Approval {
    return this.#pins.approvalOf(server, definition);
  }

  waiting(servers: readonly McpServerSettings[], filter: WaitingFilter): Promise<WaitingList> {
    return showWaiting(this.#options.database, servers, filter);
  }

  /** Makes an approval that has just been committed count on this replica at once. */
  refresh(): Promise<void> {
    return this.#briefly(this.#pins.refresh());
  }

  async close(): Promise<void> {
    this.#stopping.abort();
    if (this.#options.isReachable()) await this.#briefly(this.#log.flush());
  }

  /** A server that has just been pinned has none until its list is recorded. */
  async #readFirstApprovals(server: McpServerSettings, recorded: Promise<void>): Promise<void> {
    await this.#pins.refresh();
    if (this.#pins.has(server)) return;
    await recorded;
    await this.#pins.refresh();
  }

  async #briefly(work: Promise<unknown>): Promise<void> {
    await withDeadline(work, WAIT_MS, this.#options.clock).catch(() => {});
  }
}
