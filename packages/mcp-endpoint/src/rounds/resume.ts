import { randomUUID } from 'node:crypto';
import { type Asker, INTERNAL_ERROR, RpcError, severityOf } from '@aibridge/mcp';
import type { JsonObject } from '@aibridge/protocols';
import type { Clock, Timer } from '@aibridge/runtime';
import type { Call } from '../service.ts';
import type { Switchboard } from '../switchboard.ts';
import type { LegEnd } from './held-call.ts';
import { errorOf, HEARTBEAT_MS, type Note, type Order, type Report, type Ticket } from './messages.ts';

const SILENCE_MS = 3 * HEARTBEAT_MS;
const UNREACHABLE =
  'The call that asked is over, or the replica of the gateway that held it has stopped or cannot be reached. ' +
  'The server may have acted in part. The call was not run again.';

/** A retry may want less than the first request did. */
export function passOn({ kind, params }: Note, { onProgress, log }: Asker): void {
  if (kind === 'progress') onProgress?.(params);
  else if (log && severityOf(params.level) >= severityOf(log.level)) log.write(params);
}

/** Takes a retry's answers to the replica that has its call, and waits for what comes of them. */
export async function resume(
  { caller, asker }: Call,
  ticket: Ticket,
  answers: Record<string, JsonObject>,
  { switchboard, clock }: { switchboard: Switchboard; clock: Clock },
): Promise<LegEnd> {
  const { userId } = caller.holder;
  const replyTo = `retry:${userId}:${randomUUID()}`;
  const send = (order: Order): Promise<boolean> => switchboard.send(ticket.address, order, userId);
  let end: (how: LegEnd) => void = () => {};
  const ended = new Promise<LegEnd>((resolve) => {
    end = resolve;
  });
  const giveUp = (): void => end({ error: new RpcError(INTERNAL_ERROR, UNREACHABLE) });
  let silence: Timer | undefined;
  let hasHeard = false;

  const stopListening = await switchboard.listen(replyTo, (message) => {
    const { notes, outcome } = message as Report;
    hasHeard = true;
    clock.clear(silence);
    silence = clock.setTimeout(giveUp, SILENCE_MS);
    for (const note of notes) passOn(note, asker);
    if (outcome) end('failure' in outcome ? { error: errorOf(outcome.failure) } : outcome);
  });
  silence = clock.setTimeout(giveUp, SILENCE_MS);
  const sent = asker.signal.aborted ? undefined : send({ kind: 'resume', ticket, replyTo, answers });
  void sent?.then((hasArrived) => hasArrived || hasHeard || giveUp());

  const cancel = (): void => {
    end({ error: new RpcError(INTERNAL_ERROR, 'The call was cancelled.') });
    void (sent ? sent.then(() => send({ kind: 'cancel', ticket, replyTo })) : send({ kind: 'cancel', ticket }));
  };
  if (asker.signal.aborted) cancel();
  asker.signal.addEventListener('abort', cancel);
  return ended.finally(() => {
    asker.signal.removeEventListener('abort', cancel);
    clock.clear(silence);
    stopListening();
  });
}
