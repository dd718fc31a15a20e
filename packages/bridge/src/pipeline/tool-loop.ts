import type { Conversation, EarlierOutput, Exchange, ModelTurn, ReplyJoiner } from '@aibridge/protocols';
import { BridgeError, badUpstreamReply } from '../bridge-error.ts';
import { answerCalls } from '../tools/answer-calls.ts';
import type { ToolOptions } from '../tools/tool-options.ts';
import type { Ending, Interception, RoundEnding } from './interception.ts';
import { runRound } from './round.ts';

/** Rounds until the model has nothing more to ask of the gateway, for every API and both modes. */
export async function runToolLoop(
  interception: Interception,
  conversation: Conversation,
  options: ToolOptions,
): Promise<Ending> {
  const { downstream } = interception;
  const { maxRounds = 25 } = options;
  const exchanges: Exchange[] = [];
  const earlier: EarlierOutput = { tokens: 0, reasoningTokens: 0 };

  for (let round = 1; ; round++) {
    const ending = await runRound(interception, conversation.body);
    if (round === 1 && round < maxRounds && recover(interception, conversation, ending)) continue;
    const joiner = interception.injection?.joiner;
    if (!joiner || ending.failure !== undefined) return unjoined(interception, ending);

    const turn = endRound(interception, joiner, ending);
    const isOutOfRounds = turn.calls.length > 0 && !turn.hasClientCalls && round >= maxRounds;
    const refusal = reasonNotToRun(conversation, turn, isOutOfRounds);
    const isLast = turn.calls.length === 0 || turn.hasClientCalls || refusal !== undefined;
    if (!isLast) await downstream.write(joiner.nextRound(addOutput(earlier, interception)));

    const results = turn.calls.length > 0 ? await answerCalls(interception, options, turn.calls, refusal) : [];
    downstream.signal.throwIfAborted();
    exchanges.push({ turn, results });
    if (isLast) {
      const note = isOutOfRounds && !turn.truncated ? noteOnLimit(interception, maxRounds) : undefined;
      await remember(interception, conversation, options, exchanges, note);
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
): Promise<void> {
  const { initiator, trail, downstream } = interception;
  const keys = conversation.lookupKeys();
  const [tools, stored] = await Promise.all([
    conversation.injection === 'off' ? [] : options.toolsFor(initiator),
    keys.length > 0 ? options.hiddenRounds?.find(initiator.id, keys).catch(() => []) : [],
  ]);
  const restored = conversation.restore(stored ?? []);
  const offered = conversation.offer(tools);
  trail.note({
    tools_offered: offered.length,
    tools_left_out: tools.length - offered.length,
    turns_restored: restored,
  });
  if (conversation.injection !== 'off' && offered.length + restored > 0) {
    const joiner = conversation.createJoiner();
    interception.injection = {
      joiner,
      claims: conversation.claims,
      tools: new Map(offered.map((tool) => [tool.name, tool])),
    };
    downstream.keepAliveEvent = () => joiner.keepAlive();
  }
}

function recover({ trail, downstream }: Interception, conversation: Conversation, ending: RoundEnding): boolean {
  if (ending.kind !== 'whole' || ending.reply.status !== 400 || !conversation.recover(ending.failure ?? ''))
    return false;
  trail.note({ thinking_dropped: true });
  downstream.response.setHeader('X-AIBridge-Thinking-Dropped', 'true');
  return true;
}

function endRound({ downstream }: Interception, joiner: ReplyJoiner, ending: RoundEnding): ModelTurn {
  if (ending.kind === 'stream') return joiner.endStream(ending.lastEvents);
  if (downstream.streaming || !ending.body) throw badUpstreamReply('to a later round is not a stream');
  return joiner.endBody(ending.body);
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

async function remember(
  { initiator, trail }: Interception,
  conversation: Conversation,
  { hiddenRounds }: ToolOptions,
  exchanges: Exchange[],
  note: string | undefined,
): Promise<void> {
  if (!exchanges.some(({ turn }) => turn.calls.length > 0)) return;
  await hiddenRounds
    ?.save(initiator.id, conversation.remember(exchanges, note))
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
function unjoined({ downstream, injection, route }: Interception, ending: RoundEnding): Ending {
  downstream.keepAliveEvent = undefined;
  if (ending.kind === 'stream') {
    return { ...ending, lastEvents: ending.lastEvents.flatMap((event) => injection?.joiner.show(event) ?? event) };
  }
  if (!downstream.streaming) return ending;
  const { failure = '', reply, errorCode } = ending;
  const status = reply.status >= 400 ? reply.status : 502;
  throw new BridgeError(status, 'upstream_error', route.provider.redact(failure), { providerCode: errorCode });
}
