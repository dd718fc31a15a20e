import { AuditTrail } from '../audit/audit-trail.ts';
import { toBridgeError } from '../bridge-error.ts';
import type { Downstream } from '../http/downstream.ts';
import { parseBody, readBody } from '../http/request-body.ts';
import type { BridgeContext, Initiator } from '../options.ts';
import type { Route } from '../routing/router.ts';
import { applyClientMcpPolicy } from '../tools/client-mcp-policy.ts';
import { close } from './close.ts';
import type { Ending, Interception } from './interception.ts';
import { runRound } from './round.ts';
import { runToolLoop } from './tool-loop.ts';

/**
 * The life of an intercepted request: read the body, record the start, run the rounds, close.
 * It throws only before the start is on the record. From there on, every way out is an `Ending` for `close`.
 */
export async function intercept(
  context: BridgeContext,
  route: Route,
  initiator: Initiator,
  downstream: Downstream,
): Promise<void> {
  const interception = await open(context, route, initiator, downstream);
  const ending = await runRounds(interception).catch(
    (error: unknown): Ending => ({ kind: 'error', error: toBridgeError(downstream.signal.reason ?? error) }),
  );
  await close(interception, ending);
}

function runRounds(interception: Interception): Promise<Ending> {
  const { context, conversation, request } = interception;
  return context.tools && conversation
    ? runToolLoop(interception, conversation, context.tools)
    : runRound(interception, request.upstreamBody);
}

async function open(
  context: BridgeContext,
  route: Route,
  initiator: Initiator,
  downstream: Downstream,
): Promise<Interception> {
  const uploadStartedAt = performance.now();
  const bytes = await readBody(downstream.request, context.maxBodyBytes);
  const uploadMs = performance.now() - uploadStartedAt;
  const { request, trail, conversation } = read(context, route, initiator, downstream, bytes);
  downstream.signal.throwIfAborted();

  await trail.start();
  downstream.response.setHeader('X-AIBridge-Interception-Id', trail.interception.id);
  context.monitor.started?.({ interception: trail.interception, route: route.name });

  const overheadMs = performance.now() - downstream.arrivedAt - uploadMs;
  return { context, route, initiator, downstream, request, trail, conversation, overheadMs };
}

/** The parsed body, which can be large, does not outlive this function. */
function read(
  context: BridgeContext,
  route: Route,
  initiator: Initiator,
  downstream: Downstream,
  bytes: Buffer,
): Pick<Interception, 'request' | 'trail' | 'conversation'> {
  const { body, stripped } = applyClientMcpPolicy(parseBody(bytes), context.clientMcpTools);
  const request = route.dialect.readRequest(body);
  const trail = new AuditTrail(context, { route, initiator, request, headers: downstream.request.headers });
  trail.note({ client_mcp_tools_stripped: stripped });
  const { clientSessionId, metadata } = trail.interception;
  // An agent's subagents share its session, but each has a conversation of its own.
  const session = clientSessionId === null ? undefined : `${clientSessionId} ${metadata.agent_id ?? ''}`;
  const conversation =
    context.tools && route.dialect.readConversation({ ...body, bytes: request.upstreamBody }, session);
  return { request, trail, conversation };
}
