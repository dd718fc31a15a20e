import { ConfigError } from './config-error.ts';
import type { Declaration, ValuesOf } from './declaration.ts';
import { readValue } from './read-value.ts';
import type { Source } from './source.ts';
import * as types from './value-types/index.ts';

export const PRICE_SETTINGS = {
  model: { type: types.text, description: 'The model, with * for any text. The first entry that fits is used.' },
  provider: { type: types.text, unset: 'any', description: "A provider's name or type." },
  input: { type: types.dollars, description: 'US dollars for a million tokens of uncached input.' },
  output: { type: types.dollars, description: 'The same for output.' },
  cacheRead: { type: types.dollars, unset: 'as input', description: 'The same for cache reads.' },
  cacheWrite: { type: types.dollars, unset: 'as input', description: 'The same for cache writes.' },
  webSearch: { type: types.dollars, unset: '0', description: 'US dollars for one web search.' },
} as const satisfies Record<string, Declaration>;

type Fields = ValuesOf<typeof PRICE_SETTINGS>;

export interface PriceSettings extends Fields {
  readonly model: string;
  readonly input: number;
  readonly output: number;
}

export function readPrices(entries: readonly Source[]): PriceSettings[] {
  return entries.map((entry) => {
    const fields = Object.fromEntries(
      Object.entries(PRICE_SETTINGS).map(([name, declared]) => [name, readValue(name, declared, [entry])]),
    );
    const missing = ['model', 'input', 'output'].find((name) => fields[name] === undefined);
    if (missing)
      throw new ConfigError(`${entry.spell(missing)} is missing: a price needs a model, an input and an output.`);
    return fields as Fields as PriceSettings;
  });
}
