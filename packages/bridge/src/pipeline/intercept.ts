import { readDemands } from '@aibridge/protocols';
import { storable } from '@aibridge/records';
import { merged } from '@aibridge/runtime';
import { AuditTrail } from '../audit/audit-trail.ts';
import { clipName } from '../audit/clip.ts';
import { toBridgeError } from '../bridge-error.ts';
import { parseBody, readBody } from '../http/request-body.ts';
import { checkModels } from '../models/check-models.ts';
import { rerouteOf } from '../routing/rerouted.ts';
import { applyClientMcpPolicy } from '../tools/client-mcp-policy.ts';
import { type Holdings, readHoldings, sparedBy } from '../tools/endpoint-holdings.ts';
import type { EndpointOffer } from '../tools/tool-options.ts';
import { checkOwners } from '../upstream/ownership.ts';
import { StoredContext } from '../upstream/stored-context.ts';
import { close } from './close.ts';
import type { Arrival, Ending, Interception } from './interception.ts';
import { reserve, runRound } from './round.ts';
import { injectTools, runToolLoop } from './tool-loop.ts';

/**
 * The life of an intercepted request: read the body, record the start, run the rounds, close.
 * It throws only before the start is on the record. From there on, every way out is an `Ending` for `close`.
 */
export async function intercept(arrival: Arrival): Promise<void> {
  const interception = await open(arrival);
  const ending = await runRounds(interception).catch(
    (error: unknown): Ending => ({ kind: 'error', error: toBridgeError(arrival.downstream.signal.reason ?? error) }),
  );
  await close(interception, ending);
}

async function open(arrival: Arrival): Promise<Interception> {
  const { context, route, downstream, received } = arrival;
  const uploadStartedAt = performance.now();
  const bytes = received?.bytes ?? (await readBody(downstream.request, context.maxBodyBytes, arrival.room));
  const uploadMs = received?.uploadMs ?? performance.now() - uploadStartedAt;

  const endpoint = context.clientMcpTools === 'allow' ? undefined : context.tools?.endpoint;
  const offer = endpoint && bytes.includes('mcp') ? await endpoint.offerFor(arrival.initiator) : undefined;
  const { request, demands, conversation, trail, holdings } = read(arrival, bytes, offer);
  const referred = request.refersTo ?? [];
  const stored = new StoredContext(referred, await checkOwners(arrival, referred));
  const interception: Interception = merged(arrival, {
    request,
    demands,
    stored,
    conversation,
    trail,
    rounds: [],
    overheadMs: 0,
  });
  if (context.tools && conversation)
    await injectTools(
      interception,
      conversation,
      trail.takesTools ? context.tools : { ...context.tools, toolsFor: () => [] },
      holdings,
    );
  await reserve(interception, conversation?.body ?? request.upstreamBody);
  downstream.signal.throwIfAborted();

  await trail.start();
  downstream.response.setHeader('X-AIBridge-Interception-Id', trail.interception.id);
  context.monitor.started?.({ interception: trail.interception, route: route.name });
  interception.overheadMs = performance.now() - downstream.arrivedAt - uploadMs;
  return interception;
}

function runRounds(interception: Interception): Promise<Ending> {
  const { context, conversation, request } = interception;
  return context.tools && conversation
    ? runToolLoop(interception, conversation, context.tools)
    : runRound(interception, request.upstreamBody);
}

/** The parsed body, which can be large, does not outlive this function. */
function read(
  arrival: Arrival,
  bytes: Buffer,
  offer: EndpointOffer | undefined,
): Pick<Interception, 'request' | 'demands' | 'trail' | 'conversation'> & { holdings: Holdings | undefined } {
  const { context, route } = arrival;
  const allowed = checkModels(arrival, parseBody(bytes));
  const spared = offer && sparedBy(offer, context.tools?.endpoint?.url, allowed.json);
  const { body, stripped } = applyClientMcpPolicy(allowed, context.clientMcpTools, spared);
  const request = route.dialect.readRequest(body);
  const transcript = route.dialect.readTranscript(body.json);
  const trail = new AuditTrail(arrival, request, transcript);
  trail.note({ client_mcp_tools_stripped: stripped, fallbacks_dropped: allowed.bytes !== bytes });
  if (arrival.received?.alias) trail.note({ model_alias: storable(clipName(arrival.received.alias)) });
  const others = route.fallbacks.flatMap((fallback) => rerouteOf(fallback)?.model ?? []);
  if (others.length > 0) trail.note({ fallback_models: storable(others.map((model) => clipName(model))) });
  const conversation =
    context.tools && route.dialect.readConversation?.({ ...body, bytes: request.upstreamBody }, trail.conversationId);
  const demands = arrival.ticket.holdsCost ? readDemands(body.json) : undefined;
  const holdings = conversation && readHoldings(arrival, body.json, transcript);
  return { request, demands, trail, conversation, holdings };
}
