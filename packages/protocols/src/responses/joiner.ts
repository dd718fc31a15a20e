import { randomUUID } from 'node:crypto';
import type { JsonBody } from '../json/body.ts';
import { stringifyExact } from '../json/exact.ts';
import { asArray, asCount, asObject, asText, isObject, type JsonObject } from '../json/values.ts';
import { withEarlierOutput } from '../openai/tool-use.ts';
import { editEvent, makeEvent, type SseEvent } from '../sse/event.ts';
import {
  type Claims,
  type EarlierOutput,
  exactObject,
  type ModelTurn,
  type ReplyJoiner,
  replayableInput,
} from '../tools/joiner.ts';
import { ItemSlots } from './item-slots.ts';
import { callOf } from './output-items.ts';

const OPENING_EVENTS = new Set<unknown>(['response.created', 'response.in_progress', 'response.queued']);

class Round {
  readonly slots = new ItemSlots();
  /** Both by slot. */
  readonly items = new Map<unknown, JsonObject>();
  readonly shownAt = new Map<unknown, number | undefined>();
  itemsDone = 0;
  response: JsonObject = {};
  closing: SseEvent[] = [];
  bytes: Buffer | undefined;
}

export class ResponsesJoiner implements ReplyJoiner {
  readonly #claims: Claims;
  readonly #isStored: boolean;
  /** The visible output of the rounds before this one. */
  readonly #output: JsonObject[] = [];
  #round = new Round();
  #earlier: EarlierOutput | undefined;
  #firstId: string | undefined;
  #nextIndex = 0;
  #hasStarted = false;
  #nextSequenceNumber: number | undefined;

  constructor(claims: Claims, isStored: boolean) {
    this.#claims = claims;
    this.#isStored = isStored;
  }

  show(event: SseEvent): SseEvent[] {
    return this.#show(event, []);
  }

  endStream(closing: SseEvent[]): ModelTurn {
    this.#round.closing = closing;
    this.#readResponse(exactObject(closing.findLast(({ json }) => json?.response)?.data).response);
    return this.#turn();
  }

  endBody({ bytes }: JsonBody): ModelTurn {
    this.#round.bytes = bytes;
    this.#readResponse(exactObject(bytes.toString()));
    return this.#turn();
  }

  nextRound(earlier: EarlierOutput): SseEvent[] {
    this.#output.push(...this.#visibleItems());
    this.#earlier = earlier;
    this.#round = new Round();
    return [];
  }

