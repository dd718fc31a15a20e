import type { JsonBody } from '../json/body.ts';
import { asArray, asCount, asObject, type JsonObject } from '../json/values.ts';
import { openaiToolUse } from '../openai/tool-use.ts';
import { type Entry, textsOf } from '../prompt/entry.ts';
import { Conversation } from '../tools/conversation.ts';
import type { TurnDigest } from '../tools/fingerprint.ts';
import type { ReplyJoiner } from '../tools/joiner.ts';
import { type InjectedTool, resultText, type ToolResult } from '../tools/tool.ts';
import { toolName } from '../tools/tool-lists.ts';
import { classifyChatMessage } from './classify.ts';
import { ChatJoiner } from './joiner.ts';

export class ChatConversation extends Conversation {
  constructor(body: JsonBody, sessionId: string | undefined) {
    const { json } = body;
    // The deprecated `functions` cannot be combined with `tools`.
    const excluded = (asCount(json.n) ?? 1) > 1 || Boolean(json.functions) || !Array.isArray(json.messages);
    super(body, sessionId, {
      list: 'messages',
      items: asArray(json.messages),
      instructions: () => undefined,
      clientToolNames: asArray(json.tools).map(toolName),
      ...openaiToolUse(json, excluded),
    });
  }

  createJoiner(): ReplyJoiner {
    return new ChatJoiner(this.claims);
  }

  protected classify(item: unknown): Entry {
    return classifyChatMessage(item);
  }

  protected digest(item: unknown): TurnDigest {
    const message = asObject(item);
    const calls = asArray(message.tool_calls).map((value) => {
      const call = asObject(value);
      return {
        id: call.id,
        name: toolName(call),
        input: asObject(call.function).arguments ?? asObject(call.custom).input,
      };
    });
    return { text: textsOf(message.content).join(''), calls, marks: [] };
  }

  protected spellTool({ name, description, inputSchema }: InjectedTool): JsonObject {
    return { type: 'function', function: { name, description, parameters: inputSchema } };
  }

  protected spellResult(callId: string, result: ToolResult): JsonObject {
    return { role: 'tool', tool_call_id: callId, content: resultText(result) };
  }
}
