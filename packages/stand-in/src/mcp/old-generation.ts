import { randomUUID } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { Server } from '@modelcontextprotocol/sdk/server/index.js';
import { SSEServerTransport } from '@modelcontextprotocol/sdk/server/sse.js';
import { StreamableHTTPServerTransport } from '@modelcontextprotocol/sdk/server/streamableHttp.js';
import {
  type LoggingLevel,
  LoggingLevelSchema,
  ResultSchema,
  type ServerNotification,
  type ServerRequest,
  SetLevelRequestSchema,
} from '@modelcontextprotocol/sdk/types.js';
import type { Json } from '../turn.ts';
import { type Change, play, SERVER_INFO, type ToolServerOptions } from './script.ts';

const LEVELS: readonly string[] = LoggingLevelSchema.options;

interface Session {
  server: Server;
  uris: Set<unknown>;
}

/** The revisions with sessions, on the first generation of the official SDK. */
export class OldGeneration {
  readonly #options: ToolServerOptions;
  readonly #sessions = new Map<string, Session>();

  constructor(options: ToolServerOptions) {
    this.#options = options;
  }

  async serve(request: IncomingMessage, response: ServerResponse, body: unknown): Promise<void> {
    const id = request.headers['mcp-session-id'];
    const transport = typeof id === 'string' ? this.#sessions.get(id)?.server.transport : await this.#open();
    if (transport instanceof StreamableHTTPServerTransport) await transport.handleRequest(request, response, body);
    else response.writeHead(404).end();
  }

  async serveSse(request: IncomingMessage, response: ServerResponse, body: unknown): Promise<void> {
    if (request.method === 'GET') {
      const [session, transport] = [this.#session(), new SSEServerTransport('/messages', response)];
      this.#sessions.set(transport.sessionId, session);
      response.once('close', () => this.#sessions.delete(transport.sessionId));
      return session.server.connect(transport);
    }
    const id = new URL(request.url ?? '', 'http://host').searchParams.get('sessionId');
    const transport = this.#sessions.get(id ?? '')?.server.transport;
    if (transport instanceof SSEServerTransport) await transport.handlePostMessage(request, response, body);
    else response.writeHead(id ? 404 : 405).end();
  }

  async announce(change: Change): Promise<void> {
    for (const { server, uris } of this.#sessions.values()) {
      if (typeof change === 'string') await server.notification({ method: `notifications/${change}/list_changed` });
      else if (uris.has(change.uri)) await server.sendResourceUpdated(change);
    }
  }

  forgetSessions(): void {
    this.#sessions.clear();
  }

  async #open(): Promise<StreamableHTTPServerTransport> {
    const session = this.#session();
    const transport = new StreamableHTTPServerTransport({
      sessionIdGenerator: randomUUID,
      onsessioninitialized: (id): void => void this.#sessions.set(id, session),
      onsessionclosed: (id): void => void this.#sessions.delete(id),
    });
    await session.server.connect(transport);
    return transport;
  }

  #session(): Session {
    const { capabilities = { tools: {} }, instructions } = this.#options;
    const server = new Server(SERVER_INFO, { capabilities, instructions });
    const uris = new Set<unknown>();
    let lowest: LoggingLevel = 'debug';
    if (capabilities.logging)
      server.setRequestHandler(SetLevelRequestSchema, ({ params }) => {
        lowest = params.level;
        return {};
      });
    // Unlike the handler of a method, this one's results are sent as they are.
    server.fallbackRequestHandler = async ({ method, params = {} }, extra) => {
      if (method === 'resources/subscribe') uris.add(params.uri);
      if (method === 'resources/unsubscribe') uris.delete(params.uri);
      if (method.endsWith('subscribe')) return {};
      const headers = extra.requestInfo?.headers ?? {};
      const progressToken = params._meta?.progressToken;
      const notify = (name: string, told: Json): Promise<void> =>
        extra.sendNotification({ method: `notifications/${name}`, params: told } as ServerNotification);
      return play(this.#options, method, {
        credential: headers.authorization as string | undefined,
        sessionId: extra.sessionId,
        signal: extra.signal,
        generation: 'old',
        headers,
        params,
        capabilities: server.getClientCapabilities() ?? {},
        async progress(told) {
          if (progressToken !== undefined) await notify('progress', { ...told, progressToken });
        },
        async log(level, data) {
          if (LEVELS.indexOf(level) >= LEVELS.indexOf(lowest)) await notify('message', { level, data });
        },
        askAside: (asked, question) =>
          server.request({ method: asked, params: question } as ServerRequest, ResultSchema),
        ask: (asked, question) =>
          extra.sendRequest({ method: asked, params: question } as ServerRequest, ResultSchema, {
            signal: extra.signal,
          }),
      });
    };
    return { server, uris };
  }
}
