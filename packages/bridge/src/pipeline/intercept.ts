import { AuditTrail } from '../audit/audit-trail.ts';
import { toBridgeError } from '../bridge-error.ts';
import type { Downstream } from '../http/downstream.ts';
import { parseBody, readBody } from '../http/request-body.ts';
import type { BridgeContext, Initiator } from '../options.ts';
import type { Route } from '../routing/router.ts';
import { close } from './close.ts';
import type { Ending, Interception } from './interception.ts';
import { runRound } from './round.ts';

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
  const ending = await runRound(interception, interception.request.upstreamBody).catch(
    (error: unknown): Ending => ({ kind: 'error', error: toBridgeError(downstream.signal.reason ?? error) }),
  );
  await close(interception, ending);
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
  const request = route.dialect.readRequest(parseBody(bytes));
  downstream.signal.throwIfAborted();

  const trail = new AuditTrail(context, { route, initiator, request, headers: downstream.request.headers });
  await trail.start();
  downstream.response.setHeader('X-AIBridge-Interception-Id', trail.interception.id);
  context.monitor.started?.({ interception: trail.interception, route: route.name });

  const overheadMs = performance.now() - downstream.arrivedAt - uploadMs;
  return {
    context,
    route,
    initiator,
    downstream,
    request,
    trail,
    overheadMs,
    observer: undefined,
    answeredAt: undefined,
  };
}
