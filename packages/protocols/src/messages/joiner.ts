import type { JsonBody } from '../json/body.ts';
import { stringifyExact } from '../json/exact.ts';
import { asArray, asCount, asObject, asText, isObject, type JsonObject } from '../json/values.ts';
import { editEvent, makeEvent, type SseEvent } from '../sse/event.ts';
import type { TextRun } from '../sse/text-run.ts';
import { type Claims, type EarlierOutput, exactObject, type ModelTurn, type ReplyJoiner } from '../tools/joiner.ts';
import { mergeUsage } from './usage.ts';

const STOPPED_SHORT = new Set<unknown>(['max_tokens', 'refusal', 'model_context_window_exceeded']);
/** A stream's first event gave the first round's counts, so a later round has to overwrite every one. */
const NO_INPUT = { input_tokens: 0, cache_read_input_tokens: 0, cache_creation_input_tokens: 0 };

interface Block {
  fields: Record<string, unknown>;
  streamedInput: string;
  /** Its index in the joined reply; nothing if it is hidden. */
  shownAt: number | undefined;
}

class Round {
  readonly blocks = new Map<unknown, Block>();
  message: JsonObject = {};
  usage: JsonObject = {};
  stopReason: unknown;
  closing: SseEvent[] = [];
  bytes: Buffer | undefined;
}

export class MessagesJoiner implements ReplyJoiner {
  readonly #claims: Claims;
  readonly #shown: Block[] = [];
  #round = new Round();
  #earlier: EarlierOutput | undefined;
  #id: unknown;
  #container: unknown;

  constructor(claims: Claims) {
    this.#claims = claims;
  }

  show(event: SseEvent): SseEvent[] {
    const json = event.json ?? {};
    const round = this.#round;
    switch (json.type) {
      case 'message_start':
        this.#readMessage(asObject(json.message));
        return this.#earlier ? [] : [event];
      case 'message_delta':
        return [this.#withUsage(event)];
      case 'content_block_start':
        this.#openBlock(json.index, exactObject(event.data).content_block);
        break;
      case 'content_block_delta':
        applyDelta(round.blocks.get(json.index), asObject(json.delta));
        break;
    }
    const block = round.blocks.get(json.index);
    if (!block || block.shownAt === json.index) return [event];
    return block.shownAt === undefined ? [] : [editEvent(event, (data) => ({ ...data, index: block.shownAt }))];
  }

  showRun({ index, text }: TextRun): boolean {
    const block = this.#round.blocks.get(index);
    if (block?.shownAt !== index) return false;
    applyDelta(block, { text });
    return true;
  }

  endStream(closing: SseEvent[]): ModelTurn {
    this.#round.closing = closing.flatMap((event) => this.show(event));
    return this.#turn();
  }

  endBody({ bytes }: JsonBody): ModelTurn {
    const message = exactObject(bytes.toString());
    this.#readMessage(message);
    this.#round.bytes = bytes;
    for (const [index, block] of asArray(message.content).entries()) this.#openBlock(index, block);
    return this.#turn();
  }

  nextRound(earlier: EarlierOutput): SseEvent[] {
    const content = this.#round.closing.filter((event) => !endsMessage(event));
    this.#earlier = earlier;
    this.#round = new Round();
    return content;
  }

  finishStream(note: string | undefined): SseEvent[] {
    const index = this.#shown.length;
    const noteEvents = [
      { type: 'content_block_start', index, content_block: { type: 'text', text: '' } },
      { type: 'content_block_delta', index, delta: { type: 'text_delta', text: note } },
      { type: 'content_block_stop', index },
    ];
    const stop_reason = this.#stopReason();
    const closing = this.#round.closing.map((event) =>
      stop_reason !== this.#round.stopReason && asObject(event.json?.delta).stop_reason
        ? editEvent(event, (data) => ({ ...data, delta: { ...asObject(data.delta), stop_reason } }))
        : event,
    );
    return [...(note ? noteEvents.map(makeEvent) : []), ...closing];
  }

