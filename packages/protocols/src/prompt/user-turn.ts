import { asArray, asObject, asText } from '../json/values.ts';
import { unwrap } from './wrappers.ts';

/** What a request adds to its conversation since the model last spoke. */
export interface UserTurn {
  /** What the person typed. Absent when the request only returns tool results. */
  readonly prompt: string | undefined;
  /** The rest of the turn's text: what the client wrapped around the prompt, and earlier unanswered messages. */
  readonly context: string;
  readonly attachments: number;
  /** The last tool call that the request answers. */
  readonly answeredCallId: string | undefined;
}

/** One entry of a conversation, in terms that all dialects share. */
export type Entry =
  | { kind: 'user'; content: unknown }
  | { kind: 'tool_result'; callId: string | undefined; content?: unknown }
  /** `prefill` is a plain message, which a client may put last for the model to continue. */
  | { kind: 'model'; prefill: boolean }
  | { kind: 'other' };

const TEXT_PARTS = new Set<unknown>(['text', 'input_text', 'output_text']);

export function readUserTurn(conversation: readonly unknown[], classify: (item: unknown) => Entry): UserTurn {
  const entries = lastTurn(conversation, classify);
  const results = entries.filter((entry) => entry.kind === 'tool_result');
  const contents = entries.map((entry) => ('content' in entry ? entry.content : undefined));
  const messages = contents.map((content) => textsOf(content).map(unwrap));
  const attachments = contents.flatMap(asArray).filter(isAttachment).length;

  const typed = messages.map((texts) => texts.map((text) => text.typed).filter((text) => text.trim() !== ''));
  const promptAt = typed.findLastIndex((texts) => texts.length > 0);
  const context = messages.flatMap((texts, at) => [
    ...texts.flatMap((text) => text.wrappers),
    ...(at === promptAt ? [] : (typed[at] ?? [])),
  ]);

  let prompt = typed[promptAt]?.join('\n');
  if (prompt === undefined && results.length === 0 && entries.length > 0) {
    // A new turn of nothing but wrappers: the last one is what was typed.
    prompt = (attachments === 0 && context.pop()) || '';
  }
  return { prompt, context: context.join('\n'), attachments, answeredCallId: results.at(-1)?.callId };
}

function lastTurn(conversation: readonly unknown[], classify: (item: unknown) => Entry): Entry[] {
  const entries: Entry[] = [];
  for (let at = conversation.length - 1; at >= 0; at--) {
    const entry = classify(conversation[at]);
    if (entry.kind === 'user' || entry.kind === 'tool_result') entries.push(entry);
    else if (entry.kind === 'model' && (entries.length > 0 || !entry.prefill)) break;
  }
  return entries.reverse();
}

/** What a person put in a message, without what their client wrapped around it. */
export function typedContent(content: unknown): { texts: string[]; attachments: unknown[] } {
  const texts = textsOf(content).map((text) => unwrap(text).typed.trim());
  return { texts: texts.filter(Boolean), attachments: asArray(content).filter(isAttachment) };
}

export function textsOf(content: unknown): string[] {
  if (typeof content === 'string') return [content];
  return asArray(content).flatMap((item) => {
    const part = asObject(item);
    return (TEXT_PARTS.has(part.type) && asText(part.text)) || [];
  });
}

function isAttachment(part: unknown): boolean {
  const { type } = asObject(part);
  return !TEXT_PARTS.has(type) && type !== 'tool_result';
}
