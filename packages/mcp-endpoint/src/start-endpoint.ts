import { SharedNotes, type SharedState } from '@aibridge/limits';
import type { Queryable } from '@aibridge/store';
import type { Tooling } from '@aibridge/tooling';
import { createGuard, type GuardOptions } from './guard/create-guard.ts';
import { withRounds } from './rounds/with-rounds.ts';
import { createService } from './service/create-service.ts';
import { createSwitchboard } from './switchboard/create-switchboard.ts';
import { createEndpoint, type Endpoint, type EndpointOptions } from './wire/endpoint.ts';

export interface McpEndpointOptions extends Omit<GuardOptions, 'onRefused'>, EndpointOptions {
  sharedState: SharedState;
  /** One whose statements time out in seconds. */
  database: Queryable;
}

export interface McpEndpoint extends Pick<Endpoint, 'handle' | 'close'> {
  /** Offers its servers from now on. Only the first call counts. */
  use(tooling: Tooling): void;
  /** Ends what would hold a shutdown up while it only waits: listening streams, and calls that wait for a retry. */
  beginShutdown(): void;
}

/** Puts the parts of the endpoint together. Make one for a process, since it registers metrics. */
export function startEndpoint(options: McpEndpointOptions): McpEndpoint {
  // A refusal of the guard's passes through the wire as well.
  const counted = new WeakSet<object>();
  const onRefused: EndpointOptions['onRefused'] = (error, caller) => {
    if (!counted.has(error)) options.onRefused(error, caller);
    counted.add(error);
  };
  const endpoint = createEndpoint({ ...options, onRefused });
  const guard = createGuard({ ...options, onRefused });
  const streams = options.metrics.gauge('mcp_listening_streams', 'Streams on which MCP clients listen for changes.');
  options.metrics.beforeScrape(() => streams.set(endpoint.listeningStreams()));
  let parts: Record<'rounds' | 'switchboard', { close(): Promise<void> }> | undefined;
  let roundsClosed: Promise<void> | undefined;

  function beginShutdown(): void {
    endpoint.stopListening();
    roundsClosed ??= parts?.rounds.close();
  }

  return {
    handle: endpoint.handle,
    use(tooling) {
      if (parts) return;
      const { vault } = tooling;
      const switchboard = createSwitchboard({ ...options, vault });
      const rounds = withRounds(createService({ ...options, tooling, guard }), { ...options, switchboard, vault });
      parts = { rounds, switchboard };
      endpoint.offer(rounds, { vault, switchboard, notes: new SharedNotes(options.sharedState, 'mcp-session') });
    },
    beginShutdown,
    async close(deadline) {
      beginShutdown();
      await Promise.all([guard.close(deadline), endpoint.close(deadline), roundsClosed]);
      await parts?.switchboard.close();
    },
  };
}
