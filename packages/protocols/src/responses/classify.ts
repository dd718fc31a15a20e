import { asArray, asObject, asText } from '../json/values.ts';
import type { Entry } from '../prompt/entry.ts';

const MODEL_ITEMS = new Set([
  'reasoning',
  'compaction',
  'item_reference',
  'mcp_approval_request',
  'mcp_list_tools',
  'program',
]);

export function inputItems(input: unknown): readonly unknown[] {
  return typeof input === 'string' ? [{ role: 'user', content: input }] : asArray(input);
}

export function classifyItem(value: unknown): Entry {
  const item = asObject(value);
  const type = asText(item.type) ?? (item.role ? 'message' : 'item_reference');
  if (type.endsWith('_output') || type === 'mcp_approval_response') {
    return { kind: 'tool_result', callId: asText(item.call_id) };
  }
  if (type.endsWith('_call') || MODEL_ITEMS.has(type)) return { kind: 'model', prefill: false };
  if (item.role === 'user') return { kind: 'user', content: item.content };
  // This API does not continue a last assistant message, but the model still reads the user's text before it.
  return item.role === 'assistant' ? { kind: 'model', prefill: true } : { kind: 'other' };
}
