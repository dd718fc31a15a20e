import type { IncomingMessage, ServerResponse } from 'node:http';
import { BridgeError } from '@aibridge/bridge';
import { authenticate } from '@aibridge/identity';
import type { McpEndpoint } from '@aibridge/mcp-endpoint';
import type { Tooling } from '@aibridge/tooling';
import { memoryOf, type Traffic, type TrafficOptions } from './traffic.ts';

const ROUTE = /^\/mcp(?:\/servers\/([^/?]+))?\/?(?:\?|$)/;

export const KEY_NOT_OAUTH =
  'The MCP endpoint has no OAuth sign-in. Give the client a valid gateway key, in the header Authorization: Bearer KEY.';

/** MCP clients take a 401 for a call to sign in, and of some a user sees only this header. */
function withAdvice(error: unknown): never {
  if (!(error instanceof BridgeError) || error.status !== 401) throw error;
  const challenge = `Bearer realm="aibridge", error_description="${KEY_NOT_OAUTH}"`;
  throw new BridgeError(401, error.code, error.message, { headers: { 'www-authenticate': challenge } });
}

export interface McpRouteOptions
  extends Pick<TrafficOptions, 'settings' | 'sharedState' | 'trafficDatabase' | 'keys' | 'limiter' | 'tokens'> {
  forGuard: Traffic['forGuard'];
  tooling(): Tooling | undefined;
  accessUrl(): string;
}

/** `/mcp` and `/mcp/servers/{id}`. Nothing of the endpoint is loaded until the first request for one of them. */
export class McpRoute {
  readonly #options: McpRouteOptions;
  #loading: Promise<McpEndpoint> | undefined;
  #isStopping = false;

  constructor(options: McpRouteOptions) {
    this.#options = options;
  }

  /** Returns whether the request is one of its own. */
  handle(request: IncomingMessage, response: ServerResponse): boolean {
    const match = ROUTE.exec(request.url ?? '');
    if (!match) return false;
    this.#loading ??= this.#load();
    this.#loading
      .then((endpoint) => endpoint.handle(request, response, match[1]))
      .catch((cause: unknown) => {
        this.#options.forGuard.logger.error({ cause }, 'the MCP endpoint failed');
        response.destroy();
      });
    return true;
  }

  /** The first MCP server can come while the gateway runs. */
  serversChanged(): void {
    void this.#ifLoaded((endpoint) => this.#offerTo(endpoint));
  }

  beginShutdown(): void {
    this.#isStopping = true;
    void this.#ifLoaded((endpoint) => endpoint.beginShutdown());
  }

  async close(deadline: AbortSignal): Promise<void> {
    await this.#ifLoaded((endpoint) => endpoint.close(deadline));
  }

  async #ifLoaded(work: (endpoint: McpEndpoint) => unknown): Promise<void> {
    await this.#loading?.then(work, () => {});
  }

  async #load(): Promise<McpEndpoint> {
    const { settings, sharedState, trafficDatabase, forGuard, accessUrl } = this.#options;
    const endpoint = (await import('@aibridge/mcp-endpoint')).startEndpoint({
      ...forGuard,
      sharedState,
      database: trafficDatabase,
      accessUrl,
      maxBodyBytes: settings.maxBodySize,
      maxBodyMemory: memoryOf(settings) / 16,
      keepAliveMs: settings.keepAliveInterval,
      authenticate: async (request) => {
        const caller = await authenticate(request, this.#options).catch(withAdvice);
        if (settings.enabled) return caller;
        throw new BridgeError(
          503,
          'not_enabled',
          'This gateway serves no MCP traffic: its setting "enabled" is false.',
        );
      },
    });
    this.#offerTo(endpoint);
    if (this.#isStopping) endpoint.beginShutdown();
    return endpoint;
  }

  #offerTo(endpoint: McpEndpoint): void {
    const tooling = this.#options.tooling();
    if (tooling) endpoint.use(tooling);
  }
}
