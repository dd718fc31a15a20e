import type { Dialect } from '../dialect.ts';
import { asArray, asObject, asText, parseObject } from '../json/values.ts';
import { type Entry, readUserTurn } from '../prompt/user-turn.ts';
import { messagesErrorBody } from './error-body.ts';
import { MessagesObserver } from './observer.ts';

export const messagesDialect: Dialect = {
  name: 'messages',
  errorBody: messagesErrorBody,
  readRequest: ({ bytes, json }) => ({
    model: asText(json.model),
    stream: json.stream === true,
    sessionId: sessionOf(asText(asObject(json.metadata).user_id) ?? ''),
    turn: readUserTurn(asArray(json.messages), classify),
    upstreamBody: bytes,
    observeRound,
  }),
};

function observeRound(): MessagesObserver {
  return new MessagesObserver();
}

function classify(item: unknown): Entry {
  const { role, content } = asObject(item);
  const blocks = asArray(content).map((block) => asObject(block));
  if (role === 'assistant') return { kind: 'model', prefill: blocks.every((block) => block.type === 'text') };
  if (role !== 'user') return { kind: 'other' };
  const result = blocks.findLast((block) => block.type === 'tool_result');
  return result ? { kind: 'tool_result', callId: asText(result.tool_use_id), content } : { kind: 'user', content };
}

/** Claude Code without a session header puts the id in `metadata.user_id`, as JSON or after `_session_`. */
function sessionOf(userId: string): string | undefined {
  if (userId.length > 1024) return undefined;
  return asText(userId.startsWith('{') ? parseObject(userId)?.session_id : userId.split('_session_')[1]);
}
