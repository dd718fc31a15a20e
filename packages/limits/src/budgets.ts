import { randomUUID } from 'node:crypto';
import { type Budget, type PeriodSpan, periodAround } from '@aibridge/records';
import { boundedCache, type Clock } from '@aibridge/runtime';
import * as scripts from './budget-scripts.ts';
import { KEY_PREFIX, type SharedState } from './shared-state.ts';

/** How often an account that is in use is compared with Postgres. */
const RELOAD_MS = 5000;
const MAX_ACCOUNTS = 100_000;
const DAY_MS = 86_400_000;

/** What the recorder has added up for a budget's subject in the period that starts then. Rejects if it cannot tell. */
export type ReadSpend = (budget: Budget, periodStart: Date) => Promise<number>;

export interface BudgetRefusal {
  budget: Budget;
  spentMicros: number;
  heldMicros: number;
  resetsAt: Date;
}

export type HoldOutcome =
  { refusal: BudgetRefusal } | { refusal: undefined; settle(costMicros: number): Promise<void> };

/** One budget in one period, as this replica knows it. */
interface Account {
  readonly keys: [totals: string, holds: string];
  readonly period: PeriodSpan;
  /** The most that Postgres, Redis or this replica's own settlements have shown. It is never more than was spent. */
  floor: number;
  loadedAt: number;
  /** The budget at that time. */
  limit: number | undefined;
  loading: Promise<void> | undefined;
  /** This replica's holds, with their amounts. */
  readonly holds: Map<string, number>;
}

/**
 * Redis counts spend and holds for all replicas. Postgres has the same spend a little later and for good, and each
 * replica remembers what it has seen; every hold raises Redis to that, which mends any loss of its data.
 */
export class Budgets {
  readonly #state: SharedState;
  readonly #clock: Clock;
  readonly #readSpend: ReadSpend;
  readonly #accounts = boundedCache<Account>(MAX_ACCOUNTS);
  readonly #holding = new Set<Account>();
  /** Holds that ended while Redis was away. Their cost reaches it through the floor. */
  readonly #unreleased = boundedCache<string[]>(10_000);

  constructor(state: SharedState, readSpend: ReadSpend) {
    this.#state = state;
    this.#clock = state.clock;
    this.#readSpend = readSpend;
    state.onRenewal(() => {
      if (state.degraded) return;
      for (const [name, keys] of this.#unreleased.entries())
        void state.ask((redis) => scripts.settle(redis, keys, [name, 0]));
      this.#unreleased.clear();
      for (const account of this.#holding) {
        void state.ask((redis) => scripts.renew(redis, account.keys, [this.#lifeOf(account), ...account.holds.keys()]));
      }
    });
  }

  /**
   * Holds the estimate if every budget has something left beyond what is already held. The estimate itself need not
   * fit, so whoever has nothing in flight gets through, and the last request admitted is the only one that overshoots.
   * Without an estimate, it only checks that no budget is spent.
   */
  async hold(budgets: readonly Budget[], estimateMicros: number | undefined): Promise<HoldOutcome> {
    const pairs = budgets.map((budget) => ({ budget, account: this.#account(budget) }));
    const name = estimateMicros === undefined ? '' : `${randomUUID()}:${estimateMicros}`;
    const keys = pairs.flatMap(({ account }) => account.keys);
    const attempt = async (floors: 'fresh' | 'cached'): Promise<number[] | undefined> => {
      const figures = pairs.flatMap(({ budget, account }) => [budget.micros, account.floor, this.#lifeOf(account)]);
      return (await this.#state.ask((redis) => scripts.hold(redis, keys, [name, floors, ...figures]))) as
        | number[]
        | undefined;
    };

    const reloads = pairs.map(({ budget, account }) => this.#reload(budget, account, RELOAD_MS));
    // An account that has been idle, or whose budget has been set anew, may have been spent from unseen.
    const isStale = pairs.some(
      ({ budget, account }) =>
        budget.micros !== account.limit || this.#clock.uptime() - account.loadedAt > 2 * RELOAD_MS,
    );
    if (isStale) await Promise.all(reloads);
    let reply = await attempt('cached');
    if (reply?.[0] === scripts.UNKNOWN_ACCOUNT) {
      await Promise.all(pairs.map(({ budget, account }) => this.#reload(budget, account, 0)));
      reply = await attempt('fresh');
    }
    if (!reply) await Promise.all(reloads);

    for (const [at, { budget, account }] of pairs.entries()) {
      account.floor = Math.max(account.floor, reply?.[at * 2 + 1] ?? 0);
      const heldMicros =
        reply?.[at * 2 + 2] ?? (name ? [...account.holds.values()].reduce((sum, held) => sum + held, 0) : 0);
      const refuses = reply ? reply[0] === at + 1 : account.floor + heldMicros >= budget.micros;
      if (refuses) return { refusal: { budget, spentMicros: account.floor, heldMicros, resetsAt: account.period.end } };
    }
    const accounts = name ? pairs.map(({ account }) => account) : [];
    for (const account of accounts) {
      account.holds.set(name, estimateMicros ?? 0);
      this.#holding.add(account);
    }
    return { refusal: undefined, settle: (costMicros) => this.#settle(accounts, name, costMicros) };
  }

  /** Call it before the round's record is sent, or Postgres could show the cost before Redis adds it again. */
  async #settle(accounts: readonly Account[], name: string, costMicros: number): Promise<void> {
    if (accounts.length === 0) return;
    const keys = accounts.flatMap((account) => account.keys);
    // A renewal that came after the settlement would bring the hold back.
    for (const account of accounts) {
      account.holds.delete(name);
      if (account.holds.size === 0) this.#holding.delete(account);
    }
    const isShared = this.#state.redis !== undefined && !this.#state.degraded;
    const totals = isShared
      ? ((await this.#state.ask((redis) => scripts.settle(redis, keys, [name, costMicros]))) as number[] | undefined)
      : undefined;
    if (this.#state.degraded) this.#unreleased.set(name, keys);
    for (const [at, account] of accounts.entries()) {
      const total = totals?.[at] ?? -1;
      account.floor = total === -1 ? account.floor + costMicros : Math.max(account.floor, total);
    }
  }

  #lifeOf({ period }: Account): number {
    return Math.max(0, period.end.getTime() - this.#clock.now()) + DAY_MS;
  }

  #account({ subject, period: kind }: Budget): Account {
    const known = this.#accounts.get(`${kind}:${subject}`);
    if (known && this.#clock.now() < known.period.end.getTime()) return known;
    const period = periodAround(kind, new Date(this.#clock.now()));
    const id = `${kind}:${period.start.toISOString().slice(0, 10)}:${subject}`;
    const account: Account = {
      keys: [`${KEY_PREFIX}spend:${id}`, `${KEY_PREFIX}holds:${id}`],
      period,
      floor: 0,
      loadedAt: -Infinity,
      limit: undefined,
      loading: undefined,
      holds: new Map(),
    };
    this.#accounts.set(`${kind}:${subject}`, account);
    return account;
  }

  /** Never fails: without Postgres, the floor stays what it was. */
  async #reload(budget: Budget, account: Account, maxAgeMs: number): Promise<void> {
    if (!account.loading && (this.#clock.uptime() - account.loadedAt >= maxAgeMs || budget.micros !== account.limit)) {
      account.loading = this.#readSpend(budget, account.period.start)
        .catch(() => 0)
        .then((spent) => {
          Object.assign(account, {
            floor: Math.max(account.floor, spent),
            loadedAt: this.#clock.uptime(),
            limit: budget.micros,
            loading: undefined,
          });
        });
    }
    await account.loading;
  }
}
