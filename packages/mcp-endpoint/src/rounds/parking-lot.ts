import { randomUUID } from 'node:crypto';
import { shuttingDown } from '@aibridge/bridge/internal';
import { INTERNAL_ERROR, INVALID_PARAMS, RpcError } from '@aibridge/mcp';
import type { Clock, Timer } from '@aibridge/runtime';
import { Interruption } from '../guard/ending.ts';
import type { Switchboard } from '../switchboard.ts';
import type { HeldCall, Lot } from './held-call.ts';
import type { Order } from './messages.ts';
import { Reporter } from './reporter.ts';

const MAX_CALLS = 1000;
const MAX_CALLS_OF_USER = 32;
/** After its last call the lot listens for a while longer, to tell a repeated retry at once that it is too late. */
const LINGER_MS = 60_000;
const CROWDED_OUT = `The call was ended unanswered, to make room: its user had ${MAX_CALLS_OF_USER} calls with questions.`;
const RETRY_LOST = "The replica that had the client's retry could no longer be reached.";
const OVER =
  'The call that this requestState belongs to has had its answers already, or has been cancelled. It was not run again.';

/** The calls on this replica whose servers have asked something, and the door by which their retries come in. */
export class ParkingLot implements Lot {
  /** It is known only to states that were sealed for the users of its calls. */
  readonly address = `rounds:${randomUUID()}`;
  readonly clock: Clock;
  isClosing = false;
  readonly #switchboard: Switchboard;
  /** The oldest first. */
  readonly #calls = new Map<string, HeldCall>();
  readonly #reports = new Set<Promise<unknown>>();
  #listening: Promise<() => void> | undefined;
  #linger: Timer | undefined;

  constructor(switchboard: Switchboard, clock: Clock) {
    this.#switchboard = switchboard;
    this.clock = clock;
  }

  /** A client does not say that it has given up on a question, so a user's oldest one makes room for their newest. */
  admit(call: HeldCall): void {
    if (this.#calls.has(call.id)) return;
    const all = [...this.#calls.values()];
    const own = all.filter(({ userId }) => userId === call.userId);
    if (own.length >= MAX_CALLS_OF_USER) {
      const oldest = own.find(({ isSettled }) => isSettled) ?? own.find(({ isParked }) => isParked);
      if (!oldest) throw noRoom(`${MAX_CALLS_OF_USER} calls of this user`);
      oldest.cancel(new Interruption('unanswered', CROWDED_OUT));
    } else if (all.length >= MAX_CALLS) {
      const finished = all.find(({ isSettled }) => isSettled);
      if (!finished) throw noRoom(`${MAX_CALLS} calls`);
      finished.cancel();
    }
    this.#calls.set(call.id, call);
    this.clock.clear(this.#linger);
    this.#listening ??= this.#switchboard.listen(this.address, (order) => this.#obey(order as Order));
  }

  release(call: HeldCall): void {
    if (this.#calls.delete(call.id) && this.#calls.size === 0 && !this.isClosing)
      this.#linger = this.clock.setTimeout(() => this.#stopListening(), LINGER_MS);
  }

  async close(): Promise<void> {
    this.isClosing = true;
    this.clock.clear(this.#linger);
    for (const call of this.#calls.values()) if (call.isParked) call.cancel(shuttingDown());
    await Promise.all(this.#reports);
    this.#stopListening();
  }

  #obey(order: Order): void {
    const call = this.#calls.get(order.ticket.callId);
    if (order.kind === 'cancel') {
      if (order.replyTo ? call?.isHeldBy(order.replyTo) : call?.awaits(order.ticket)) call?.cancel();
      return;
    }
    const { replyTo, ticket, answers } = order;
    const resumed = call?.awaits(ticket) ? call : undefined;
    const reporter = new Reporter(replyTo, (report) => this.#switchboard.send(replyTo, report), this.clock);
    if (resumed) resumed.resume(reporter, answers);
    else reporter.end({ error: new RpcError(INVALID_PARAMS, OVER) });
    const reported = reporter.delivered.then((isDelivered) => {
      this.#reports.delete(reported);
      // If only the receipt was lost, the next retry may have the call already.
      const isLost =
        !isDelivered && (resumed?.isHeldBy(replyTo) || resumed?.awaits({ ...ticket, round: ticket.round + 1 }));
      if (isLost) resumed?.cancel(new Interruption('cancelled', RETRY_LOST));
    });
    this.#reports.add(reported);
  }

  #stopListening(): void {
    void this.#listening?.then((stop) => stop());
    this.#listening = undefined;
  }
}

function noRoom(what: string): RpcError {
  return new RpcError(INTERNAL_ERROR, `The user cannot be asked now: ${what} have questions open at the gateway.`);
}
