import { asArray, asObject, asText } from '../json/values.ts';
import type { Entry } from '../prompt/entry.ts';

export function classifyChatMessage(item: unknown): Entry {
  const message = asObject(item);
  switch (message.role) {
    case 'user':
      return { kind: 'user', content: message.content };
    case 'tool':
    case 'function':
      return { kind: 'tool_result', callId: asText(message.tool_call_id) };
    case 'assistant':
      return { kind: 'model', prefill: asArray(message.tool_calls).length === 0 && !message.function_call };
    default:
      return { kind: 'other' };
  }
}
