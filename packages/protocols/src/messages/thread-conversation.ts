import type { JsonBody } from '../json/body.ts';
import { stringifyExact } from '../json/exact.ts';
import { setMember } from '../json/patch.ts';
import { asArray, asObject } from '../json/values.ts';
import type { Exchange, Recovery } from '../tools/conversation.ts';
import { hashOf } from '../tools/fingerprint.ts';
import type { FoundRounds, StoredRounds } from '../tools/hidden-rounds.ts';
import { INJECTED_PREFIX, type InjectedTool } from '../tools/tool.ts';
import { toolName, toolsOfMessages } from '../tools/tool-lists.ts';
import { MessagesConversation } from './conversation.ts';

const keyOf = (shownId: string | undefined): string => hashOf('thread', shownId);

/**
 * A request that creates a thread. It has the whole history, so each of its rounds creates the thread anew, which
 * any account can do. The client is shown the first round's id, and the provider holds the turn under the last's.
 */
export class NewThread extends MessagesConversation {
  override readonly followsEveryTurn: boolean = true;

  constructor(body: JsonBody, sessionId: string | undefined, previousId?: string) {
    const { json } = body;
    const choice = asObject(json.tool_choice).type;
    // Tools can be given only now, and a turn that forces one by name calls no other. Later turns have them regardless.
    const runs = previousId === undefined ? choice === 'tool' : choice !== 'none';
    super(body, sessionId, {
      origin: previousId,
      clientToolNames: [...asArray(json.tools), ...toolsOfMessages(json.messages)].map(toolName),
      ...(runs && { injection: 'run' }),
    });
  }

  /** A client may send its whole copy at any turn, so hidden rounds are also kept under the keys that the copy will have. */
  override remember(exchanges: readonly Exchange[], note: string | undefined): StoredRounds {
    const { keys, rounds, position } = this.describe(exchanges, note);
    const clientToolNames = [...this.clientToolNames].map(String).filter((name) => name.startsWith(INJECTED_PREFIX));
    const hidesAny = exchanges.some(({ results }) => results.length > 0);
    return {
      keys: [keyOf(exchanges[0]?.turn.responseId), ...(hidesAny ? keys : [])],
      text: stringifyExact({ ...rounds, items: hidesAny ? rounds.items : [], thread: { position, clientToolNames } }),
    };
  }
}

/** A request with only a thread's new messages. The provider has the tools and the hidden rounds, but not the last results. */
export class ContinuedThread extends NewThread {
  readonly #previousId: string;
  readonly #messages: readonly unknown[];
  #isKnown = false;

  constructor(body: JsonBody, sessionId: string | undefined, previousId: string) {
    super(body, sessionId, previousId);
    this.#previousId = previousId;
    this.#messages = asArray(body.json.messages);
  }

  override lookupKeys(): string[] {
    return [keyOf(this.#previousId)];
  }

  /** The provider refuses `tools` here. Those that are still on offer may be run. */
  override offer(tools: readonly InjectedTool[]): InjectedTool[] {
    return tools.filter(({ name }) => this.claims(name));
  }

  override extend(exchange: Exchange, isLastRound: boolean): void {
    super.extend(exchange, isLastRound);
    this.editItems((items) => items.slice(-1));
    this.#continueFrom(exchange.turn.responseId);
  }

  /** The thinking is with the provider. */
  override recover(): Recovery | undefined {
    return undefined;
  }

  /** The thread then ends in calls that the client never saw, and cannot answer. */
  override needsWholeHistory(refusal: string): boolean {
    return !this.#isKnown && /tool[_ ](use|result|call)/i.test(refusal);
  }

  protected override restoreFrom(found: FoundRounds): number {
    const [rounds] = found.under(keyOf(this.#previousId));
    if (!rounds?.thread) return 0;
    const { items, results, lastResponseId, thread } = rounds;
    this.#isKnown = true;
    this.resume(thread.position, this.#messages);
    for (const name of thread.clientToolNames) this.clientToolNames.add(name);
    if (results.length > 0) this.editItems(([next, ...rest]) => [...this.withResults(results, next), ...rest]);
    if (lastResponseId !== this.#previousId) this.#continueFrom(lastResponseId);
    return items.length > 0 ? 1 : 0;
  }

  #continueFrom(id: string | undefined): void {
    if (id) this.bytes = setMember(this.bytes, ['thread'], 'previous_message_id', JSON.stringify(id));
  }
}
