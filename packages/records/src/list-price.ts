import { calcPrice, type ModelPrice } from '@pydantic/genai-prices';
import type { Usage } from './usage.ts';
import { wholeMicros } from './whole-micros.ts';

/** The price list's own names, with the model's maker as a second choice where a cloud resells. */
const PRICE_LISTS: Readonly<Record<string, readonly string[]>> = {
  bedrock: ['aws', 'anthropic'],
  vertex: ['google', 'anthropic'],
  azure: ['azure', 'openai'],
  gemini: ['google'],
  copilot: ['github-copilot'],
};
const MAX_FOUND = 1000;

/** Looking a model up costs far more than the sum. What is found holds for its minute, as prices can go by the clock. */
const found = new Map<string, ModelPrice | null>();
let foundInMinute = 0;

/** The providers' public prices, from data that ships in the package: nothing is fetched. */
export function listPrice(provider: string, model: string, usage: Usage): number | null {
  if (usage.basis === 'none') return null;
  const minute = Math.floor(Date.now() / 60_000);
  if (minute !== foundInMinute || found.size >= MAX_FOUND) found.clear();
  foundInMinute = minute;
  const key = `${provider}\n${usage.serviceTier ?? ''}\n${model}`;
  let prices = found.get(key);
  if (prices === undefined) {
    prices = lookUp(provider, model, usage.serviceTier);
    found.set(key, prices);
  }
  return prices && costOf(usage, prices);
}

function lookUp(provider: string, model: string, serviceTier: string | undefined): ModelPrice | null {
  const priceContext = serviceTier ? { service_tier: serviceTier } : undefined;
  try {
    for (const providerId of listsFor(provider, model)) {
      const price = calcPrice({}, model.replace(/^models\//, ''), { providerId, priceContext });
      if (price) return price.model_price;
    }
    return null;
  } catch {
    // The library throws on an entry of its own that it finds inconsistent. The counts are still worth storing.
    return null;
  }
}

/** Copilot's list has its chat models only. Its embedding models are OpenAI's. */
function listsFor(provider: string, model: string): readonly string[] {
  const lists = PRICE_LISTS[provider] ?? [provider];
  return provider === 'copilot' && model.startsWith('text-embedding-') ? [...lists, 'openai'] : lists;
}

/** A class of tokens with no rate of its own costs what the wider class does. The size of the whole input sets the tier. */
function costOf({ input, output, cacheRead, cacheWrite, details }: Usage, prices: ModelPrice): number {
  const size = input + cacheRead + cacheWrite;
  const rateOf = (price: ModelPrice[string], otherwise = 0): number =>
    typeof price === 'object'
      ? (price.tiers.findLast(({ start }) => size > start)?.price ?? price.base)
      : (price ?? otherwise);
  const inputRate = rateOf(prices.input_mtok);
  const writeRate = rateOf(prices.cache_write_mtok, inputRate);
  const outputRate = rateOf(prices.output_mtok);
  const imageInput = Math.min(details.image_input ?? 0, input);
  const imageOutput = Math.min(details.image_output ?? 0, output);
  const forAnHour = Math.min(details.cache_creation_1h_input ?? 0, cacheWrite);
  return wholeMicros(
    (input - imageInput) * inputRate +
      imageInput * rateOf(prices.input_image_mtok, inputRate) +
      cacheRead * rateOf(prices.cache_read_mtok, inputRate) +
      (cacheWrite - forAnHour) * writeRate +
      forAnHour * rateOf(prices.cache_write_1h_mtok, writeRate) +
      (output - imageOutput) * outputRate +
      imageOutput * rateOf(prices.output_image_mtok, outputRate) +
      ((details.web_search_requests ?? 0) * rateOf(prices.web_searches_kcount) + rateOf(prices.requests_kcount)) * 1000,
  );
}
