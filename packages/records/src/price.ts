import { calcPrice } from '@pydantic/genai-prices';
import { matchesModel } from './model-pattern.ts';
import type { Usage } from './usage.ts';

/**
 * The cost of a run in millionths of a US dollar, or null when the price is not known. `provider` is the platform, such
 * as `bedrock`, and `instance` the name under which it is served.
 */
export type Pricer = (provider: string, model: string, usage: Usage, instance?: string) => number | null;

/** The price list's own names, with the model's maker as a second choice where a cloud resells. */
const PRICE_LISTS: Readonly<Record<string, readonly string[]>> = {
  bedrock: ['aws', 'anthropic'],
  vertex: ['google', 'anthropic'],
  azure: ['azure', 'openai'],
  gemini: ['google'],
  copilot: ['github-copilot'],
};

/** The providers' public prices, from data that ships in the package: nothing is fetched. */
export const listPrice: Pricer = (provider, model, usage) => {
  const counts = {
    input_tokens: usage.input + usage.cacheRead + usage.cacheWrite,
    cache_read_tokens: usage.cacheRead,
    cache_write_tokens: usage.cacheWrite,
    cache_write_1h_tokens: Math.min(usage.details.cache_creation_1h_input ?? 0, usage.cacheWrite),
    output_tokens: usage.output,
    web_searches: usage.details.web_search_requests ?? 0,
  };
  const priceContext = usage.serviceTier ? { service_tier: usage.serviceTier } : undefined;
  try {
    for (const providerId of PRICE_LISTS[provider] ?? [provider]) {
      const price = calcPrice(counts, model.replace(/^models\//, ''), { providerId, priceContext });
      if (price) return Math.round(price.total_price * 1e6);
    }
    return null;
  } catch {
    // The library throws on counts that it cannot split over a model's prices. The counts are still worth storing.
    return null;
  }
};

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
  return Math.round(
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
