import { asArray, asObject, type JsonObject } from '../json/values.ts';
import { mergeMembers } from './assistant-message.ts';

/**
 * Some servers spread one message over several choices, with its text in one and its calls in the next. Tools are
 * injected only where one choice was asked for, so all that come are parts of it.
 */

/** Of the reasons that the parts give, these say more about the whole than any other. The first weighs most. */
const TELLING_REASONS: readonly unknown[] = ['length', 'content_filter', 'tool_calls'];

export function finishReasonOf(reasons: readonly unknown[]): unknown {
  return TELLING_REASONS.find((reason) => reasons.includes(reason)) ?? reasons.findLast(Boolean) ?? null;
}

export function isSpread({ choices }: JsonObject): boolean {
  return asArray(choices).length > 1 || Boolean(asObject(asArray(choices)[0]).index);
}

/** `holder` is the member of a choice that has the message, or a piece of it. */
export function withOneChoice(reply: JsonObject, holder: 'message' | 'delta'): JsonObject {
  if (!isSpread(reply)) return reply;
  const parts = asArray(reply.choices).map((choice) => asObject(choice));
  const message: Record<string, unknown> = {};
  for (const part of parts) mergeMembers(message, asObject(part[holder]));
  const finish_reason = finishReasonOf(parts.map((part) => part.finish_reason));
  return { ...reply, choices: [{ ...parts[0], index: 0, [holder]: message, finish_reason }] };
}