  finishStream(note: string | undefined): SseEvent[] {
    const added = note ? [noteItem(note)] : [];
    const noteEvents = added.flatMap((item) => eventsOf(item, this.#nextIndex++));
    return [
      ...noteEvents.map((json) => makeEvent({ ...json, sequence_number: this.#takeSequenceNumber() })),
      ...this.#round.closing.flatMap((event) => this.#show(event, added)),
    ];
  }

  finishBody(note: string | undefined): Buffer {
    const { response, bytes } = this.#round;
    const changes = this.#changesTo(response, note ? [noteItem(note)] : []);
    return bytes && !changes ? bytes : Buffer.from(stringifyExact({ ...response, ...changes }));
  }

  failedBody(body: JsonBody): Buffer {
    this.endBody(body);
    return this.finishBody(undefined);
  }

  /** Codex ignores this event, as OpenAI's SDKs do, but it resets the idle timer that comments do not. */
  keepAlive(): SseEvent | undefined {
    if (!this.#hasStarted) return undefined;
    return makeEvent({ type: 'keepalive', sequence_number: this.#takeSequenceNumber() });
  }

  #show(event: SseEvent, added: JsonObject[]): SseEvent[] {
    const { json } = event;
    if (!json) return [event];
    if (this.#earlier && OPENING_EVENTS.has(json.type)) return [];
    this.#hasStarted = true;
    const { shownAt, items, slots } = this.#round;
    const slot = slots.slotOf(json);
    if (isObject(json.item)) {
      items.set(slot, asObject(exactObject(event.data).item));
      if (json.type === 'response.output_item.done') this.#round.itemsDone++;
      if (!shownAt.has(slot)) shownAt.set(slot, this.#isHidden(json.item) ? undefined : this.#nextIndex++);
    }
    if (shownAt.has(slot) && shownAt.get(slot) === undefined) return [];
    const { output_index: index } = json;
    const output_index = index === undefined ? undefined : (shownAt.get(slot) ?? index);

    this.#nextSequenceNumber ??= asCount(json.sequence_number);
    const sequence_number = 'sequence_number' in json ? this.#takeSequenceNumber() : undefined;
    const changes = isObject(json.response) ? this.#changesTo(json.response, added) : undefined;
    if (!changes && output_index === index && sequence_number === json.sequence_number) return [event];
    const edit = (data: JsonObject): JsonObject => ({
      ...data,
      output_index,
      sequence_number,
      ...(changes && { response: { ...asObject(data.response), ...changes } }),
    });
    return [editEvent(event, edit)];
  }

  /** A response lists its output and repeats the request's tools. */
  #changesTo(response: JsonObject, added: JsonObject[]): JsonObject | undefined {
    const tools = asArray(response.tools).filter((tool) => !this.#claims(asObject(tool).name));
    const visible = this.#visibleItems();
    const isJoined = this.#earlier !== undefined || visible.length < this.#round.items.size;
    this.#firstId ??= asText(response.id);
    const changes = {
      ...(response.id === '' && { id: this.#firstId }),
      ...(tools.length < asArray(response.tools).length && { tools }),
      ...(isJoined && {
        output: [...this.#output, ...visible, ...added],
        usage: withEarlierOutput(response.usage, 'output_tokens', this.#earlier),
      }),
    };
    return Object.keys(changes).length > 0 ? changes : undefined;
  }

  #takeSequenceNumber(): number | undefined {
    return this.#nextSequenceNumber === undefined ? undefined : this.#nextSequenceNumber++;
  }

  #readResponse(value: unknown): void {
    const round = this.#round;
    round.response = asObject(value);
    const output = asArray(round.response.output);
    // An item's id and encrypted content may differ at the end from those that the client was streamed, and keeps.
    if (output.length < round.items.size || output.length === round.itemsDone) return;
    round.items.clear();
    for (const [index, item] of output.entries()) round.items.set(index, asObject(item));
  }

  #isHidden(item: JsonObject): boolean {
    return item.type === 'function_call' && this.#claims(item.name);
  }

  #visibleItems(): JsonObject[] {
    return [...this.#round.items.values()].filter((item) => !this.#isHidden(item));
  }

  #turn(): ModelTurn {
    const { response } = this.#round;
    const items = [...this.#round.items.values()];
    const inputOf = (call: JsonObject): string => asText(call.arguments) ?? '{}';
    // Reasoning that is neither stored nor encrypted cannot be sent back, nor can the ids of the items that follow it.
    const isLost = (item: JsonObject): boolean =>
      !this.#isStored && item.type === 'reasoning' && !item.encrypted_content;
    const withoutId = items.some(isLost) ? { id: undefined } : {};
    return {
      responseId: asText(response.id),
      items: items
        .filter((item) => !isLost(item))
        .map((item) => ({
          ...item,
          ...withoutId,
          ...(this.#isHidden(item) && { arguments: replayableInput(inputOf(item)) }),
        })),
      calls: items
        .filter((item) => this.#isHidden(item))
        .map((call) => ({ id: String(call.call_id), name: String(call.name), input: inputOf(call) })),
      hasClientCalls: this.#visibleItems().some(
        (item) => item.type === 'mcp_approval_request' || callOf(item, '')?.runBy === 'client',
      ),
      truncated: response.status === 'incomplete',
    };
  }
}

function noteItem(text: string): JsonObject {
  const id = `msg_${randomUUID().replaceAll('-', '')}`;
  return {
    id,
    type: 'message',
    role: 'assistant',
    status: 'completed',
    content: [{ type: 'output_text', text, annotations: [] }],
  };
}

function eventsOf(item: JsonObject, output_index: number): JsonObject[] {
  const part = asObject(asArray(item.content)[0]);
  const within = { output_index, item_id: item.id, content_index: 0 };
  return [
    { type: 'response.output_item.added', output_index, item: { ...item, status: 'in_progress', content: [] } },
    { type: 'response.content_part.added', ...within, part: { ...part, text: '' } },
    { type: 'response.output_text.delta', ...within, delta: part.text },
    { type: 'response.output_text.done', ...within, text: part.text },
    { type: 'response.content_part.done', ...within, part },
    { type: 'response.output_item.done', output_index, item },
  ];
}
