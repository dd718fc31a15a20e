import { randomUUID } from 'node:crypto';
import { asArray, asObject, type JsonObject } from '../json/values.ts';
import { type Claims, type ModelTurn, replayableInput } from '../tools/joiner.ts';
import { CallAssembler } from './call-assembler.ts';

/** The members of a message that a stream sends in pieces. */
const GROWING = new Set(['content', 'refusal', 'reasoning_content', 'reasoning', 'reasoning_text']);

/** Adds a delta's members, or a later round's, to a message: texts and lists grow, and anything else is replaced. */
export function mergeMembers(message: Record<string, unknown>, more: JsonObject): void {
  for (const [key, value] of Object.entries(more)) {
    const known = message[key];
    if (typeof value === 'string' && typeof known === 'string' && GROWING.has(key)) message[key] = known + value;
    else if (Array.isArray(value)) message[key] = [...asArray(known), ...value];
    else message[key] = value ?? known ?? value;
  }
}

/** One round's message, put together with every member that the provider sent, since some must be sent back. */
export class AssistantMessage {
  readonly members: Record<string, unknown> = {};
  readonly #assembler = new CallAssembler();
  /** By position: the members of each call beyond the standard ones, such as Gemini's thought signature. */
  readonly #extras: JsonObject[] = [];

  get callCount(): number {
    return this.#extras.length;
  }

  /** Returns the position of the call that the fragment belongs to. */
  addFragment(fragment: JsonObject): number {
    return this.#keepExtras(this.#assembler.add(fragment), fragment);
  }

  addWholeCall(call: JsonObject): void {
    this.#assembler.addWhole(call);
    this.#keepExtras(this.callCount, call);
  }

  nameAt(position: number): string {
    return this.#assembler.soFar(position).name;
  }

  /** The call as far as it has come. */
  callAt(position: number): JsonObject {
    const { id, name, input } = this.#assembler.soFar(position);
    const extras = this.#extras[position];
    const tool = extras?.type === 'custom' ? { custom: { name, input } } : { function: { name, arguments: input } };
    return { id, type: 'function', ...extras, ...tool };
  }

  toTurn(claims: Claims): Pick<ModelTurn, 'items' | 'calls' | 'hasClientCalls'> {
    const all = this.#assembler.calls;
    const calls: ModelTurn['calls'] = [];
    const toolCalls = all.map(({ id: given, name, input }, position) => {
      if (!claims(name)) return this.callAt(position);
      // Results are matched to calls by id, which some servers leave out or repeat.
      const isUnique = given !== undefined && all.filter((other) => other.id === given).length === 1;
      const id = isUnique ? given : `call_${randomUUID().replaceAll('-', '')}`;
      calls.push({ id, name, input });
      return { ...this.callAt(position), id, function: { name, arguments: replayableInput(input) } };
    });
    const isFilled = (value: unknown): boolean => value !== null && !(Array.isArray(value) && value.length === 0);
    const members = Object.fromEntries(Object.entries(this.members).filter(([, value]) => isFilled(value)));
    const content = members.content || (toolCalls.length > 0 ? null : '');
    const message = { ...members, role: 'assistant', content, ...(toolCalls.length > 0 && { tool_calls: toolCalls }) };
    return { items: [message], calls, hasClientCalls: calls.length < all.length };
  }

  #keepExtras(position: number, fragment: JsonObject): number {
    const { index: _index, id: _id, function: _function, custom: _custom, ...extras } = fragment;
    const given = Object.entries(extras).filter(([, value]) => value !== null && value !== '');
    this.#extras[position] = { ...asObject(this.#extras[position]), ...Object.fromEntries(given) };
    return position;
  }
}
