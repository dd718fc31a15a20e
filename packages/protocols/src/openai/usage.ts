import type { Usage } from '@aibridge/records';
import type { CompletionUsage } from 'openai/resources/completions';
import type { ResponseUsage } from 'openai/resources/responses/responses';
import { asCount, asObject } from '../json/values.ts';

/** Chat Completions and Responses count alike under different names. Their input includes cache reads and writes. */
export function readOpenaiUsage(reported: unknown, serviceTier: string | undefined, model = ''): Usage {
  const usage = asObject<CompletionUsage | ResponseUsage>(reported);
  const input = asObject<CompletionUsage.PromptTokensDetails>(
    usage.prompt_tokens_details ?? usage.input_tokens_details,
  );
  const output = asObject<CompletionUsage.CompletionTokensDetails>(
    usage.completion_tokens_details ?? usage.output_tokens_details,
  );
  const cacheRead = asCount(input.cached_tokens) ?? 0;
  const cacheWrite = asCount(input.cache_write_tokens) ?? 0;
  const prompt = asCount(usage.prompt_tokens ?? usage.input_tokens);
  const completion = asCount(usage.completion_tokens ?? usage.output_tokens) ?? 0;
  // Gemini bills its thinking as output, but counts it in the total alone.
  const unlisted =
    prompt === undefined || !model.includes('gemini')
      ? 0
      : Math.max(0, (asCount(usage.total_tokens) ?? 0) - prompt - completion);
  return {
    input: Math.max(0, (prompt ?? 0) - cacheRead - cacheWrite),
    output: completion + unlisted,
    cacheRead,
    cacheWrite,
    serviceTier,
    details: {
      reasoning_output: asCount(output.reasoning_tokens) ?? (unlisted || undefined),
      audio_input: asCount(input.audio_tokens),
      audio_output: asCount(output.audio_tokens),
    },
  };
}
