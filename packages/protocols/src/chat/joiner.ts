import type { JsonBody } from '../json/body.ts';
import { stringifyExact } from '../json/exact.ts';
import { asArray, asObject, asText, isObject, type JsonObject } from '../json/values.ts';
import { withEarlierOutput } from '../openai/tool-use.ts';
import { editEvent, makeEvent, type SseEvent } from '../sse/event.ts';
import { type Claims, type EarlierOutput, exactObject, type ModelTurn, type ReplyJoiner } from '../tools/joiner.ts';
import { INJECTED_PREFIX } from '../tools/tool.ts';
import { AssistantMessage, mergeMembers } from './assistant-message.ts';
import { finishReasonOf, isSpread, withOneChoice } from './one-choice.ts';

const STOPPED_SHORT = new Set<unknown>(['length', 'content_filter']);
/** A message has one text, so the texts of two rounds become two paragraphs. */
const PARAGRAPH = '\n\n';

const choiceOf = (chunk: JsonObject | undefined): JsonObject => asObject(asArray(chunk?.choices)[0]);

const readBody = (body: JsonBody | undefined): JsonObject =>
  withOneChoice(exactObject(body?.bytes.toString()), 'message');

/** A name may come late or in pieces, so a call is held while it could still turn out to be the gateway's. */
const couldBeInjected = (name: string): boolean => name.startsWith(INJECTED_PREFIX) || INJECTED_PREFIX.startsWith(name);

class Round {
  readonly message = new AssistantMessage();
  /** The client's index for the position of each call that it has been shown. */
  readonly shownCalls = new Map<number, number>();
  id: string | undefined;
  finishReason: unknown;
  /** It came in several choices, each with a finish of its own. */
  wasSpread = false;
  closing: SseEvent[] = [];
  body: JsonBody | undefined;
}

export class ChatJoiner implements ReplyJoiner {
  readonly #claims: Claims;
  /** The blocking reply's message, apart from its calls. */
  readonly #joined: Record<string, unknown> = {};
  #round = new Round();
  #earlier: EarlierOutput | undefined;
  #envelope: JsonObject | undefined;
  #hasText = false;

  constructor(claims: Claims) {
    this.#claims = claims;
  }

