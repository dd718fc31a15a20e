import type { JsonBody } from '../json/body.ts';
import { editArray } from '../json/patch.ts';
import { asArray, asObject, asText, type JsonObject } from '../json/values.ts';
import { openaiToolUse } from '../openai/tool-use.ts';
import { type Entry, textsOf } from '../prompt/entry.ts';
import { Conversation, type Exchange, type Recovery } from '../tools/conversation.ts';
import { hashOf, type TurnDigest } from '../tools/fingerprint.ts';
import {
  type FoundRounds,
  HIDDEN_ROUNDS_FORMAT,
  type HiddenRounds,
  type StoredRounds,
} from '../tools/hidden-rounds.ts';
import type { ReplyJoiner } from '../tools/joiner.ts';
import { type InjectedTool, resultText, type ToolResult } from '../tools/tool.ts';
import { flattenTools, toolName, toolsOfInput } from '../tools/tool-lists.ts';
import { classifyItem, inputItems } from './classify.ts';
import { ResponsesJoiner } from './joiner.ts';

const ENCRYPTED_REASONING = 'reasoning.encrypted_content';

/**
 * A client of this API may send its history, or leave it with the provider and name a `previous_response_id` or a
 * `conversation`. The provider then has the hidden rounds already, and lacks only the last round's results.
 */
export class ResponsesConversation extends Conversation {
  readonly #conversationId: string | undefined;
  /** The keys under which results that the provider is waiting for would be stored. */
  readonly #continues: string[];
  readonly #isChained: boolean;
  readonly #isStored: boolean;
  readonly #needsEncryptedReasoning: boolean;
  #textInput: string | undefined;
  /** Results that never reached this conversation. Only the provider knows whether it still waits for them. */
  #unanswered: unknown[][] = [];

  constructor(body: JsonBody, sessionId: string | undefined, compacts: boolean) {
    const { json } = body;
    const items = inputItems(json.input);
    const previous = asText(json.previous_response_id);
    const conversationId = asText(json.conversation) ?? asText(asObject(json.conversation).id);
    super(body, sessionId, {
      list: 'input',
      items,
      instructions: () => json.instructions,
      origin: previous ?? conversationId,
      clientToolNames: [...flattenTools(json.tools), ...toolsOfInput(items)].map(toolName),
      // A background response is fetched later through routes that are not intercepted.
      ...openaiToolUse(json, compacts || json.background === true),
    });
    const answered = conversationId ? items.flatMap((item) => asText(asObject(item).call_id) ?? []) : [];
    this.#continues = previous
      ? [hashOf('response', previous)]
      : answered.map((id) => hashOf('call', conversationId, id));
    this.#conversationId = conversationId;
    this.#isChained = previous !== undefined;
    this.#isStored = json.store !== false;
    this.#needsEncryptedReasoning =
      !this.#isStored && Boolean(json.reasoning) && !asArray(json.include).includes(ENCRYPTED_REASONING);
    this.#textInput = typeof json.input === 'string' ? json.input : undefined;
  }

