import type { EndpointTool } from '@aibridge/clients';
import type { InjectedTool, StoredRounds } from '@aibridge/protocols';
import type { Initiator } from '../initiator.ts';

export interface ToolOptions {
  /** The tools to offer this initiator, in an order that stays the same from request to request. */
  toolsFor(initiator: Initiator): readonly InjectedTool[] | Promise<readonly InjectedTool[]>;
  /** Without one, the model forgets its injected calls from one request to the next. */
  hiddenRounds?: HiddenRoundStore | undefined;
  /** Upstream calls for one request. Defaults to 25. */
  maxRounds?: number | undefined;
  /** For one call. Defaults to two minutes; 0 waits for ever. */
  timeoutMs?: number | undefined;
  /** Of the text of one result. Defaults to 256 KB. */
  maxResultBytes?: number | undefined;
  /** An MCP endpoint that offers tools too. `clientMcpTools` leaves alone what a client has from there. */
  endpoint?: McpEndpoint | undefined;
}

export interface McpEndpoint {
  /** Where a provider would reach it, if that is known. */
  url: string | undefined;
  offerFor(initiator: Initiator): Promise<EndpointOffer>;
}

export interface EndpointOffer {
  /** Also of servers that offer this initiator nothing at present. */
  serverIds: readonly string[];
  tools: readonly EndpointTool[];
}

/** If either method fails, the request goes on with the client's own copy of the conversation. */
export interface HiddenRoundStore {
  /** `startedAt` is that of their interception. */
  save(initiatorId: string, rounds: StoredRounds, startedAt?: string): Promise<void>;
  /** All of this initiator's that have any of the keys, newest first. */
  find(initiatorId: string, keys: readonly string[]): Promise<StoredRounds[]>;
}

/** What to do with MCP tools that a client brings itself. */
export type ClientMcpPolicy = 'allow' | 'strip' | 'refuse';
