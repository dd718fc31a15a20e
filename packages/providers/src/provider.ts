import type { Readable } from 'node:stream';

export type ProviderType = 'anthropic' | 'openai';

export type Headers = Record<string, string | string[] | undefined>;

/** Knows an address, credentials and a transport, and nothing of wire formats. */
export interface Provider {
  /** The first segment of its routes. */
  readonly name: string;
  readonly type: ProviderType;
  /** Ends in a slash. */
  readonly baseUrl: URL;
  /** The longest silence that a call may keep, before its headers or within its body. */
  readonly timeoutMs: number;
  /** The headers that sign a call for this initiator. */
  credentials(initiatorId: string): Record<string, string>;
  /** Rejects with an `UpstreamError`, or with the signal's reason. */
  send(call: UpstreamCall): Promise<UpstreamReply>;
  /** Masks this provider's keys in text that came from it: some servers quote the key that they refuse. */
  redact(text: string): string;
  close(): Promise<void>;
}

export interface UpstreamCall {
  /** Relative to the base URL, with its query. */
  path: string;
  headers: Headers;
  body: Buffer;
  initiatorId: string;
  signal: AbortSignal;
}

export interface UpstreamReply {
  status: number;
  headers: Headers;
  /** Destroying it cancels the call. */
  body: Readable;
}
