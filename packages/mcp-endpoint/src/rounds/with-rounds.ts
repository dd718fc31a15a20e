import { INTERNAL_ERROR, INVALID_PARAMS, mayAsk, type Question, RpcError } from '@aibridge/mcp';
import { isObject, type JsonObject } from '@aibridge/protocols';
import { type Clock, systemClock } from '@aibridge/runtime';
import type { Vault } from '@aibridge/vault';
import type { Call, Service } from '../service.ts';
import type { Switchboard } from '../switchboard.ts';
import { HeldCall, type Leg, type LegEnd } from './held-call.ts';
import type { Order, Ticket } from './messages.ts';
import { inWords, pagesOf } from './pages.ts';
import { ParkingLot } from './parking-lot.ts';
import { RequestStates, type State } from './request-state.ts';
import { passOn, resume } from './resume.ts';

/** Those that may be answered with `input_required`. */
const METHODS = new Set(['tools/call', 'prompts/get', 'resources/read']);

type Answers = Record<string, JsonObject>;

export interface RoundsOptions {
  switchboard: Switchboard;
  vault: Vault;
  clock?: Clock | undefined;
}

export interface Rounds extends Service {
  /**
   * Cancels the parked calls at once, so call it as a shutdown begins, without waiting. Resolves when the retries that
   * are under way have been answered: the guard ends those at its deadline, and the switchboard has to outlast them.
   */
  close(): Promise<void>;
}

/** Serves clients that are asked by `input_required` and answer by repeating their request, whatever the server's generation. */
export function withRounds(service: Service, { switchboard, vault, clock = systemClock }: RoundsOptions): Rounds {
  const states = new RequestStates(vault, clock);
  const lot = new ParkingLot(switchboard, clock);

  async function answer(call: Call): Promise<JsonObject> {
    const [state, answers] = [states.open(call), answersIn(call)];
    if (state?.kind === 'parked') return retry(call, state.ticket, answers ?? {});
    if (state?.kind === 'pages' && Object.values(answers ?? {}).some(({ action }) => action !== 'accept'))
      return failed(call, 'The user did not agree to open the page that the server needs, so the call was not made.');
    const params = {
      ...withoutState(call).params,
      ...(state?.kind === 'server' && { requestState: state.own }),
      ...(state?.kind !== 'pages' && answers && { inputResponses: answers }),
    };
    return reply(call, await start({ ...call, params }));
  }

  function start(call: Call): Promise<LegEnd> {
    const { asker } = call;
    return new Promise((resolve) => {
      const cancel = (): void => held.cancel(asker.signal.reason);
      const first: Leg = {
        tell: (note) => passOn(note, asker),
        end(how) {
          asker.signal.removeEventListener('abort', cancel);
          resolve(how);
        },
      };
      const held = new HeldCall(call, first, lot, (own) => service.answer({ ...call, asker: own }));
      if (asker.signal.aborted) cancel();
      asker.signal.addEventListener('abort', cancel);
    });
  }

  async function retry(call: Call, ticket: Ticket, answers: Answers): Promise<JsonObject> {
    const denial = await service.recheck?.(call);
    if (!denial) return reply(call, await resume(call, ticket, answers, { switchboard, clock }));
    void switchboard.send(ticket.address, { kind: 'cancel', ticket } satisfies Order, call.caller.holder.userId);
    return failed(call, denial.message);
  }

  function reply(call: Call, end: LegEnd): JsonObject {
    if ('questions' in end) return asking(call, end.questions, { kind: 'parked', ticket: end.ticket });
    if ('error' in end) return askForPages(call, end.error);
    const { resultType, requestState: own } = end.result;
    if (resultType !== 'input_required' || typeof own !== 'string') return end.result;
    return { ...end.result, requestState: states.seal(call, { kind: 'server', own }) };
  }

  function askForPages(call: Call, error: unknown): JsonObject {
    const pages = pagesOf(error);
    if (pages.length === 0) throw error;
    if (pages.some((page) => !mayAsk(page, call.asker.capabilities))) return failed(call, inWords(pages));
    return asking(call, Object.fromEntries(pages.map((page, at) => [`page-${at + 1}`, page])), { kind: 'pages' });
  }

  function asking(call: Call, inputRequests: Record<string, Question>, state: State): JsonObject {
    return { resultType: 'input_required', inputRequests, requestState: states.seal(call, state) };
  }

  return {
    describe: (visit) => service.describe(visit),
    watch: (...given) => service.watch(...given),
    answer: (call) =>
      call.asker.takesInputRequired && !call.asker.ask && METHODS.has(call.method)
        ? answer(call)
        : service.answer(withoutState(call)),
    close: () => lot.close(),
  };
}

/** No other request has a state that the gateway has checked, so none may pass one on. */
function withoutState(call: Call): Call {
  const { requestState: _state, inputResponses: _answers, ...params } = call.params;
  return { ...call, params };
}

function answersIn({ params: { inputResponses } }: Call): Answers | undefined {
  if (inputResponses === undefined) return undefined;
  if (isObject(inputResponses) && Object.values(inputResponses).every(isObject)) return inputResponses as Answers;
  throw new RpcError(
    INVALID_PARAMS,
    'The parameter "inputResponses" has to be an object, with an object for each answer.',
  );
}

/** A tool's failure is a result, so that the model reads it. */
function failed({ method }: Call, text: string): JsonObject {
  if (method === 'tools/call') return { content: [{ type: 'text', text }], isError: true };
  throw new RpcError(INTERNAL_ERROR, text);
}
