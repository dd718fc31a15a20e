import type { RoundPlan } from '@aibridge/bridge';
import { priceAt, type TokenCounts, type TokenUsageRecord } from '@aibridge/records';
import { merged } from '@aibridge/runtime';

/** What a budget is charged for a model with no known price: dollars for a million tokens, as dear as a top model. */
const UNPRICED = { input: 15, output: 75, cacheRead: 1.5, cacheWrite: 18.75 };
/** And where the provider reports no tokens: about OpenAI's prices for a large image and for a search. */
const UNREPORTED_MICROS = { images: 250_000, web_search_requests: 10_000 };

/** Text has about four bytes to a token, so these err on the dear side. The allowance is for what the provider adds. */
const BYTES_PER_TOKEN = 2;
const ALLOWANCE_TOKENS = 500;
const MAX_INPUT_TOKENS = 1_000_000;
const DEFAULT_OUTPUT_TOKENS = 128_000;
const MAX_OUTPUT_TOKENS = 10_000_000;

export function unpricedMicros(counts: TokenCounts): number {
  return priceAt(UNPRICED, merged(counts, { details: {} }));
}

/** What a budget is charged for the things that a round made, if there are no tokens to charge for. */
export function unreportedMicros({ metadata }: TokenUsageRecord): number {
  if (!metadata.unreported) return 0;
  return Object.entries(UNREPORTED_MICROS).reduce((sum, [name, each]) => sum + Number(metadata[name] ?? 0) * each, 0);
}

/** The most that a round should cost: all of its input uncached or written to the cache, and all the output it may have. */
export function estimateMicros({ price, requestBytes, maxOutputTokens }: RoundPlan): number {
  const input = Math.min(Math.ceil(requestBytes / BYTES_PER_TOKEN) + ALLOWANCE_TOKENS, MAX_INPUT_TOKENS);
  const output = Math.min(maxOutputTokens ?? DEFAULT_OUTPUT_TOKENS, MAX_OUTPUT_TOKENS);
  const cases = [
    { input, output, cacheRead: 0, cacheWrite: 0, details: {} },
    { input: 0, output, cacheRead: 0, cacheWrite: input, details: {} },
  ];
  return Math.max(...cases.map((counts) => price(counts) ?? unpricedMicros(counts)));
}
