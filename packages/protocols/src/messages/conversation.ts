import type { JsonBody } from '../json/body.ts';
import { readElement } from '../json/patch.ts';
import { asArray, asObject, asText, isObject, type JsonObject } from '../json/values.ts';
import type { Entry } from '../prompt/entry.ts';
import { Conversation, type ConversationFacts, type Exchange, type Recovery } from '../tools/conversation.ts';
import type { TurnDigest } from '../tools/fingerprint.ts';
import type { ReplyJoiner } from '../tools/joiner.ts';
import type { InjectedTool, ToolResult } from '../tools/tool.ts';
import { toolName } from '../tools/tool-lists.ts';
import { classifyMessage } from './classify.ts';
import { MessagesJoiner } from './joiner.ts';

const isThinking = ({ type }: JsonObject): boolean => type === 'thinking' || type === 'redacted_thinking';

function blocksOf(message: unknown): JsonObject[] {
  const { content } = asObject(message);
  return typeof content === 'string'
    ? [{ type: 'text', text: content }]
    : asArray(content).map((block) => asObject(block));
}

function withoutThinking(message: unknown): JsonObject[] {
  const content = blocksOf(message).filter((block) => !isThinking(block));
  return content.length > 0 ? [{ ...asObject(message), content }] : [];
}

export class MessagesConversation extends Conversation {
  readonly #container: unknown;

  constructor(body: JsonBody, sessionId: string | undefined, facts?: Partial<ConversationFacts>) {
    const { json } = body;
    const choice = asObject(json.tool_choice).type ?? 'auto';
    super(body, sessionId, {
      list: 'messages',
      items: asArray(json.messages),
      instructions: () => json.system,
      clientToolNames: asArray(json.tools).map(toolName),
      room: Infinity,
      injection: json.compaction ? 'off' : choice === 'auto' ? 'run' : choice === 'none' ? 'list' : 'off',
      ...facts,
    });
    this.#container = json.container;
  }

  createJoiner(): ReplyJoiner {
    return new MessagesJoiner(this.claims);
  }

  /** Code that the provider runs goes on in the container that it started in, with its files. */
  override extend(exchange: Exchange, isLastRound: boolean): void {
    super.extend(exchange, isLastRound);
    const id = exchange.turn.containerId;
    if (id) this.setMember('container', isObject(this.#container) ? { ...this.#container, id } : id);
  }

  /**
   * A thinking block is signed over the tools and all before it. The signature fails if the gateway's tools have
   * changed or its hidden rounds are gone, neither of which the client can mend. Leaving out all thinking is allowed.
   */
  override recover(refusal: string): Recovery | undefined {
    if (!/thinking/i.test(refusal) || !/signature|modified/i.test(refusal)) return undefined;
    const before = this.bytes.length;
    this.editItems((items) =>
      items.flatMap((item): unknown[] => {
        const message = readElement(item);
        return blocksOf(message).some(isThinking) ? withoutThinking(message) : [item];
      }),
    );
    return this.bytes.length < before ? 'thinking_dropped' : undefined;
  }

  protected classify(item: unknown): Entry {
    return classifyMessage(item);
  }

  protected digest(message: unknown): TurnDigest {
    const blocks = blocksOf(message);
    return {
      text: blocks.map((block) => (block.type === 'text' && asText(block.text)) || '').join(''),
      calls: blocks.filter(({ type }) => type === 'tool_use').map(({ id, name, input }) => ({ id, name, input })),
      marks: blocks.filter(isThinking).flatMap((block) => asText(block.signature ?? block.data) ?? []),
    };
  }

  protected spellTool({ name, description, inputSchema }: InjectedTool): JsonObject {
    return { name, description, input_schema: inputSchema };
  }

  protected spellResult(callId: string, { isError, content }: ToolResult): JsonObject {
    // A failed result may hold text only.
    const blocks = content
      .filter((part) => part.type === 'text' || !isError)
      .map((part) =>
        part.type === 'text'
          ? part
          : { type: 'image', source: { type: 'base64', media_type: part.mediaType, data: part.base64 } },
      );
    return { type: 'tool_result', tool_use_id: callId, content: blocks, ...(isError && { is_error: true }) };
  }

  /** All results of a turn have to be in the one message that follows it, and at its start. */
  protected override withResults(results: unknown[], next: Buffer | undefined): unknown[] {
    const message = asObject(next && readElement(next));
    if (message.role === 'user') return [{ ...message, content: [...results, ...blocksOf(message)] }];
    return super.withResults(results.length > 0 ? [{ role: 'user', content: results }] : [], next);
  }

  /** A client that has dropped its thinking wants it gone, and its cache marker means "up to the end of this turn". */
  protected override adopt(stored: unknown[], [copy]: unknown[]): unknown[] {
    const messages = blocksOf(copy).some(isThinking) ? stored : stored.flatMap(withoutThinking);
    const marker = blocksOf(copy).findLast((block) => block.cache_control)?.cache_control;
    if (!marker) return messages;
    const blocks = blocksOf(messages.at(-1));
    const markedAt = blocks.findLastIndex((block) => !isThinking(block));
    const content = blocks.map((block, at) => (at === markedAt ? { ...block, cache_control: marker } : block));
    return messages.with(-1, { ...asObject(messages.at(-1)), content });
  }
}
