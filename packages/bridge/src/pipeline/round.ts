import { asObject, asText, errorMessage, parseObject, type RoundObserver } from '@aibridge/protocols';
import type { UpstreamReply } from '@aibridge/providers';
import { roundUsage } from '../audit/round-usage.ts';
import { headerValue, upstreamHeaders } from '../http/headers.ts';
import { readWholeReply } from '../http/upstream-reply.ts';
import type { Interception, RoundEnding } from './interception.ts';
import { relayStream } from './relay-stream.ts';

/** One upstream call. However it ends, what it used and said is added to the audit trail. */
export async function runRound(interception: Interception, body: Buffer): Promise<RoundEnding> {
  const { route, initiator, downstream, request, trail, ticket } = interception;
  const { signal } = downstream;
  await reserve(interception, body);
  signal.throwIfAborted();
  const observer = request.observeRound();
  interception.observer = observer;
  let reply: UpstreamReply | undefined;
  let ending: RoundEnding | undefined;
  try {
    const headers = upstreamHeaders(downstream.request.headers);
    reply = await route.provider.send({ path: route.upstreamPath, headers, body, initiatorId: initiator.id, signal });
    interception.answeredAt ??= performance.now();
    ending = isStream(reply, request.stream)
      ? await relayStream(interception, reply, observer)
      : await readBlocking(interception, reply, observer);
    return ending;
  } finally {
    const report = observer.report();
    // A call that was refused or never got through cost nothing; one that was given up on may well have.
    const wasWorking = reply ? reply.status < 300 : signal.aborted;
    const cut = wasWorking && (ending === undefined || (ending.kind === 'stream' && ending.failure !== undefined));
    const injected = report.calls.filter(
      ({ name, runBy }) => runBy === 'client' && interception.injection?.claims(name),
    );
    const usage = trail.addRound(
      { ...report, calls: report.calls.filter((call) => !injected.includes(call)) },
      roundUsage(report, cut, body),
    );
    // The tool loop records the injected calls of a round that ended well.
    if (!ending || ending.failure !== undefined)
      for (const call of injected) trail.addInjectedCall(call, interception.injection?.tools.get(call.name));
    const charges = await ticket.settle(usage);
    if (usage && charges) trail.amend(usage, charges);
  }
}

/** Asks the limits for the next round, unless they have already been asked. */
export function reserve({ route, request, ticket }: Interception, body: Buffer): Promise<void> {
  const { model = '', otherModels, maxOutputTokens } = request;
  return ticket.reserve({
    provider: route.provider.type,
    model,
    otherModels,
    maxOutputTokens,
    requestBytes: body.length,
  });
}

/** The reply decides. Some back ends stream with no content type, or answer a request for a stream with JSON. */
function isStream({ status, headers }: UpstreamReply, askedForStream: boolean): boolean {
  const type = headerValue(headers, 'content-type')?.toLowerCase() ?? '';
  return status < 300 && (type.startsWith('text/event-stream') || (askedForStream && !/json|html/.test(type)));
}

async function readBlocking(
  { route, downstream }: Interception,
  upstream: UpstreamReply,
  observer: RoundObserver,
): Promise<RoundEnding> {
  const reply = await readWholeReply(upstream, route.provider);
  const json = parseObject(reply.body.toString());
  if (reply.status >= 300) {
    return {
      kind: 'whole',
      reply,
      failure: errorMessage(json?.error ?? json),
      errorCode: asText(asObject(json?.error).code),
    };
  }
  if (!json) return { kind: 'whole', reply, failure: "the provider's reply is not a JSON object" };
  const body = { bytes: reply.body, json };
  observer.observeBody(body);
  const misplaced = downstream.streaming ? "The provider's reply to a later round is not a stream." : undefined;
  return { kind: 'whole', reply, body, failure: observer.report().error ?? misplaced };
}
