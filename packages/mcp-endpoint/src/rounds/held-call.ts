import { randomUUID } from 'node:crypto';
import { shuttingDown } from '@aibridge/bridge/internal';
import { type Asker, INTERNAL_ERROR, type Question, RpcError } from '@aibridge/mcp';
import type { JsonObject } from '@aibridge/protocols';
import type { Clock, Timer } from '@aibridge/runtime';
import type { Call } from '../service.ts';
import { MAX_WAIT_MS, type Note, type Ticket } from './messages.ts';

/** Questions that a server asks together arrive one by one, and should reach the user together. */
const GATHER_MS = 20;
const MAX_OPEN_QUESTIONS = 32;
/** Of a result that comes while the client is away. */
const MAX_KEPT_BYTES = 512 * 1024;

type Settled = { result: JsonObject } | { error: unknown };
export type LegEnd = Settled | { questions: Record<string, Question>; ticket: Ticket };

/** One of the client's requests for a call: the first, or a retry. */
export interface Leg {
  /** Of a retry. */
  replyTo?: string;
  tell(note: Note): void;
  end(how: LegEnd): void;
}

export interface Lot {
  clock: Clock;
  address: string;
  isClosing: boolean;
  /** Throws if there is no room. */
  admit(call: HeldCall): void;
  release(call: HeldCall): void;
}

/** A call that goes on at its server from one request of the client's to the next. Between two, it is parked. */
export class HeldCall {
  readonly id = randomUUID();
  readonly userId: string;
  readonly #lot: Lot;
  readonly #stop = new AbortController();
  readonly #open = new Map<string, { question: Question; answer(answer: JsonObject): void }>();
  #leg: Leg | undefined;
  #settled: Settled | undefined;
  #round = 0;
  #asked = 0;
  #gathering: Timer | undefined;
  #expiry: Timer | undefined;

  constructor(call: Call, first: Leg, lot: Lot, run: (asker: Asker) => Promise<JsonObject>) {
    this.userId = call.caller.holder.userId;
    this.#lot = lot;
    this.#leg = first;
    const { asker } = call;
    run({
      ...asker,
      signal: this.#stop.signal,
      onProgress: asker.onProgress && ((params) => this.#leg?.tell({ kind: 'progress', params })),
      log: asker.log && { level: asker.log.level, write: (params) => this.#leg?.tell({ kind: 'log', params }) },
      ask: (question, signal) => this.#ask(question, signal),
    }).then(
      (result) => this.#settle({ result }),
      (error: unknown) => this.#settle({ error }),
    );
  }

  get isParked(): boolean {
    return this.#leg === undefined;
  }

  get isSettled(): boolean {
    return this.#settled !== undefined;
  }

  isHeldBy(replyTo: string): boolean {
    return this.#leg?.replyTo === replyTo;
  }

  awaits({ round }: Ticket): boolean {
    return this.isParked && round === this.#round;
  }

  /** An answer to no open question is ignored, and a question without one is asked again. */
  resume(leg: Leg, answers: Record<string, JsonObject>): void {
    this.#lot.clock.clear(this.#expiry);
    this.#leg = leg;
    for (const [key, answer] of Object.entries(answers)) this.#open.get(key)?.answer(answer);
    if (this.#settled) this.#settle(this.#settled);
    else if (this.#open.size > 0) this.#gather();
  }

  /** Cancels the call at its server. A request that waits for it hears how it has ended. */
  cancel(reason?: unknown): void {
    this.#stop.abort(reason);
    if (this.isParked) this.#leave();
  }

  async #ask(question: Question, signal: AbortSignal): Promise<JsonObject> {
    signal.throwIfAborted();
    if (this.#open.size >= MAX_OPEN_QUESTIONS)
      throw new RpcError(INTERNAL_ERROR, `A call can have ${MAX_OPEN_QUESTIONS} open questions at most.`);
    if (this.#settled || this.#stop.signal.aborted) throw new RpcError(INTERNAL_ERROR, 'The call is over.');
    this.#lot.admit(this);
    const key = `question-${++this.#asked}`;
    return new Promise((resolve, reject) => {
      const withdraw = (): void => {
        this.#open.delete(key);
        reject(signal.reason);
      };
      const answer = (given: JsonObject): void => {
        this.#open.delete(key);
        signal.removeEventListener('abort', withdraw);
        resolve(given);
      };
      signal.addEventListener('abort', withdraw);
      this.#open.set(key, { question: inNewForm(question), answer });
      this.#gather();
    });
  }

  #gather(): void {
    this.#gathering ??= this.#lot.clock.setTimeout(() => {
      this.#gathering = undefined;
      if (!this.#leg || this.#open.size === 0 || this.#stop.signal.aborted) return;
      if (this.#lot.isClosing) this.cancel(shuttingDown());
      else this.#park(this.#leg);
    }, GATHER_MS);
  }

  #park(leg: Leg): void {
    const { clock, address } = this.#lot;
    this.#leg = undefined;
    this.#expiry = clock.setTimeout(() => this.cancel(), MAX_WAIT_MS);
    const questions = Object.fromEntries([...this.#open].map(([key, { question }]) => [key, question]));
    leg.end({ questions, ticket: { address, callId: this.id, round: ++this.#round } });
  }

  /** A server may stop waiting for an answer, and finish. The retry is then told how. */
  #settle(settled: Settled): void {
    this.#open.clear();
    this.#settled = this.#leg ? settled : keepable(settled);
    if (!this.#leg) return;
    this.#leg.end(settled);
    this.#leave();
  }

  #leave(): void {
    this.#lot.clock.clear(this.#gathering);
    this.#lot.clock.clear(this.#expiry);
    this.#lot.release(this);
  }
}

function inNewForm({ method, params = {} }: Question): Question {
  const { elicitationId: _id, ...rest } = params;
  return { method, params: rest };
}

function keepable(settled: Settled): Settled {
  try {
    if (Buffer.byteLength(JSON.stringify(settled)) <= MAX_KEPT_BYTES) return settled;
  } catch {
    // It is nested too deeply to be written.
  }
  const message = `The server finished the call without the answers, and its result was too large to keep: over ${MAX_KEPT_BYTES} bytes.`;
  return { error: new RpcError(INTERNAL_ERROR, message) };
}
