import { asCount, asObject, asText, type JsonObject } from '../json/values.ts';
import { readOpenaiUsage } from '../openai/usage.ts';
import { storedObjectsIn } from '../responses/stored-objects.ts';
import { singleCallDialect } from '../single-call/dialect.ts';
import type { Meter } from '../single-call/observer.ts';
import { unreported } from '../single-call/unreported.ts';

/** As with the search tool of Responses, reading a page does not count as a search. */
const PAGE_COMMANDS = new Set(['open', 'click', 'find', 'screenshot']);

/** Codex's web search. Beside commands, its `input` repeats the conversation, which is already on the record. */
export const searchDialect = singleCallDialect('search', (json) => ({
  context: JSON.stringify(json.commands ?? json.input) ?? '',
  sessionId: asText(json.id),
  maxOutputTokens: asCount(json.max_output_tokens),
  refersTo: storedObjectsIn(json),
  meter: meterFor(onlyReadsPages(asObject(json.commands)) ? 0 : 1),
}));

function onlyReadsPages(commands: JsonObject): boolean {
  const names = Object.keys(commands).filter((name) => Array.isArray(commands[name]) && commands[name].length > 0);
  return names.length > 0 && names.every((name) => PAGE_COMMANDS.has(name));
}

function meterFor(searches: number): Meter {
  const assumed = unreported({ web_search_requests: searches });
  return {
    results: 1,
    assumed,
    read(reply) {
      const usage = readOpenaiUsage(reply.usage, asText(reply.service_tier));
      const isReported = usage.input + usage.cacheRead + usage.output > 0;
      return isReported ? { ...usage, details: { ...usage.details, ...assumed.details } } : assumed;
    },
  };
}
