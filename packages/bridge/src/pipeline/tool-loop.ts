import type {
  Conversation,
  EarlierOutput,
  Exchange,
  JsonBody,
  ModelTurn,
  ReplyJoiner,
  StoredRounds,
} from '@aibridge/protocols';
import { readError } from '@aibridge/protocols';
import { BridgeError, threadNotFound } from '../bridge-error.ts';
import { redacted } from '../http/upstream-reply.ts';
import { answerCalls } from '../tools/answer-calls.ts';
import type { Holdings } from '../tools/endpoint-holdings.ts';
import type { ToolOptions } from '../tools/tool-options.ts';
import type { Ending, Interception, RoundEnding } from './interception.ts';
import { refusalOf, runRound } from './round.ts';

/** What the loop has done so far. */
interface Progress {
  exchanges: Exchange[];
  /** The latest exchange, until its results have reached the model or can go with the client's next request. */
  unanswered?: Exchange | undefined;
}

export async function runToolLoop(
  interception: Interception,
  conversation: Conversation,
  options: ToolOptions,
): Promise<Ending> {
  const progress: Progress = { exchanges: [] };
  try {
    return await loop(interception, conversation, options, progress);
  } finally {
    await store(interception, options, progress.unanswered && conversation.rememberUnanswered(progress.unanswered));
  }
}

/** Rounds until the model has nothing more to ask of the gateway, for every API and both modes. */
async function loop(
  interception: Interception,
  conversation: Conversation,
  options: ToolOptions,
  progress: Progress,
): Promise<Ending> {
  const { downstream } = interception;
  const { maxRounds = 25 } = options;
  const { exchanges } = progress;
  const earlier: EarlierOutput = { tokens: 0, reasoningTokens: 0 };

  for (let round = 1; ; round++) {
    const ending = await runRound(interception, conversation.body);
    if (round === 1 && round < maxRounds && recover(interception, conversation, ending)) continue;
    const joiner = interception.injection?.joiner;
    if (!joiner || ending.failure !== undefined) return unjoined(interception, ending);

    const turn =
      ending.kind === 'stream' ? joiner.endStream(ending.lastEvents) : joiner.endBody(ending.body as JsonBody);
    const isOutOfRounds = turn.calls.length > 0 && !turn.hasClientCalls && round >= maxRounds;
    const refusal = reasonNotToRun(conversation, turn, isOutOfRounds);
    const isLast = turn.calls.length === 0 || turn.hasClientCalls || refusal !== undefined;
    // If the client has left, the calls are still recorded and answered, as cancelled.
    if (!isLast) await downstream.write(joiner.nextRound(addOutput(earlier, interception)))?.catch(() => {});

    const results = turn.calls.length > 0 ? await answerCalls(interception, options, turn.calls, refusal) : [];
    exchanges.push({ turn, results });
    progress.unanswered = results.length > 0 && !turn.hasClientCalls ? { turn, results } : undefined;
    downstream.signal.throwIfAborted();
    if (isLast) {
      const note = isOutOfRounds && !turn.truncated ? noteOnLimit(interception, maxRounds) : undefined;
      if (conversation.followsEveryTurn || exchanges.some((exchange) => exchange.results.length > 0))
        await store(interception, options, conversation.remember(exchanges, note));
      return finish(interception, joiner, ending, note);
    }
    conversation.extend({ turn, results }, round + 1 >= maxRounds);
  }
}

