import type { ModelRequest, RoundObserver, SseEvent } from '@aibridge/protocols';
import type { AuditTrail } from '../audit/audit-trail.ts';
import type { BridgeError } from '../bridge-error.ts';
import type { Downstream, WholeReply } from '../http/downstream.ts';
import type { BridgeContext, Initiator } from '../options.ts';
import type { Route } from '../routing/router.ts';

/** The state of one intercepted request, which every step of the pipeline is given. */
export interface Interception {
  readonly context: BridgeContext;
  readonly route: Route;
  readonly initiator: Initiator;
  readonly downstream: Downstream;
  readonly request: ModelRequest;
  readonly trail: AuditTrail;
  /** The observer of the latest round. */
  observer: RoundObserver | undefined;
  /** When the provider first answered, on the clock of `performance.now`. */
  answeredAt: number | undefined;
  overheadMs: number;
}

/** How the rounds came out, with what the client has yet to get. `failure` is the provider's own word for it. */
export type Ending =
  | { kind: 'whole'; reply: WholeReply; failure: string | undefined }
  | { kind: 'stream'; lastEvents: SseEvent[]; failure: string | undefined }
  | { kind: 'error'; error: BridgeError };
