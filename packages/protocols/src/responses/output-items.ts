import type { ResponseOutputItem } from 'openai/resources/responses/responses';
import type { Thought, ToolCall } from '../dialect.ts';
import { errorMessage } from '../error-message.ts';
import { asArray, asObject, asText } from '../json/values.ts';

const CLIENT_CALLS = new Set([
  'function_call',
  'custom_tool_call',
  'computer_call',
  'local_shell_call',
  'shell_call',
  'apply_patch_call',
]);

/** Any item whose type ends in `_call` is a tool call, so that tools added to the API later are recorded too. */
export function callOf(value: unknown, streamedInput: string): ToolCall | undefined {
  const item = asObject<ResponseOutputItem>(value);
  const type = asText(item.type);
  if (!type?.endsWith('_call')) return undefined;
  const given = item.arguments ?? item.input ?? item.action ?? item.actions ?? item.operation;
  const input = given ?? item.queries ?? item.code ?? asObject(value).revised_prompt ?? '';
  return {
    id: asText(item.call_id) ?? asText(item.id),
    name: asText(item.name) ?? type.slice(0, -'_call'.length),
    input: (typeof input === 'string' ? input : JSON.stringify(input)) || streamedInput || '{}',
    runBy: CLIENT_CALLS.has(type) || item.execution === 'client' ? 'client' : 'provider',
    scope: asText(item.namespace) ?? asText(item.server_label),
    error: item.error || item.status === 'failed' ? errorMessage(item.error) : undefined,
  };
}

/** `streamedText` stands in for a reasoning item that never got its final form. */
export function thoughtsOf(value: unknown, streamedText: string): Thought[] {
  const item = asObject<ResponseOutputItem>(value);
  if (item.type === 'message' && item.phase === 'commentary') return partsOf(item.content, 'commentary');
  if (item.type !== 'reasoning') return [];
  const thoughts = [...partsOf(item.summary, 'reasoning_summary'), ...partsOf(item.content, 'reasoning')];
  return thoughts.length === 0 && streamedText ? [{ source: 'reasoning_summary', content: streamedText }] : thoughts;
}

function partsOf(parts: unknown, source: Thought['source']): Thought[] {
  return asArray(parts).flatMap((part) => {
    const content = asText(asObject(part).text);
    return content ? { source, content } : [];
  });
}
