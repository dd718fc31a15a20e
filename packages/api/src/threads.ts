import { isMcp, mcpPurposeOf } from './mcp-calls.ts';
import type { Interception, SessionPage } from './records.ts';
import { TOKEN_COUNTS, type TokenCount, type UsageTotals } from './usage.ts';

/** A session's interceptions by thread, in the order in which the threads began. MCP calls that have none share one. */
export function threadsOf(interceptions: SessionPage['interceptions']): Interception[][] {
  const threads = new Map<string, Interception[]>();
  for (const one of interceptions) {
    const id = isMcp(one) && !threads.has(one.thread_id) ? one.provider : one.thread_id;
    threads.set(id, [...(threads.get(id) ?? []), one]);
  }
  return [...threads.values()];
}

export const KIND_NAMES: Readonly<Record<string, string>> = {
  turn: 'Turn',
  subagent: 'Subagent',
  title: 'Title',
  compaction: 'Compaction',
  tool_call: 'MCP tool call',
  other: 'Other',
};

/** Why a request has no prompt, if that is known. */
export function purposeOf(one: Interception): string | undefined {
  if (isMcp(one)) return mcpPurposeOf(one);
  const { metadata } = one;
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
  const unpriced = rounds.filter(({ cost_micros }) => cost_micros === null);
  const estimated = rounds.filter(({ cost_micros, metadata }) => cost_micros !== null && metadata.estimated === true);
  const sum = (name: TokenCount | 'cost_micros', among = rounds): number =>
    among.reduce((total, round) => total + (round[name] ?? 0), 0);
  return {
    requests: interceptions.length,
    failed: interceptions.filter(({ status }) => status === 'failed').length,
    input_tokens: sum('input_tokens'),
    output_tokens: sum('output_tokens'),
    cache_read_input_tokens: sum('cache_read_input_tokens'),
    cache_write_input_tokens: sum('cache_write_input_tokens'),
    cost_usd: sum('cost_micros') / 1e6,
    unpriced_rounds: unpriced.length,
    unpriced_tokens: TOKEN_COUNTS.reduce((total, name) => total + sum(name, unpriced), 0),
    estimated_rounds: estimated.length,
    estimated_cost_usd: sum('cost_micros', estimated) / 1e6,
  };
}
