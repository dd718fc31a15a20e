import type { IncomingMessage, ServerResponse } from 'node:http';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import {
  CLIENT_CAPABILITIES_META_KEY,
  createMcpHandler,
  type LoggingLevel,
  type McpHttpHandler,
  Server,
  type ServerContext,
} from '@modelcontextprotocol/server';
import type { Json } from '../turn.ts';
import { type Change, play, SERVER_INFO, type ToolServerOptions } from './script.ts';

const METHODS = {
  tools: ['tools/list', 'tools/call'],
  prompts: ['prompts/list', 'prompts/get'],
  resources: ['resources/list', 'resources/templates/list', 'resources/read'],
  completions: ['completion/complete'],
} as const;
/** Begins a `requestState` that holds the answers so far. */
const ANSWERS = 'answers:';

/** The revision 2026-07-28, on the second generation of the official SDK. */
export class NewGeneration {
  readonly #options: ToolServerOptions;
  readonly #handler: McpHttpHandler;

  constructor(options: ToolServerOptions) {
    this.#options = options;
    this.#handler = createMcpHandler(() => this.#server(), { legacy: 'reject' });
  }

  async serve(request: IncomingMessage, response: ServerResponse, parsedBody: unknown): Promise<void> {
    const left = new AbortController();
    response.once('close', () => response.writableFinished || left.abort());
    const { method, headers } = request;
    const init = { method, headers: headers as Record<string, string>, signal: left.signal };
    const answer = await this.#handler.fetch(new Request(`http://${headers.host}${request.url}`, init), { parsedBody });
    response.writeHead(answer.status, Object.fromEntries(answer.headers)).flushHeaders();
    await pipeline(answer.body ? Readable.fromWeb(answer.body) : [], response);
  }

  announce(change: Change): void {
    if (typeof change === 'string') this.#handler.notify[`${change}Changed`]();
    else this.#handler.notify.resourceUpdated(change.uri);
  }

  #server(): Server {
    const { capabilities = { tools: {} }, instructions } = this.#options;
    const server = new Server(SERVER_INFO, { capabilities, instructions });
    for (const [capability, methods] of Object.entries(METHODS))
      for (const method of capabilities[capability] ? methods : [])
        server.setRequestHandler(method, ({ params }, context) => this.#answer(method, params, context) as never);
    return server;
  }

  #answer(method: string, params: Json | undefined, { mcpReq, http }: ServerContext): Promise<Json> {
    const { inputResponses, signal } = mcpReq;
    const requestState = mcpReq.requestState<string>();
    const answers: Json[] = requestState?.startsWith(ANSWERS) ? JSON.parse(requestState.slice(ANSWERS.length)) : [];
    if (inputResponses?.question) answers.push(inputResponses.question as Json);
    const envelope: Json = mcpReq.envelope ?? {};
    const progressToken = mcpReq._meta?.progressToken;
    let asked = 0;
    return new Promise((resolve, reject) => {
      play(this.#options, method, {
        credential: http?.req?.headers.get('authorization') ?? undefined,
        sessionId: undefined,
        signal,
        generation: 'new',
        headers: Object.fromEntries(http?.req?.headers ?? []),
        params: { ...params, inputResponses, requestState },
        capabilities: (envelope[CLIENT_CAPABILITIES_META_KEY] ?? {}) as Json,
        async progress(told) {
          if (progressToken !== undefined)
            await mcpReq.notify({ method: 'notifications/progress', params: { ...told, progressToken } });
        },
        log: (level, data) => mcpReq.log(level as LoggingLevel, data),
        ask: (name, question) =>
          new Promise((answered) => {
            const answer = answers[asked++];
            if (answer) return answered(answer);
            resolve({
              resultType: 'input_required',
              inputRequests: { question: { method: name, params: question } },
              requestState: ANSWERS + JSON.stringify(answers),
            });
          }),
      }).then(resolve, reject);
    });
  }
}
