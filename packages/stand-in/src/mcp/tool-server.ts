import { json } from 'node:stream/consumers';
import { type LoopbackServer, listenOnLoopback } from '../loopback.ts';
import type { NewGeneration } from './new-generation.ts';
import { OldGeneration } from './old-generation.ts';
import type { Change, ToolServerOptions } from './script.ts';

export interface ToolServer extends LoopbackServer {
  /** As a restart would. */
  forgetSessions(): void;
  /** Tells those who listen that a list or a resource has changed. */
  announce(change: Change): Promise<void>;
}

/** An MCP server on the official SDKs, whose tools, prompts and resources are whatever it is told. */
export async function startToolServer(options: ToolServerOptions): Promise<ToolServer> {
  const older = new OldGeneration(options);
  let newer: Promise<NewGeneration> | undefined;
  const loadNewer = (): Promise<NewGeneration> =>
    (newer ??= import('./new-generation.ts').then(({ NewGeneration }) => new NewGeneration(options)));
  if (['new', 'both'].includes(options.generation?.() ?? '')) await loadNewer();

  const server = await listenOnLoopback(async (request, response) => {
    if (await options.intercept?.(request, response)) return;
    const generation = options.generation?.() ?? 'old';
    const body = request.method === 'POST' ? await json(request) : undefined;
    if (generation === 'sse') return older.serveSse(request, response, body);
    if (generation === 'old' || (generation === 'both' && !request.headers['mcp-method']))
      return older.serve(request, response, body);
    return (await loadNewer()).serve(request, response, body);
  });
  return {
    ...server,
    url: `${server.url}/mcp`,
    forgetSessions: () => older.forgetSessions(),
    async announce(change) {
      (await newer)?.announce(change);
      await older.announce(change);
    },
  };
}
