import type { Usage } from '@aibridge/records';
import type { CreateEmbeddingResponse } from 'openai/resources/embeddings';
import { estimateInputTokens } from '../estimate-tokens.ts';
import { asCount, asObject } from '../json/values.ts';
import { singleCallDialect } from '../single-call/dialect.ts';
import type { Meter } from '../single-call/observer.ts';

/** The text is not recorded: it is whole repositories, sent in pieces. */
export const embeddingsDialect = singleCallDialect('embeddings', (json) => ({
  context: '',
  maxOutputTokens: 0,
  meter: meterFor(estimateTokens(json.input)),
}));

function meterFor(estimate: number): Meter {
  const assumed: Usage = { ...inputOnly(estimate), basis: 'estimate' };
  return {
    results: 1,
    assumed,
    read(reply) {
      const usage = asObject<CreateEmbeddingResponse.Usage>(reply.usage);
      // Compatible servers may give the total alone, or zero for a count that they do not keep.
      const input = asCount(usage.prompt_tokens) || asCount(usage.total_tokens);
      return input ? inputOnly(input) : assumed;
    },
  };
}

function inputOnly(input: number): Usage {
  return { input, output: 0, cacheRead: 0, cacheWrite: 0, details: {} };
}

/** An input is a text or a list of token ids, and a request has one or a list of them. */
function estimateTokens(input: unknown): number {
  if (Array.isArray(input)) return input.reduce((sum: number, part) => sum + estimateTokens(part), 0);
  return typeof input === 'number' ? 1 : estimateInputTokens(input);
}
