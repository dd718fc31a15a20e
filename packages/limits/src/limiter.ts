import type { IncomingMessage } from 'node:http';
import type { Admission, RoundPlan } from '@aibridge/bridge';
import type { Settings } from '@aibridge/config';
import { boundedCache, type Clock } from '@aibridge/runtime';
import type { KeyHolder } from '@aibridge/store';
import { type BudgetOptions, Budgets } from './budgets.ts';
import { clientNetwork } from './client-network.ts';
import { estimateMicros } from './estimate.ts';
import { modelPolicy } from './model-policy.ts';
import { Rate } from './rate.ts';
import { atCapacity, backgroundForbidden, groupsUnknown, overBudget, overLimit } from './refusals.ts';
import type { SharedState } from './shared-state.ts';
import { Slots } from './slots.ts';
import { TokenChecks } from './token-checks.ts';

const DISTRUST_MS = 86_400_000;
const MAX_DISTRUSTED = 100_000;
/** For one address in a second, also where `rate_limit` is higher or off. */
const MAX_BAD_TOKENS = 10;

type LimitSettings = Pick<
  Settings,
  'maxConcurrency' | 'userMaxConcurrency' | 'rateLimit' | 'tokenLimit' | 'trustedProxies'
>;

/** Applies the limits to requests, in their order: concurrency, requests, tokens, models, budgets. */
export class Limiter {
  readonly #settings: LimitSettings;
  readonly #slots: Slots;
  readonly #requests: Rate;
  readonly #tokens: Rate;
  readonly #budgets: Budgets;
  readonly #tokenChecks: TokenChecks;
  readonly #networkOf: (request: IncomingMessage) => string;
  readonly #clock: Clock;
  /** Users who were billed for a round that looked free, as behind a router. None of theirs passes as free for a while. */
  readonly #distrusted = boundedCache<{ until: number }>(MAX_DISTRUSTED);

  constructor(state: SharedState, settings: LimitSettings, budgets: BudgetOptions) {
    this.#settings = settings;
    this.#clock = state.clock;
    this.#slots = new Slots(state, { all: settings.maxConcurrency, user: settings.userMaxConcurrency });
    this.#requests = new Rate(state, 'requests', settings.rateLimit, 1);
    this.#tokens = new Rate(state, 'tokens', settings.tokenLimit, 60);
    this.#budgets = new Budgets(state, budgets);
    const badTokens = Math.min(settings.rateLimit || Infinity, MAX_BAD_TOKENS);
    this.#tokenChecks = new TokenChecks(new Rate(state, 'bad-tokens', badTokens, 1), (waitMs) =>
      overLimit('rate_limit', `${badTokens} bad tokens a second from one address`, waitMs),
    );
    this.#networkOf = clientNetwork(settings.trustedProxies ?? []);
  }

  /** Counts a request that has no valid key against its address, and throws if that is over the rate. */
  async countStranger(request: IncomingMessage): Promise<void> {
    if (this.#settings.rateLimit > 0)
      this.#checkRate(await this.#requests.add(`address:${this.#networkOf(request)}`, 1));
  }

  /** What a question to another server about this request's token has to go through. */
  tokenGate(request: IncomingMessage): <Answer>(ask: () => Promise<Answer | undefined>) => Promise<Answer | undefined> {
    return (ask) => this.#tokenChecks.run(this.#networkOf(request), ask);
  }

  /** Counts a request that takes no slot, and throws if that is over the user's rate. */
  async countRequest(userId: string): Promise<void> {
    this.#checkRate(await this.#requests.add(userId, 1));
  }

  /** Concurrency and the rate alone, which are all that holds for a call that costs no tokens. */
  async admitCall(userId: string): Promise<Pick<Admission, 'release'>> {
    const [slot, waitMs] = await Promise.all([this.#slots.take(userId), this.#requests.add(userId, 1)]);
    if (slot.full) {
      await this.#requests.refund(userId, 1);
      throw slot.full === 'all'
        ? atCapacity()
        : overLimit('concurrency_limit', `${this.#settings.userMaxConcurrency} requests at once`, 1000);
    }
    if (waitMs > 0) await slot.release();
    this.#checkRate(waitMs);
    return slot;
  }

  async admit(holder: KeyHolder, kind: 'intercepted' | 'passthrough'): Promise<Admission> {
    if (holder.awaitsGroups) throw groupsUnknown(holder.username);
    const { tokenLimit } = this.#settings;
    // Asked together, in one round trip, and judged in their order.
    const [slot, tokenWaitMs] = await Promise.all([this.admitCall(holder.userId), this.#tokens.check(holder.userId)]);
    try {
      if (tokenWaitMs > 0) throw overLimit('token_limit', `${tokenLimit} tokens a minute`, tokenWaitMs);
      if (kind === 'passthrough') await this.#hold(holder, undefined);
    } catch (error) {
      await slot.release();
      throw error;
    }

    let settleHold: ((costMicros: number) => Promise<void>) | undefined;
    const settleBudgets = (costMicros: number): Promise<void> | undefined => {
      const settling = settleHold?.(costMicros);
      settleHold = undefined;
      return settling;
    };
    return {
      models: holder.allowedModels ? modelPolicy(holder.allowedModels) : undefined,
      holdsCost: holder.budgets.length > 0,
      reserve: async (plan) => {
        if (plan.isDetached && (holder.budgets.length > 0 || tokenLimit > 0)) throw backgroundForbidden(plan.model);
        settleHold = await this.#hold(holder, plan);
      },
      settle: async (usage) => {
        const tokens = usage ? usage.inputTokens + usage.cacheWriteInputTokens + usage.outputTokens : 0;
        await Promise.all([
          settleBudgets(usage?.costMicros ?? Number(usage?.metadata.budget_micros ?? 0)),
          this.#tokens.add(holder.userId, tokens),
        ]);
        return { charged_to: holder.subjects };
      },
      release: async () => void (await Promise.all([settleBudgets(0), slot.release()])),
    };
  }

  #checkRate(waitMs: number): void {
    if (waitMs > 0) throw overLimit('rate_limit', `${this.#settings.rateLimit} requests a second`, waitMs);
  }

  async #hold(
    { userId, budgets }: KeyHolder,
    plan: RoundPlan | undefined,
  ): Promise<((costMicros: number) => Promise<void>) | undefined> {
    if (budgets.length === 0) return undefined;
    const estimate = plan && estimateMicros(plan);
    const isFree =
      estimate === 0 &&
      plan?.otherModels.length === 0 &&
      (this.#distrusted.get(userId)?.until ?? 0) <= this.#clock.uptime();
    const outcome = await this.#budgets.hold(budgets, estimate, isFree);
    if (outcome.refusal) throw overBudget(outcome.refusal, plan?.model);
    return (costMicros) => {
      if (isFree && costMicros > 0) this.#distrusted.set(userId, { until: this.#clock.uptime() + DISTRUST_MS });
      return outcome.settle(costMicros);
    };
  }
}
