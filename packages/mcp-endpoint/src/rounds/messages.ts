import { BridgeError } from '@aibridge/bridge';
import { INTERNAL_ERROR, type Question, RpcError } from '@aibridge/mcp';
import type { JsonObject } from '@aibridge/protocols';
import { describeError } from '@aibridge/telemetry';

/** How long a parked call waits for the client to come back. */
export const MAX_WAIT_MS = 15 * 60_000;
/** The longest that the replica with a call says nothing to the one with its retry. */
export const HEARTBEAT_MS = 5000;

/** The right to resume a parked call, once. */
export type Ticket = {
  /** Where the call's replica listens. */
  address: string;
  callId: string;
  round: number;
};

export type Failure = { message: string } & ({ code: number; data?: unknown } | { code: string; status: number });

/** How one request of a call ends. */
export type Outcome =
  { result: JsonObject } | { failure: Failure } | { questions: Record<string, Question>; ticket: Ticket };

export type Note = { kind: 'progress' | 'log'; params: JsonObject };

/** From the replica with a retry to the one with the call. */
export type Order = { ticket: Ticket } & (
  | { kind: 'resume'; replyTo: string; answers: Record<string, JsonObject> }
  /** With `replyTo`, only if it is that retry which has resumed the call. */
  | { kind: 'cancel'; replyTo?: string }
);

/** The other way. One with nothing in it is a heartbeat. */
export type Report = { notes: Note[]; outcome?: Outcome | undefined };

export function failureOf(error: unknown): Failure {
  if (error instanceof RpcError) return { message: error.message, code: error.code, data: error.data };
  if (error instanceof BridgeError) return { message: error.message, code: error.code, status: error.status };
  return { message: describeError(error), code: INTERNAL_ERROR };
}

export function errorOf(failure: Failure): RpcError | BridgeError {
  return 'status' in failure
    ? new BridgeError(failure.status, failure.code, failure.message)
    : new RpcError(failure.code, failure.message, failure.data);
}
