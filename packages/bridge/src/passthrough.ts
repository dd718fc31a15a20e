import { Agent as HttpAgent, type IncomingMessage, type ServerResponse } from 'node:http';
import { Agent as HttpsAgent } from 'node:https';
import { finished } from 'node:stream/promises';
import { type Headers, type Provider, UpstreamError } from '@aibridge/providers';
import { createProxyMiddleware, type RequestHandler } from 'http-proxy-middleware';
import { BridgeError } from './bridge-error.ts';
import type { Downstream } from './http/downstream.ts';
import { downstreamHeaders, upstreamHeaders } from './http/headers.ts';
import { checkDeclaredSize, tooLarge } from './http/request-body.ts';
import { readWholeReply } from './http/upstream-reply.ts';
import type { Initiator } from './options.ts';

/** Under the five seconds after which many servers close an idle connection. */
const IDLE_SOCKET_MS = 4000;

interface Exchange {
  downstream: Downstream;
  answered(reply: IncomingMessage): void;
  failed(error: unknown): void;
}

/** Relays one provider's requests that call no model, with the provider key in place of the caller's. */
export class Passthrough {
  readonly #provider: Provider;
  readonly #maxBodyBytes: number;
  readonly #agent: HttpAgent;
  readonly #proxy: RequestHandler;
  readonly #exchanges = new WeakMap<IncomingMessage, Exchange>();

  constructor(provider: Provider, maxBodyBytes: number) {
    this.#provider = provider;
    this.#maxBodyBytes = maxBodyBytes;
    const Agent = provider.baseUrl.protocol === 'https:' ? HttpsAgent : HttpAgent;
    this.#agent = new Agent({ keepAlive: true, timeout: IDLE_SOCKET_MS });
    this.#proxy = createProxyMiddleware<IncomingMessage, ServerResponse>({
      target: provider.baseUrl.href,
      agent: this.#agent,
      changeOrigin: true,
      selfHandleResponse: true,
      on: {
        proxyReq: (call, request) => {
          const signal = this.#exchanges.get(request)?.downstream.signal;
          // Left alone, the proxy keeps a call open when its client leaves before the reply's headers.
          if (signal?.aborted) call.destroy();
          signal?.addEventListener('abort', () => call.destroy());
          // A switch of protocols ends the call with neither a reply nor an error.
          call.once('close', () => this.#exchanges.get(request)?.failed(new UpstreamError(undefined)));
          const timeout = (): Error => Object.assign(new Error('timed out'), { code: 'ESOCKETTIMEDOUT' });
          call.setTimeout(provider.timeoutMs, () => call.destroy(timeout()));
        },
        proxyRes: (reply, request) => this.#exchanges.get(request)?.answered(reply),
        error: (error, request) => this.#exchanges.get(request)?.failed(new UpstreamError(error)),
      },
    });
  }

  /** Throws if the request is not one to relay. */
  check(request: IncomingMessage): void {
    checkDeclaredSize(request, this.#maxBodyBytes);
    // The proxy would send such a body on without its framing, and the provider would read it as a second request.
    if (request.headers['transfer-encoding'] && request.method !== 'POST') {
      throw new BridgeError(400, 'unexpected_body', `A ${request.method} request cannot have a chunked body.`);
    }
    if (request.readableDidRead)
      throw new Error('the request body was already read: mount the bridge before any body parser');
  }

  async relay(downstream: Downstream, upstreamPath: string, initiator: Initiator): Promise<void> {
    const { request, response, signal } = downstream;
    const reply = await this.#call(downstream, upstreamPath, initiator);
    const status = reply.statusCode ?? 502;
    if (status >= 300 && request.method !== 'HEAD') {
      return downstream.send(await readWholeReply({ status, headers: reply.headers, body: reply }, this.#provider));
    }
    const { location: _, ...headers } = downstreamHeaders(reply.headers, this.#provider);
    reply.pipe(response.writeHead(status, { ...headers, ...framingOf(reply.headers) }));
    await finished(reply).catch((error: unknown) => {
      throw signal.aborted ? signal.reason : new UpstreamError(error);
    });
  }

  close(): void {
    this.#agent.destroy();
  }

  #call(downstream: Downstream, upstreamPath: string, initiator: Initiator): Promise<IncomingMessage> {
    const { request, response, signal } = downstream;
    const { url, headers } = request;
    return new Promise<IncomingMessage>((answered, failed) => {
      signal.throwIfAborted();
      signal.addEventListener('abort', () => failed(signal.reason));
      this.#exchanges.set(request, { downstream, answered, failed });
      // Swapped before the proxy sees them, because it skips its own hook for a request with `Expect`.
      request.url = `/${upstreamPath}`;
      request.headers = {
        ...upstreamHeaders(headers),
        ...framingOf(headers),
        ...(headers['transfer-encoding'] && { 'transfer-encoding': 'chunked' }),
        ...this.#provider.credentials(initiator.id),
      };
      let size = 0;
      request.pause().on('data', (chunk: Buffer) => {
        size += chunk.length;
        if (size > this.#maxBodyBytes) downstream.abort(tooLarge(this.#maxBodyBytes));
      });
      void this.#proxy(request, response, failed);
    }).finally(() => {
      // The host's own logging must not find the provider key on the request.
      Object.assign(request, { url, headers });
    });
  }
}

/** A body that is passed through is not decoded, so what describes it stays true. */
function framingOf(headers: Headers): Headers {
  const names = ['content-length', 'content-encoding'].filter((name) => headers[name] !== undefined);
  return Object.fromEntries(names.map((name) => [name, headers[name]]));
}
