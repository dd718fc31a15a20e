import { asArray, asCount, asObject, isObject, type JsonObject } from '../json/values.ts';
import type { ConversationFacts } from '../tools/conversation.ts';
import type { EarlierOutput } from '../tools/joiner.ts';

const MAX_TOOLS = 128;

/** Any choice but `auto` and `none` means that the client expects one of its own tools. */
export function openaiToolUse(
  { tools, tool_choice }: JsonObject,
  excluded: boolean,
): Pick<ConversationFacts, 'room' | 'injection'> {
  const choice = excluded ? undefined : (tool_choice ?? 'auto');
  return {
    room: MAX_TOOLS - asArray(tools).length,
    injection: choice === 'auto' ? 'run' : choice === 'none' ? 'list' : 'off',
  };
}

/** The last round's usage with the earlier rounds' output added. `output` names the API's member for output tokens. */
export function withEarlierOutput(reported: unknown, output: string, earlier: EarlierOutput | undefined): unknown {
  if (!earlier || !isObject(reported)) return reported;
  const plus = (count: unknown, more: number): number => (asCount(count) ?? 0) + more;
  const details = asObject(reported[`${output}_details`]);
  const reasoning_tokens = plus(details.reasoning_tokens, earlier.reasoningTokens);
  return {
    ...reported,
    [output]: plus(reported[output], earlier.tokens),
    ...('total_tokens' in reported && { total_tokens: plus(reported.total_tokens, earlier.tokens) }),
    ...(earlier.reasoningTokens > 0 && { [`${output}_details`]: { ...details, reasoning_tokens } }),
  };
}
