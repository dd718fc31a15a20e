import type { Interception, SessionPage, UsageTotals } from './records.ts';

/** A session's interceptions by thread, in the order in which the threads began. */
export function threadsOf(interceptions: SessionPage['interceptions']): Interception[][] {
  const threads = new Map<string, Interception[]>();
  for (const one of interceptions) threads.set(one.thread_id, [...(threads.get(one.thread_id) ?? []), one]);
  return [...threads.values()];
}

export const KIND_NAMES: Readonly<Record<string, string>> = {
  turn: 'Turn',
  subagent: 'Subagent',
  title: 'Title',
  compaction: 'Compaction',
  other: 'Other',
};

/** Why a request has no prompt, if that is known. */
export function purposeOf({ metadata }: Interception): string | undefined {
  const { request_kind: kind, retried_as, adds_to, route } = metadata;
  if (retried_as) return 'Retried later';
  if (adds_to) return 'Added to a conversation';
  if (kind === 'other')
    return (
      /embeddings|images|search/.exec(String(route))?.[0].replace(/^./, (first) => first.toUpperCase()) ??
      'Side request'
    );
  return kind === 'turn' || !Object.hasOwn(KIND_NAMES, String(kind)) ? undefined : KIND_NAMES[String(kind)];
}

export function totalsOf(interceptions: readonly Interception[]): UsageTotals {
  const rounds = interceptions.flatMap(({ token_usages }) => token_usages);
  const sum = (count: (round: (typeof rounds)[number]) => number): number =>
    rounds.reduce((total, round) => total + count(round), 0);
  return {
    requests: interceptions.length,
    failed: interceptions.filter(({ status }) => status === 'failed').length,
    input_tokens: sum((round) => round.input_tokens),
    output_tokens: sum((round) => round.output_tokens),
    cache_read_input_tokens: sum((round) => round.cache_read_input_tokens),
    cache_write_input_tokens: sum((round) => round.cache_write_input_tokens),
    cost_usd: sum((round) => round.cost_micros ?? 0) / 1e6,
    unpriced_rounds: sum((round) => Number(round.cost_micros === null)),
  };
}

/** Dollars to the cent, or more finely below ten cents. */
export function money(usd: number): string {
  return usd.toLocaleString('en-US', { style: 'currency', currency: 'USD', maximumFractionDigits: usd < 0.1 ? 4 : 2 });
}

/** A `+` marks a cost that leaves out rounds with no known price. */
export function costOf({ cost_usd, unpriced_rounds }: UsageTotals): string {
  return unpriced_rounds === 0 ? money(cost_usd) : cost_usd > 0 ? `${money(cost_usd)}+` : 'unknown';
}
