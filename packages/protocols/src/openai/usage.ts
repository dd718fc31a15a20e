import type { Usage } from '@aibridge/records';
import type { CompletionUsage } from 'openai/resources/completions';
import type { ResponseUsage } from 'openai/resources/responses/responses';
import { asCount, asObject } from '../json/values.ts';

/** Chat Completions and Responses count alike under different names. Their input includes cache reads and writes. */
export function readOpenaiUsage(reported: unknown, serviceTier: string | undefined): Usage {
  const usage = asObject<CompletionUsage | ResponseUsage>(reported);
  const input = asObject<CompletionUsage.PromptTokensDetails>(
    usage.prompt_tokens_details ?? usage.input_tokens_details,
  );
  const output = asObject<CompletionUsage.CompletionTokensDetails>(
    usage.completion_tokens_details ?? usage.output_tokens_details,
  );
  const cacheRead = asCount(input.cached_tokens) ?? 0;
  const cacheWrite = asCount(input.cache_write_tokens) ?? 0;
  return {
    input: Math.max(0, (asCount(usage.prompt_tokens ?? usage.input_tokens) ?? 0) - cacheRead - cacheWrite),
    output: asCount(usage.completion_tokens ?? usage.output_tokens) ?? 0,
    cacheRead,
    cacheWrite,
    serviceTier,
    details: {
      reasoning_output: asCount(output.reasoning_tokens),
      audio_input: asCount(input.audio_tokens),
      audio_output: asCount(output.audio_tokens),
    },
  };
}