  createJoiner(): ReplyJoiner {
    return new ResponsesJoiner(this.claims, this.#isStored);
  }

  override lookupKeys(): string[] {
    return [...super.lookupKeys(), ...this.#continues, ...this.#unansweredKeys()];
  }

  override offer(tools: readonly InjectedTool[]): InjectedTool[] {
    const offered = super.offer(tools);
    if (offered.length > 0 && this.#needsEncryptedReasoning) {
      this.bytes = editArray(this.bytes, 'include', (own) => [...own, ENCRYPTED_REASONING]);
    }
    return offered;
  }

  override extend(exchange: Exchange, isLastRound: boolean): void {
    if (!this.#conversationId) {
      super.extend(exchange, isLastRound);
      return;
    }
    // The provider has added the input and the round to the conversation. A call left unanswered there would break it.
    this.editItems(() => this.resultsOf(exchange));
    if (isLastRound) this.setMember('tool_choice', 'none');
  }

  override remember(exchanges: readonly Exchange[], note: string | undefined): StoredRounds {
    const { keys, text } = super.remember(exchanges, note);
    const [first, last] = [exchanges[0]?.turn, exchanges.at(-1)?.turn];
    const calls = this.#conversationId ? (last?.items ?? []).flatMap((item) => this.digest(item).calls) : [];
    // A streaming client has seen the first round's id as well as the last's, and may go on from either.
    const ids = this.#isStored ? [first?.responseId, last?.responseId] : [];
    const continuations = [
      ...ids.map((id) => hashOf('response', id)),
      ...calls.map(({ id }) => hashOf('call', this.#conversationId, id)),
    ];
    return { keys: [...new Set([...keys, ...continuations])], text };
  }

  override rememberUnanswered(exchange: Exchange): StoredRounds | undefined {
    if (!this.#conversationId) return undefined;
    const rounds: HiddenRounds = {
      format: HIDDEN_ROUNDS_FORMAT,
      items: [],
      results: this.resultsOf(exchange),
      lastResponseId: undefined,
      hasMarks: false,
      outcome: '',
    };
    return { keys: this.#unansweredKeys(), text: JSON.stringify(rounds) };
  }

  /** The provider refuses every further request of a conversation, naming the call, until the call is answered. */
  override recover(refusal: string): Recovery | undefined {
    const owed = this.#unanswered.find((results) =>
      results.some((result) => refusal.includes(String(asObject(result).call_id))),
    );
    if (owed) this.editItems((items) => [...owed, ...items]);
    return owed && 'calls_answered_late';
  }

  #unansweredKeys(): string[] {
    return this.#conversationId ? [hashOf('unanswered', this.#conversationId)] : [];
  }

  protected override restoreFrom(found: FoundRounds): number {
    this.#unanswered = found.under(this.#unansweredKeys()[0]).map(({ results }) => results);
    const restored = super.restoreFrom(found);
    const [rounds] = this.#continues.flatMap((key) => found.under(key));
    if (!rounds) return restored;
    if (rounds.results.length > 0) this.editItems((items) => [...rounds.results, ...items]);
    if (this.#isChained && rounds.lastResponseId) this.setMember('previous_response_id', rounds.lastResponseId);
    return restored + 1;
  }

  protected override editItems(edit: (items: Buffer[]) => unknown[]): void {
    const asList = inputItems(this.#textInput).map((item) => Buffer.from(JSON.stringify(item)));
    this.#textInput = undefined;
    super.editItems((items) => edit([...asList, ...items]));
  }

  protected override repliesSpanItems(): boolean {
    return true;
  }

  protected classify(item: unknown): Entry {
    return asObject(item).execution === 'server' ? { kind: 'model', prefill: false } : classifyItem(item);
  }

  protected digest(value: unknown): TurnDigest {
    const item = asObject(value);
    const isCall = item.type === 'function_call' || item.type === 'custom_tool_call';
    return {
      text: item.role === 'assistant' ? textsOf(item.content).join('') : '',
      calls: isCall ? [{ id: item.call_id, name: item.name, input: item.arguments ?? item.input }] : [],
      marks: isCall ? [] : [item.encrypted_content, item.id].flatMap((mark) => asText(mark) ?? []),
    };
  }

  /** Without `strict: false` the API makes every parameter required, and the model fills optional ones with blanks. */
  protected spellTool({ name, description, inputSchema }: InjectedTool): JsonObject {
    return { type: 'function', name, description, parameters: inputSchema, strict: false };
  }

  protected spellResult(callId: string, result: ToolResult): JsonObject {
    const parts = result.content.map((part) =>
      part.type === 'text'
        ? { type: 'input_text', text: part.text }
        : { type: 'input_image', image_url: `data:${part.mediaType};base64,${part.base64}` },
    );
    const isText = result.isError || result.content.every((part) => part.type === 'text');
    return { type: 'function_call_output', call_id: callId, output: isText ? resultText(result) : parts };
  }
}
