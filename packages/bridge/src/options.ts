import type { IncomingMessage } from 'node:http';
import type { Provider, ProviderType } from '@aibridge/providers';
import { type AuditRecord, type InterceptionRecord, listPrice, type Pricer, type Recorder } from '@aibridge/records';
import type { Admission } from './admission.ts';
import type { BridgeError } from './bridge-error.ts';
import type { ClientMcpPolicy, ToolOptions } from './tools/tool-options.ts';

/** Who is calling. */
export interface Initiator {
  readonly id: string;
  readonly name?: string | undefined;
  /** The id of the credential that was shown, never the credential itself. */
  readonly apiKeyId?: string | undefined;
}

/** A provider that clients may ask for but that is not set up. Its routes answer 404 with the reason. */
export interface UnavailableProvider {
  readonly name: string;
  readonly type: ProviderType;
  readonly reason: string;
}

export interface BridgeOptions<Caller extends Initiator = Initiator> {
  /** Each is served under its name: `/anthropic/v1/messages`. */
  providers: readonly Provider[];
  unavailable?: readonly UnavailableProvider[] | undefined;
  recorder: Recorder;
  /** Returns nothing to refuse the request with 401. Runs before the body is read. */
  authenticate(request: IncomingMessage): Caller | undefined | Promise<Caller | undefined>;
  /** For limits. Runs next, and refuses the request by throwing a `BridgeError`. */
  admit?(initiator: Caller, kind: 'intercepted' | 'passthrough'): Promise<Admission>;
  /** Added to the metadata of every interception. */
  metadata?: Readonly<Record<string, string>> | undefined;
  /** Further paths under which every route is served too. */
  prefixes?: readonly string[] | undefined;
  /** After decompression. Defaults to 128 MB. */
  maxBodyBytes?: number | undefined;
  /** A stream that is silent for this long gets an SSE comment. Defaults to 15 s; 0 sends none. */
  keepAliveMs?: number | undefined;
  /** Defaults to the providers' list prices. */
  price?: Pricer | undefined;
  /** Tools that the bridge adds to requests and runs itself. */
  tools?: ToolOptions | undefined;
  /** Defaults to `allow`. */
  clientMcpTools?: ClientMcpPolicy | undefined;
  monitor?: Partial<BridgeMonitor> | undefined;
}

/** For metrics and logs. Its methods must not throw. */
export interface BridgeMonitor {
  /** Followed by exactly one `ended`. */
  started(event: { interception: InterceptionRecord; route: string }): void;
  ended(event: EndedEvent): void;
  /** A request was turned away before any upstream call. */
  refused(error: BridgeError): void;
  passedThrough(event: { provider: string; route: string; method: string; error: BridgeError | undefined }): void;
}

export interface EndedEvent {
  interception: InterceptionRecord;
  initiator: Initiator;
  route: string;
  /** The prompt, token, tool and thought records of the whole interception. */
  details: readonly AuditRecord[];
  /** Set when the gateway, not the provider, ended it. */
  error: BridgeError | undefined;
  durationMs: number;
  /** From the request's arrival to the provider's first answer. */
  firstByteMs: number | undefined;
  /** Time spent in the gateway itself: authenticating, reading the request and recording. */
  overheadMs: number;
}

export interface BridgeContext {
  recorder: Recorder;
  maxBodyBytes: number;
  keepAliveMs: number;
  price: Pricer;
  metadata: Readonly<Record<string, string>>;
  tools: ToolOptions | undefined;
  clientMcpTools: ClientMcpPolicy;
  monitor: Partial<BridgeMonitor>;
}

export function withDefaults(options: BridgeOptions): BridgeContext {
  return {
    recorder: options.recorder,
    maxBodyBytes: options.maxBodyBytes ?? 128 * 1024 * 1024,
    keepAliveMs: options.keepAliveMs ?? 15_000,
    price: options.price ?? listPrice,
    metadata: options.metadata ?? {},
    tools: options.tools,
    clientMcpTools: options.clientMcpTools ?? 'allow',
    monitor: options.monitor ?? {},
  };
}
