import type { IncomingHttpHeaders } from 'node:http';
import type { Authenticated } from '@aibridge/identity';
import type { Asker } from '@aibridge/mcp';
import type { JsonObject } from '@aibridge/protocols';

/** Who has come, and to which route. */
export interface Visit {
  caller: Authenticated;
  /** Of `/mcp/servers/{id}`. Nothing at `/mcp`. */
  serverId: string | undefined;
  /** The client's word about itself. None of it goes to a server. */
  client: {
    name: string | undefined;
    version: string | undefined;
    /** Of the protocol. */
    revision: string;
    /** A short id that is the same for all requests of one session, in the revisions that have sessions. */
    sessionId: string | undefined;
    headers: IncomingHttpHeaders;
  };
}

/** One request, in a form that is the same for every revision: see `Link.request`. */
export interface Call extends Visit {
  method: string;
  params: JsonObject;
  asker: Asker;
  /** Called before a tool is run. Throws an `RpcError` if the request does not fit the tool's definition. */
  checkAgainst?: ((definition: JsonObject) => void) | undefined;
}

export interface Interests {
  lists: readonly ('tools' | 'prompts' | 'resources')[];
  uris: readonly string[];
}

/** What the endpoint offers, whatever the revision and the transport. */
export interface Service {
  /** Rejects with a `BridgeError` of 404 or 403 if the route has no server, or none for this caller. */
  describe(visit: Visit): Promise<{ capabilities: JsonObject; instructions: string | undefined }>;
  /**
   * The lists, `tools/call`, `prompts/get`, `resources/read` and `completion/complete`. Rejects with an `RpcError`, or
   * with a `BridgeError` if a limit refuses the call or it cannot be recorded.
   */
  answer(call: Call): Promise<JsonObject>;
  /** For a call that is running already: if the rules no longer allow it, records that and says why. */
  recheck?(call: Call): Promise<{ message: string } | undefined>;
  /**
   * Tells of changes, as notifications, until `signal` aborts. It resolves then, or when `renew`, which checks the
   * caller's key again, has rejected. `onReady` is called once no later change can be missed.
   */
  watch(
    visit: Visit,
    interests: Interests,
    watcher: { renew(): Promise<Authenticated>; onReady(): void; tell(method: string, params: JsonObject): void },
    signal: AbortSignal,
  ): Promise<void>;
}
