import { asArray, asObject, asText } from '../json/values.ts';
import type { Entry } from '../prompt/entry.ts';

export function classifyMessage(item: unknown): Entry {
  const { role, content } = asObject(item);
  const blocks = asArray(content).map((block) => asObject(block));
  if (role === 'assistant') return { kind: 'model', prefill: blocks.every((block) => block.type === 'text') };
  if (role !== 'user') return { kind: 'other' };
  const result = blocks.findLast((block) => block.type === 'tool_result');
  return result ? { kind: 'tool_result', callId: asText(result.tool_use_id), content } : { kind: 'user', content };
}
