import { listPrice } from './list-price.ts';
import { matchesModel } from './model-pattern.ts';
import type { Usage } from './usage.ts';
import { wholeMicros } from './whole-micros.ts';

/**
 * The cost of a run in millionths of a US dollar, or null when the price is not known. `provider` is the platform, such
 * as `bedrock`, and `instance` the name under which it is served.
 */
export type Pricer = (provider: string, model: string, usage: Usage, instance?: string) => number | null;

/** US dollars for a million tokens, which is also millionths of a dollar for one; and dollars for one search. */
export interface Rates {
  input: number;
  output: number;
  cacheRead?: number | undefined;
  cacheWrite?: number | undefined;
  webSearch?: number | undefined;
}

export function priceAt(
  { input, output, cacheRead = input, cacheWrite = input, webSearch = 0 }: Rates,
  usage: Usage,
): number {
  const searches = (usage.details.web_search_requests ?? 0) * webSearch * 1e6;
  return wholeMicros(
    usage.input * input +
      usage.output * output +
      usage.cacheRead * cacheRead +
      usage.cacheWrite * cacheWrite +
      searches,
  );
}

/** The first of the overrides that fits, or else the list price. */
export function withOverrides(
  overrides: readonly (Rates & { model: string; provider?: string | undefined })[],
): Pricer {
  return (provider, model, usage, instance) => {
    const rates = overrides.find(
      (one) => [undefined, provider, instance].includes(one.provider) && matchesModel(one.model, model),
    );
    return rates ? priceAt(rates, usage) : listPrice(provider, model, usage);
  };
}
