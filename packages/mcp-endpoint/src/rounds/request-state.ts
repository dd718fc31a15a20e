import { INVALID_PARAMS, RpcError } from '@aibridge/mcp';
import { isObject } from '@aibridge/protocols';
import type { Clock } from '@aibridge/runtime';
import type { Vault } from '@aibridge/vault';
import type { Call } from '../service.ts';
import { MAX_WAIT_MS, type Ticket } from './messages.ts';

/** Of a state for which no call is kept running. */
const LIFE_MS = 60 * 60_000;

/** What the gateway needs to know when a client repeats a request with its answers. */
export type State =
  | { kind: 'server'; own: string }
  | { kind: 'parked'; ticket: Ticket }
  /** The client was asked to open pages, before which the server would not start the call. */
  | { kind: 'pages' };

/** A `requestState` of the gateway's. It opens on any replica, for the same user, route, method and name alone. */
export class RequestStates {
  readonly #vault: Vault;
  readonly #clock: Clock;

  constructor(vault: Vault, clock: Clock) {
    this.#vault = vault;
    this.#clock = clock;
  }

  seal(call: Call, state: State): string {
    const isParked = state.kind === 'parked';
    const expiresAt = this.#clock.now() + (isParked ? MAX_WAIT_MS : LIFE_MS);
    const content = { state, expiresAt, input: isParked ? this.#inputOf(call) : undefined };
    return this.#vault.seal(JSON.stringify(content), bindingOf(call)).toString('base64url');
  }

  /** Nothing if the request has none. */
  open(call: Call): State | undefined {
    const given = call.params.requestState;
    if (given === undefined) return undefined;
    const sealed = Buffer.from(typeof given === 'string' ? given : '', 'base64url');
    // Node's decoder passes over what is not base64.
    const text = sealed.toString('base64url') === given ? this.#vault.open(sealed, bindingOf(call)) : undefined;
    if (text === undefined) throw refusal('has been changed, or was given to another user or for another request');
    const { state, expiresAt, input } = JSON.parse(text) as { state: State; expiresAt: number; input?: string };
    if (expiresAt <= this.#clock.now()) throw refusal('has expired, because the answers came too late');
    if (input && input !== this.#inputOf(call)) throw refusal('belongs to a call with other arguments');
    return state;
  }

  /** A client may write an object's members in another order each time. */
  #inputOf({ params }: Call): string {
    const sorted = (_key: string, value: unknown): unknown =>
      isObject(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;
    return this.#vault.digest(JSON.stringify(params.arguments ?? {}, sorted));
  }
}

function bindingOf({ caller, serverId, method, params }: Call): unknown[] {
  return ['mcp state', caller.holder.userId, serverId, method, method === 'resources/read' ? params.uri : params.name];
}

function refusal(fault: string): RpcError {
  return new RpcError(INVALID_PARAMS, `The requestState ${fault}. Make the request again without it.`);
}
