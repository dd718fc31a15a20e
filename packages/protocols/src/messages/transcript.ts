import { asArray, asObject, asText, type JsonObject, parseObject } from '../json/values.ts';
import { asInstructions, readDialogue, type Transcript } from '../prompt/transcript.ts';
import { toolName } from '../tools/tool-lists.ts';
import { classifyMessage } from './classify.ts';

export function readMessagesTranscript(json: JsonObject): Transcript {
  const { history, turn, answers } = readDialogue(asArray(json.messages), classifyMessage);
  const previousResponseId = asText(asObject(json.thread).previous_message_id);
  const compactions = [json.compaction, ...asArray(asObject(json.context_management).edits)];
  return {
    instructions: asInstructions([json.system, ...compactions.map((one) => asObject(one).instructions)]),
    history,
    turn,
    answers,
    toolNames: asArray(json.tools).map(toolName),
    // A thread's tools were given when it was made.
    hasTools: asArray(json.tools).length > 0 || previousResponseId !== undefined,
    sessionId: sessionOf(asText(asObject(json.metadata).user_id) ?? ''),
    previousResponseId,
    compacts: Boolean(json.compaction),
  };
}

/** A session id may be in `metadata.user_id`, as JSON or after `_session_`. */
function sessionOf(userId: string): string | undefined {
  if (userId.length > 1024) return undefined;
  return asText(userId.startsWith('{') ? parseObject(userId)?.session_id : userId.split('_session_')[1]);
}
