import { asArray, asObject, asText, type JsonObject } from '../json/values.ts';
import { asInstructions, readDialogue, type Transcript } from '../prompt/transcript.ts';
import { toolName } from '../tools/tool-lists.ts';
import { classifyItem, inputItems } from './classify.ts';

export function readResponsesTranscript(json: JsonObject, compacts = false): Transcript {
  const items = inputItems(json.input);
  const { history, turn, answers } = readDialogue(items, classifyItem);
  // A conversation handed in for compaction ends in a new turn only if a user's message comes last.
  const hasTurn = !compacts || classifyItem(items.at(-1)).kind === 'user';
  const reasons = items.flatMap(
    (item) => (asObject(item).type === 'mcp_approval_response' && asText(asObject(item).reason)) || [],
  );
  return {
    instructions: asInstructions([
      json.instructions,
      Object.values(asObject(asObject(json.prompt).variables)),
      reasons,
    ]),
    history: hasTurn ? history : [...history, ...turn],
    turn: hasTurn ? turn : [],
    answers: hasTurn ? answers : undefined,
    toolNames: asArray(json.tools).map(toolName),
    hasTools: asArray(json.tools).length > 0 || items.some((item) => asObject(item).type === 'additional_tools'),
    previousResponseId: asText(json.previous_response_id),
    conversationId: asText(asObject(json.conversation).id ?? json.conversation),
    compacts,
  };
}
