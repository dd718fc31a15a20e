import type { McpServerSettings } from '@aibridge/config';
import type { Asker } from '@aibridge/mcp';
import type { JsonObject } from '@aibridge/protocols';
import type { Call } from './service.ts';

/** What a call is about. */
export interface Subject {
  /** Nothing if the name belongs to no server. The gateway's own tools have no URL. */
  server: (Pick<McpServerSettings, 'id'> & Partial<McpServerSettings>) | undefined;
  /** The server's own name for the tool or the prompt, or the resource's URI. */
  name: string;
}

export interface Denial {
  /** A `Withholding`'s, or `not_found`, `not_connected` or `unavailable`. */
  code: string;
  message: string;
}

/**
 * What stands between a call and its server: the limits, the record, and the bounds on time and size. It logs and counts
 * each `BridgeError` that it rejects with.
 */
export interface Guard {
  /**
   * Runs `work` once the call is admitted and on the record, with an asker whose signal also aborts at the time limit.
   * Settles as `work` does, once the end is on the record. Any way out that is not the server's answer is a
   * `BridgeError` or an error whose message is fit for users and models to read.
   */
  run(call: Call, subject: Subject, work: (asker: Asker) => Promise<JsonObject>): Promise<JsonObject>;
  /** Records a call that is not run. It counts toward the caller's rate, and over that it rejects with a `BridgeError`. */
  deny(call: Call, subject: Subject, denial: Denial): Promise<void>;
}
