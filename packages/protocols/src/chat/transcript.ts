import { asArray, asObject, type JsonObject } from '../json/values.ts';
import { asInstructions, readDialogue, type Transcript } from '../prompt/transcript.ts';
import { readResponsesTranscript } from '../responses/transcript.ts';
import { toolName } from '../tools/tool-lists.ts';
import { classifyChatMessage } from './classify.ts';

export function readChatTranscript(json: JsonObject): Transcript {
  // Cursor posts Responses bodies to this path.
  if (!('messages' in json)) return readResponsesTranscript(json);
  const { history, turn, answers } = readDialogue(asArray(json.messages), classifyChatMessage);
  return {
    instructions: asInstructions([asObject(json.prediction).content]),
    history,
    turn,
    answers,
    toolNames: asArray(json.tools ?? json.functions).map(toolName),
    hasTools: asArray(json.tools ?? json.functions).length > 0,
  };
}