  finishBody(note: string | undefined): Buffer {
    const { message, blocks, bytes } = this.#round;
    if (bytes && !this.#earlier && blocks.size === this.#shown.length) return bytes;
    const content = [...this.#shown.map((block) => block.fields), ...(note ? [{ type: 'text', text: note }] : [])];
    return Buffer.from(
      stringifyExact({
        ...message,
        id: this.#id,
        content,
        container: this.#container,
        stop_reason: this.#stopReason(),
        usage: this.#usage(),
      }),
    );
  }

  keepAlive(): SseEvent | undefined {
    return this.#id === undefined ? undefined : makeEvent({ type: 'ping' });
  }

  #readMessage(message: JsonObject): void {
    this.#id ??= message.id;
    this.#container = message.container ?? this.#container ?? message.container;
    Object.assign(this.#round, { message, usage: asObject(message.usage), stopReason: message.stop_reason });
  }

  #openBlock(index: unknown, value: unknown): void {
    const block: Block = { fields: { ...asObject(value) }, streamedInput: '', shownAt: undefined };
    const isHidden = block.fields.type === 'tool_use' && this.#claims(block.fields.name);
    if (!isHidden) block.shownAt = this.#shown.push(block) - 1;
    this.#round.blocks.set(index, block);
  }

  #withUsage(event: SseEvent): SseEvent {
    const round = this.#round;
    const { usage, delta } = event.json ?? {};
    if (isObject(usage)) round.usage = mergeUsage(round.usage, usage);
    round.stopReason = asObject(delta).stop_reason ?? round.stopReason;
    this.#container = asObject(delta).container ?? this.#container;
    if (!this.#earlier) return event;
    return editEvent(event, (data) => ({
      ...data,
      delta: { ...asObject(data.delta), container: this.#container },
      usage: this.#usage(),
    }));
  }

  #usage(): JsonObject {
    const { usage } = this.#round;
    const { tokens = 0, reasoningTokens = 0 } = this.#earlier ?? {};
    const details = asObject(usage.output_tokens_details);
    const thinking_tokens = (asCount(details.thinking_tokens) ?? 0) + reasoningTokens;
    return {
      ...mergeUsage(NO_INPUT, usage),
      output_tokens: (asCount(usage.output_tokens) ?? 0) + tokens,
      ...(reasoningTokens > 0 && { output_tokens_details: { ...details, thinking_tokens } }),
    };
  }

  /** Claude Code retries, then fails, on a reply that announces tool use and holds no call. */
  #stopReason(): unknown {
    const { stopReason, blocks } = this.#round;
    const calls = [...blocks.values()].filter(({ fields }) => fields.type === 'tool_use');
    const allHidden = calls.length > 0 && calls.every(({ shownAt }) => shownAt === undefined);
    return stopReason === 'tool_use' && allHidden ? 'end_turn' : stopReason;
  }

  #turn(): ModelTurn {
    const { message, stopReason } = this.#round;
    const blocks = [...this.#round.blocks.values()];
    const content = blocks
      .map(({ fields, streamedInput }) => (streamedInput ? { ...fields, input: exactObject(streamedInput) } : fields))
      // The API produces empty text blocks, but refuses them as input.
      .filter((fields) => fields.type !== 'text' || asText(fields.text)?.trim());
    const hidden = blocks.filter(({ shownAt }) => shownAt === undefined);
    return {
      responseId: asText(message.id),
      items: content.length > 0 ? [{ role: 'assistant', content }] : [],
      calls: hidden.map(({ fields, streamedInput }) => ({
        id: String(fields.id),
        name: String(fields.name),
        input: streamedInput || stringifyExact(fields.input ?? {}),
      })),
      hasClientCalls: blocks.some(({ fields, shownAt }) => fields.type === 'tool_use' && shownAt !== undefined),
      truncated: STOPPED_SHORT.has(stopReason),
      containerId: asText(asObject(this.#container).id),
    };
  }
}

function endsMessage({ json }: SseEvent): boolean {
  return json?.type === 'message_delta' || json?.type === 'message_stop';
}

/** Text members grow and others are replaced, which also holds for kinds of delta that are not known yet. */
function applyDelta(block: Block | undefined, delta: JsonObject): void {
  if (!block) return;
  const { fields } = block;
  for (const key in delta) {
    const value = delta[key];
    if (key === 'partial_json') block.streamedInput += asText(value) ?? '';
    else if (key === 'citation') fields.citations = value ? [...asArray(fields.citations), value] : fields.citations;
    else if (typeof value !== 'string' || key === 'signature') fields[key] = value;
    else if (key !== 'type') fields[key] = (asText(fields[key]) ?? '') + value;
  }
}
