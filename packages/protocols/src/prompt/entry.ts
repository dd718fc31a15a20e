import { asArray, asObject, asText } from '../json/values.ts';

/** One entry of a conversation, in terms that all dialects share. */
export type Entry =
  | { kind: 'user'; content: unknown }
  | { kind: 'tool_result'; callId: string | undefined; content?: unknown }
  /** `prefill` is a plain message, which a client may put last for the model to continue. */
  | { kind: 'model'; prefill: boolean }
  | { kind: 'other' };

const TEXT_PARTS = new Set<unknown>(['text', 'input_text', 'output_text']);

export function textsOf(content: unknown): string[] {
  if (typeof content === 'string') return [content];
  return asArray(content).flatMap((item) => {
    const part = asObject(item);
    return (TEXT_PARTS.has(part.type) && asText(part.text)) || [];
  });
}

export function isAttachment(part: unknown): boolean {
  const { type } = asObject(part);
  return !TEXT_PARTS.has(type) && type !== 'tool_result';
}