  show(event: SseEvent): SseEvent[] {
    const { json } = event;
    if (!json || json.error) return [event];
    if (isSpread(json)) {
      this.#round.wasSpread = true;
      return this.show(editEvent(event, (chunk) => withOneChoice(chunk, 'delta')));
    }
    this.#readEnvelope(json);
    const choice = choiceOf(json);
    const { tool_calls, ...members } = asObject(choice.delta);
    const separated = this.#separated(members.content);
    mergeMembers(this.#round.message.members, members);
    const fragments = asArray(tool_calls).filter(isObject);
    const shown = fragments.flatMap((fragment) => this.#showFragment(fragment));
    if (!this.#earlier && fragments.every((fragment, at) => fragment === shown[at])) return [event];

    const delta = {
      ...members,
      ...(this.#earlier && { role: undefined, content: separated }),
      tool_calls: shown.length > 0 ? shown : undefined,
    };
    const edited = editEvent(event, (chunk) => ({
      ...chunk,
      id: this.#envelope?.id,
      usage: withEarlierOutput(chunk.usage, 'completion_tokens', this.#earlier),
      choices: asArray(chunk.choices).map((one) => ({ ...asObject(one), delta })),
    }));
    return hasContent(edited) || choice.finish_reason || json.usage ? [edited] : [];
  }

  endStream(closing: SseEvent[]): ModelTurn {
    const round = this.#round;
    const shown = closing.flatMap((event) => this.show(event));
    // Calls that were held to the end, and are the client's after all, have to come before the finish.
    const late = this.#clientPositions()
      .filter((position) => !round.shownCalls.has(position))
      .map((position) => this.#chunk({ tool_calls: [this.#release(position)] }));
    round.closing = [...late, ...shown];
    return this.#turn();
  }

  endBody(body: JsonBody): ModelTurn {
    const round = this.#round;
    round.body = body;
    const reply = readBody(body);
    this.#readEnvelope(reply);
    const { tool_calls, ...members } = asObject(choiceOf(reply).message);
    mergeMembers(this.#joined, { ...members, content: this.#separated(members.content) });
    mergeMembers(round.message.members, members);
    for (const call of asArray(tool_calls)) round.message.addWholeCall(asObject(call));
    return this.#turn();
  }

  nextRound(earlier: EarlierOutput): SseEvent[] {
    const content = this.#round.closing
      .filter(hasContent)
      .map((event) => withFinishReason(event, null, { usage: undefined }));
    this.#earlier = earlier;
    this.#round = new Round();
    return content;
  }

  finishStream(note: string | undefined): SseEvent[] {
    const { closing, finishReason, wasSpread } = this.#round;
    const reason = this.#finishReason();
    const finishes = (event: SseEvent): boolean => Boolean(choiceOf(event.json).finish_reason);
    if (reason === finishReason && !note && !wasSpread) return closing;
    return [
      ...closing.filter(hasContent).map((event) => withFinishReason(event, null)),
      ...(note ? [this.#chunk({ content: this.#paragraph(note) })] : []),
      withFinishReason(this.#chunk({}), reason, { usage: closing.findLast(finishes)?.json?.usage }),
      ...closing.filter((event) => !hasContent(event) && !finishes(event)),
    ];
  }

  finishBody(note: string | undefined): Buffer {
    const { body, message: assembled } = this.#round;
    const positions = this.#clientPositions();
    if (body && !this.#earlier && positions.length === assembled.callCount) return body.bytes;
    const reply = readBody(body);
    const choice = choiceOf(reply);
    const calls = asArray(asObject(choice.message).tool_calls).filter((_, position) => positions.includes(position));
    if (note) mergeMembers(this.#joined, { content: this.#paragraph(note) });
    const message = { ...this.#joined, tool_calls: calls.length > 0 ? calls : undefined };
    const usage = withEarlierOutput(reply.usage, 'completion_tokens', this.#earlier);
    const choices = [{ ...choice, message, finish_reason: this.#finishReason() }];
    return Buffer.from(stringifyExact({ ...reply, id: this.#envelope?.id, choices, usage }));
  }

  keepAlive(): undefined {
    return undefined;
  }

  #readEnvelope(json: JsonObject): void {
    const { id, object, created, model } = json;
    if (!this.#envelope?.id) this.#envelope = { id, object, created, model };
    this.#round.id ??= asText(id);
    const { finish_reason } = choiceOf(json);
    if (finish_reason) this.#round.finishReason = finishReasonOf([this.#round.finishReason, finish_reason]);
  }

  /** Call it before the content is merged into the round's message. */
  #separated(content: unknown): unknown {
    const text = asText(content);
    if (!text || this.#round.message.members.content) return content;
    return this.#paragraph(text);
  }

  #paragraph(text: string): string {
    const separator = this.#hasText ? PARAGRAPH : '';
    this.#hasText = true;
    return separator + text;
  }

  #showFragment(fragment: JsonObject): JsonObject[] {
    const { message, shownCalls } = this.#round;
    const known = message.callCount;
    const position = message.addFragment(fragment);
    if (!shownCalls.has(position)) {
      if (couldBeInjected(message.nameAt(position))) return [];
      const whole = this.#release(position);
      if (position < known) return [whole];
    }
    const index = shownCalls.get(position);
    return [index === fragment.index ? fragment : { ...fragment, index }];
  }

  #release(position: number): JsonObject {
    const { message, shownCalls } = this.#round;
    const index = shownCalls.size;
    shownCalls.set(position, index);
    return { index, ...message.callAt(position) };
  }

  #clientPositions(): number[] {
    const { message } = this.#round;
    return [...Array(message.callCount).keys()].filter((position) => !this.#claims(message.nameAt(position)));
  }

  #finishReason(): unknown {
    const { finishReason, message } = this.#round;
    const allHidden = message.callCount > 0 && this.#clientPositions().length === 0;
    return finishReason === 'tool_calls' && allHidden ? 'stop' : finishReason;
  }

  #chunk(delta: JsonObject): SseEvent {
    return makeEvent({ ...this.#envelope, choices: [{ index: 0, delta, finish_reason: null }] });
  }

  #turn(): ModelTurn {
    const { message, id, finishReason } = this.#round;
    return { ...message.toTurn(this.#claims), responseId: id, truncated: STOPPED_SHORT.has(finishReason) };
  }
}

function hasContent({ json }: SseEvent): boolean {
  return Object.values(asObject(choiceOf(json).delta)).some((value) => value !== null && value !== '');
}

function withFinishReason(event: SseEvent, finish_reason: unknown, more: JsonObject = {}): SseEvent {
  return editEvent(event, (chunk) => ({ ...chunk, ...more, choices: [{ ...choiceOf(chunk), finish_reason }] }));
}
