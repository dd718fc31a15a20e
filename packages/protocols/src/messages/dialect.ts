import type { Dialect } from '../dialect.ts';
import type { JsonBody } from '../json/body.ts';
import { asArray, asCount, asObject, asText, parseObject } from '../json/values.ts';
import { readUserTurn } from '../prompt/user-turn.ts';
import { classifyMessage } from './classify.ts';
import { MessagesConversation } from './conversation.ts';
import { messagesErrorBody } from './error-body.ts';
import { MessagesObserver } from './observer.ts';
import { previousMessageId, ThreadObserver, threadsIn } from './thread.ts';
import { ContinuedThread, NewThread } from './thread-conversation.ts';

export const messagesDialect: Dialect = {
  name: 'messages',
  errorBody: messagesErrorBody,
  readConversation,
  readRequest: ({ bytes, json }) => ({
    model: asText(json.model),
    otherModels: [...asArray(json.tools), ...asArray(json.fallbacks)].flatMap(
      (entry) => asText(asObject(entry).model) ?? [],
    ),
    maxOutputTokens: asCount(json.max_tokens),
    stream: json.stream === true,
    sessionId: sessionOf(asText(asObject(json.metadata).user_id) ?? ''),
    turn: readUserTurn(asArray(json.messages), classifyMessage),
    upstreamBody: bytes,
    refersTo: threadsIn(json),
    observeRound: json.thread ? observeThreadRound : observeRound,
  }),
};

function readConversation(body: JsonBody, sessionId: string | undefined): MessagesConversation {
  if (!body.json.thread) return new MessagesConversation(body, sessionId);
  const previousId = previousMessageId(body.json);
  return previousId ? new ContinuedThread(body, sessionId, previousId) : new NewThread(body, sessionId);
}

function observeThreadRound(): ThreadObserver {
  return new ThreadObserver();
}

function observeRound(): MessagesObserver {
  return new MessagesObserver();
}

/** Claude Code without a session header puts the id in `metadata.user_id`, as JSON or after `_session_`. */
function sessionOf(userId: string): string | undefined {
  if (userId.length > 1024) return undefined;
  return asText(userId.startsWith('{') ? parseObject(userId)?.session_id : userId.split('_session_')[1]);
}
