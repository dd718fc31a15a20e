import type { Usage } from '@aibridge/records';
import type { BetaCacheCreation, BetaServerToolUsage, BetaUsage } from '@anthropic-ai/sdk/resources/beta/messages';
import { asArray, asCount, asObject, asText, type JsonObject } from '../json/values.ts';

/** Runs that are billed but left out of the top-level counts. A declined fallback attempt is not billed. */
const SEPARATE_RUNS = new Set<unknown>(['compaction', 'advisor_message']);

/** Counts in a stream are totals so far, not increments: for each field the latest that is not null holds. */
export function mergeUsage(earlier: JsonObject | undefined, later: JsonObject): JsonObject {
  const given = Object.entries(later).filter(([, value]) => value !== null);
  return Object.fromEntries([...Object.entries(earlier ?? {}), ...given]);
}

export function readMessagesUsage(reported: JsonObject): Usage[] {
  const runs = asArray(reported.iterations).filter((run) => SEPARATE_RUNS.has(asObject(run).type));
  // After a fallback, another model has answered than the one that was asked for.
  const fallback = asArray(reported.iterations).findLast((run) => asObject(run).type === 'fallback_message');
  return [readRun(reported, asObject(fallback).model), ...runs.map((run) => readRun(run, asObject(run).model))];
}

function readRun(reported: unknown, model: unknown): Usage {
  const usage = asObject<BetaUsage>(reported);
  const lifetimes = asObject<BetaCacheCreation>(usage.cache_creation);
  const serverTools = asObject<BetaServerToolUsage>(usage.server_tool_use);
  return {
    input: asCount(usage.input_tokens) ?? 0,
    output: asCount(usage.output_tokens) ?? 0,
    cacheRead: asCount(usage.cache_read_input_tokens) ?? 0,
    cacheWrite: asCount(usage.cache_creation_input_tokens) ?? 0,
    model: asText(model),
    serviceTier: asText(usage.service_tier),
    details: {
      reasoning_output: asCount(asObject(usage.output_tokens_details).thinking_tokens),
      cache_creation_5m_input: asCount(lifetimes.ephemeral_5m_input_tokens),
      cache_creation_1h_input: asCount(lifetimes.ephemeral_1h_input_tokens),
      web_search_requests: asCount(serverTools.web_search_requests),
      web_fetch_requests: asCount(serverTools.web_fetch_requests),
    },
  };
}
