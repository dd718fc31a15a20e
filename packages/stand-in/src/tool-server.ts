import { randomUUID } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { Server } from '@modelcontextprotocol/sdk/server/index.js';
import { StreamableHTTPServerTransport } from '@modelcontextprotocol/sdk/server/streamableHttp.js';
import { CallToolRequestSchema, ListToolsRequestSchema, type ServerResult } from '@modelcontextprotocol/sdk/types.js';
import { type LoopbackServer, listenOnLoopback } from './loopback.ts';
import type { Json } from './turn.ts';

export interface ToolRequest {
  /** The `Authorization` header. */
  credential: string | undefined;
  sessionId: string | undefined;
  signal: AbortSignal;
}

export interface ToolServerOptions {
  list(cursor: string | undefined, request: ToolRequest): Json | Promise<Json>;
  call(name: string, input: Json, request: ToolRequest): Json | Promise<Json>;
  /** Sees each HTTP request first, and returns true if it has answered it. */
  intercept?(request: IncomingMessage, response: ServerResponse): boolean | Promise<boolean>;
}

export interface ToolServer extends LoopbackServer {
  /** As a restart would. */
  forgetSessions(): void;
}

/** An MCP server on the official SDK, over Streamable HTTP, whose tools are whatever it is told. */
export async function startToolServer(options: ToolServerOptions): Promise<ToolServer> {
  const sessions = new Map<string, StreamableHTTPServerTransport>();

  async function newSession(): Promise<StreamableHTTPServerTransport> {
    const server = new Server({ name: 'aibridge stand-in', version: '1' }, { capabilities: { tools: {} } });
    server.setRequestHandler(
      ListToolsRequestSchema,
      async ({ params }, extra) => (await options.list(params?.cursor, requestOf(extra))) as ServerResult,
    );
    server.setRequestHandler(
      CallToolRequestSchema,
      async ({ params }, extra) =>
        (await options.call(params.name, params.arguments ?? {}, requestOf(extra))) as ServerResult,
    );
    const transport = new StreamableHTTPServerTransport({
      sessionIdGenerator: randomUUID,
      onsessioninitialized: (id): void => void sessions.set(id, transport),
      onsessionclosed: (id): void => void sessions.delete(id),
    });
    await server.connect(transport);
    return transport;
  }

  const server = await listenOnLoopback(async (request, response) => {
    if (await options.intercept?.(request, response)) return;
    const id = request.headers['mcp-session-id'];
    const transport = typeof id === 'string' ? sessions.get(id) : await newSession();
    if (transport) await transport.handleRequest(request, response);
    else response.writeHead(404).end();
  });
  return { ...server, url: `${server.url}/mcp`, forgetSessions: () => sessions.clear() };
}

function requestOf(extra: { requestInfo?: { headers: Json }; sessionId?: string; signal: AbortSignal }): ToolRequest {
  return {
    credential: extra.requestInfo?.headers.authorization as string | undefined,
    sessionId: extra.sessionId,
    signal: extra.signal,
  };
}
