import type { Message } from '@aibridge/protocols';
import type { RequestKind } from '@aibridge/records';
import type { Agent, Mark } from './agent.ts';
import { AGENTS } from './agents.ts';
import { unwrap } from './wrappers.ts';

export interface Prompt {
  text: string;
  attachments: number;
  /** It was found at the end of a tool's result, where the tool could have written it too. */
  isInResult: boolean;
}

/** The user's side of a turn, sorted. All of its text outside tool results is in `prompts` or in `added`. */
export interface LabelledTurn {
  prompts: Prompt[];
  added: string[];
  /** What a mark says that the request is. */
  kind: RequestKind | undefined;
  hasSummary: boolean;
  quotes: string[];
}

const MARK_LENGTH = 5000;
/** Of one turn. Any more are kept with no look at them. */
const MAX_BLOCKS = 2000;
/** A tag of one word could be anybody's, and so counts only from its own agent. */
const WRAPPERS = new Set(AGENTS.flatMap(({ wrappers = [] }) => wrappers).filter((tag) => /[-_]/.test(tag)));
const ALL_MARKS = [...new Set(AGENTS.flatMap(({ marks = [] }) => marks))].filter(({ isPlain }) => !isPlain);

/** With `isTurn`, the client has said that a person is speaking, so no words make it a side request. */
export function labelTurn(
  agent: Agent,
  messages: readonly Message[],
  options: { isTurn: boolean; isNew: boolean },
): LabelledTurn {
  const labeller = new Labeller(agent, options.isTurn);
  for (const message of messages) if (message.role === 'user') labeller.read(message, options.isNew);
  return labeller.finish();
}

class Labeller {
  readonly #agent: Agent;
  readonly #isTurn: boolean;
  readonly #turn: LabelledTurn = { prompts: [], added: [], kind: undefined, hasSummary: false, quotes: [] };
  #blocks = 0;
  #lastResort: string | undefined;
  #covered: Mark['covers'];
  /** The prompt of the message being read, which its further blocks add to. */
  #open: Prompt | undefined;

  constructor(agent: Agent, isTurn: boolean) {
    this.#agent = agent;
    this.#isTurn = isTurn;
  }

  read(message: Message, isNew: boolean): void {
    if (this.#blocks > MAX_BLOCKS) {
      for (const text of [...message.texts(), ...message.documents()]) this.#turn.added.push(text);
      return;
    }
    const unfolders = this.#agent.marks ? [this.#agent] : AGENTS;
    for (const { unfold } of isNew ? unfolders : [])
      for (const block of unfold ? message.results().flatMap(unfold) : []) this.#applyMark(block, true);

    const before = { prompts: this.#turn.prompts.length, added: this.#turn.added.length };
    for (const block of message.texts()) this.#readBlock(block);
    const { prompts, added } = this.#turn;
    const { attachments } = message;
    const isBare = prompts.length === before.prompts && added.slice(before.added).every((text) => text.startsWith('<'));
    if (attachments > 0 && isBare && message.results().length === 0)
      prompts.push({ text: '', attachments, isInResult: false });
    else if (prompts.length > before.prompts) (prompts.at(-1) as Prompt).attachments = attachments;
    if (isNew) for (const text of message.documents()) added.push(text);
    this.#open = undefined;
    if (this.#covered === 'rest') this.#covered = undefined;
  }

  finish(): LabelledTurn {
    if (this.#turn.prompts.length === 0 && this.#lastResort) this.#addPrompt(this.#lastResort, false);
    return this.#turn;
  }

  #readBlock(block: string): void {
    const { added } = this.#turn;
    if (this.#covered === 'rest' || ++this.#blocks > MAX_BLOCKS) return void added.push(block);
    // A mark may be the very text of a wrapper, or may follow some.
    if (this.#applyMark(block)) return;
    const { rest, wrappers } = unwrap(
      block,
      (tag) => WRAPPERS.has(tag) || this.#agent.wrappers?.includes(tag) === true,
    );
    for (const wrapper of wrappers) if (!this.#applyMark(wrapper)) added.push(wrapper);
    if (rest.trim() === '' || (wrappers.length > 0 && this.#applyMark(rest))) return;
    if (this.#covered === 'next') {
      this.#covered = undefined;
      return void added.push(rest);
    }
    const typed = typedPart(this.#agent, rest);
    if (typed !== rest) added.push(rest);
    if (this.#open && !this.#agent.mergesMessages) this.#open.text += `\n${typed}`;
    else this.#open = this.#addPrompt(typed, false);
  }

  #applyMark(block: string, isInResult = false): boolean {
    const turn = this.#turn;
    const start = block.trimStart().slice(0, MARK_LENGTH);
    const mark = (this.#agent.marks ?? ALL_MARKS).find(
      ({ opens, kind }) => !(kind && this.#isTurn) && opens.test(start),
    );
    if (!mark) return false;
    if (mark.covers === 'earlier') for (const { text } of turn.prompts.splice(0)) turn.added.push(text);
    turn.added.push(block);
    turn.kind ??= mark.kind;
    turn.hasSummary ||= mark.isSummary === true;
    turn.quotes = mark.quotes?.(block) ?? turn.quotes;
    this.#covered = mark.covers === 'earlier' ? undefined : mark.covers;
    const typed = mark.typed?.(block.trim());
    if (typed && mark.isLastResort) this.#lastResort = typed;
    else if (typed) this.#addPrompt(this.#agent.tidy?.(typed) ?? typed, isInResult);
    if (typed || mark.covers === 'earlier') this.#open = undefined;
    return true;
  }

  #addPrompt(text: string, isInResult: boolean): Prompt {
    // An agent that merges messages puts a line break between them.
    const prompt = { text: this.#agent.mergesMessages ? text.trimEnd() : text, attachments: 0, isInResult };
    this.#turn.prompts.push(prompt);
    return prompt;
  }
}

function typedPart({ typedTag, tidy }: Agent, text: string): string {
  const open = typedTag ? text.search(new RegExp(`<${typedTag}(?: [^<>\\n]{0,200})?>`)) : -1;
  const close = open === -1 ? -1 : text.lastIndexOf(`</${typedTag}>`);
  const inside = close > open ? text.slice(text.indexOf('>', open) + 1, close).trim() : text;
  return tidy?.(inside) ?? inside;
}
