import type { JsonObject } from '@aibridge/protocols';

/** How a call came out, in the metadata of its records and as a label of its metrics. */
export type Outcome =
  | 'completed'
  | 'input_required'
  | 'tool_error'
  | 'too_large'
  | 'server_error'
  | 'timeout'
  | 'unanswered'
  | 'cancelled'
  | 'shutdown'
  | 'denied';

export interface Ending {
  outcome: Outcome;
  /** What went wrong, for the record. */
  error?: string | undefined;
  /** The code of a `Denial`. Only a call that was not run has one. */
  denial?: string | undefined;
}

/** An ending, with what the caller is to get. */
export type Settled = Ending & ({ result: JsonObject } | { thrown: unknown });

/** Why the gateway has stopped waiting for a server. */
export class Interruption extends Error {
  readonly outcome: Outcome;

  constructor(outcome: Outcome, message: string) {
    super(message);
    this.outcome = outcome;
  }
}