/** Restores hidden rounds and offers the tools. With neither, the reply needs no joiner and is relayed as it is. */
export async function injectTools(
  interception: Interception,
  conversation: Conversation,
  options: ToolOptions,
  holdings: Holdings | undefined,
): Promise<void> {
  const { initiator, trail, downstream } = interception;
  const keys = conversation.lookupKeys();
  const [tools, stored] = await Promise.all([
    conversation.injection === 'off' ? [] : options.toolsFor(initiator),
    keys.length > 0 ? options.hiddenRounds?.find(initiator.id, keys).catch(() => []) : [],
  ]);
  const restored = conversation.restore(stored ?? []);
  const held = holdings?.(tools) ?? new Set();
  const offered = conversation.offer(tools.filter((tool) => !held.has(tool)));
  // The model may know a tool by its injected name from before the client had it: from hidden rounds, or from a thread.
  const callable = restored > 0 || conversation.followsEveryTurn ? [...offered, ...held] : offered;
  trail.note({
    tools_offered: offered.length,
    tools_left_out: tools.length - held.size - offered.length,
    tools_at_client: held.size,
    turns_restored: restored,
  });
  if (conversation.followsEveryTurn || (conversation.injection !== 'off' && offered.length + restored > 0)) {
    const joiner = conversation.createJoiner();
    interception.injection = {
      joiner,
      claims: conversation.claims,
      tools: new Map(callable.map((tool) => [tool.name, tool])),
    };
    downstream.keepAliveEvent = () => joiner.keepAlive();
  }
}

function recover(interception: Interception, conversation: Conversation, ending: RoundEnding): boolean {
  const { trail, downstream } = interception;
  const refusal = refusalOf(interception, ending);
  if (!refusal) return false;
  const failure = readError(refusal).message;
  if (conversation.needsWholeHistory(failure))
    throw threadNotFound("The gateway does not have this thread's tool results.");
  const recovery = conversation.recover(failure);
  if (recovery) trail.note({ [recovery]: true });
  if (recovery === 'thinking_dropped') downstream.response.setHeader('X-AIBridge-Thinking-Dropped', 'true');
  return recovery !== undefined;
}

function reasonNotToRun({ injection }: Conversation, turn: ModelTurn, isOutOfRounds: boolean): string | undefined {
  if (injection !== 'run') return 'the request allows no tool calls';
  if (turn.truncated) return 'the reply was cut off, so the call may be incomplete';
  return isOutOfRounds ? "the gateway's limit of rounds for one request was reached" : undefined;
}

function addOutput(earlier: EarlierOutput, { observer }: Interception): EarlierOutput {
  const [usage] = observer?.report().usage ?? [];
  earlier.tokens += usage?.output ?? 0;
  earlier.reasoningTokens += usage?.details.reasoning_output ?? 0;
  return earlier;
}

/** The reply ends normally and says why. On an error or a cut-off, agents retry, and would run the tools again. */
function noteOnLimit({ trail }: Interception, maxRounds: number): string {
  trail.note({ round_limit_reached: true });
  return `[The gateway stopped this turn at its limit of ${maxRounds} model calls. Ask to continue.]`;
}

async function store(
  { initiator, trail }: Interception,
  { hiddenRounds }: ToolOptions,
  rounds: StoredRounds | undefined,
): Promise<void> {
  if (rounds)
    await hiddenRounds
      ?.save(initiator.id, rounds, trail.interception.startedAt)
      .catch(() => trail.note({ hidden_rounds_lost: true }));
}

function finish(
  { downstream }: Interception,
  joiner: ReplyJoiner,
  ending: RoundEnding,
  note: string | undefined,
): Ending {
  // The last events take their sequence numbers now, so no numbered event may get ahead of them.
  downstream.keepAliveEvent = undefined;
  return ending.kind === 'stream'
    ? { ...ending, lastEvents: joiner.finishStream(note) }
    : { ...ending, reply: { ...ending.reply, body: joiner.finishBody(note) } };
}

/** A round that failed, or one of a request with nothing injected. A later round's HTTP error has to become an event. */
function unjoined({ downstream, injection, upstream }: Interception, ending: RoundEnding): Ending {
  downstream.keepAliveEvent = undefined;
  if (ending.kind === 'stream') {
    return { ...ending, lastEvents: ending.lastEvents.flatMap((event) => injection?.joiner.show(event) ?? event) };
  }
  if (!downstream.streaming) {
    const body = (ending.body && injection?.joiner.failedBody?.(ending.body)) ?? ending.reply.body;
    return { ...ending, reply: { ...ending.reply, body } };
  }
  const { failure = '', reply } = ending;
  const status = reply.status >= 400 ? reply.status : 502;
  const { code: providerCode, error: providerError } = readError(redacted(reply.body, upstream));
  throw new BridgeError(status, 'upstream_error', upstream.redact(failure), { providerCode, providerError });
}
