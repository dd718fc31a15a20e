import { createServer, type RequestListener, type Server } from 'node:http';
import { Server as NetServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';

/** Longer than a load balancer keeps an idle connection, so that it never reuses one that is being closed. */
const KEEP_ALIVE_MS = 620_000;

/** An HTTP server that can stop without failing a request that has reached it. */
export class DrainingServer {
  readonly server: Server;
  #open = 0;
  #draining = false;

  constructor(listener: RequestListener) {
    const closed = (): void => void this.#open--;
    this.server = createServer({ keepAliveTimeout: KEEP_ALIVE_MS }, (request, response) => {
      this.#open++;
      response.on('close', closed);
      if (this.#draining) response.setHeader('connection', 'close');
      listener(request, response);
    });
  }

  /** Stops accepting connections, and resolves when the last byte of every response has left, or at `deadline`. */
  async drain(deadline: AbortSignal): Promise<void> {
    this.#draining = true;
    // The HTTP server's own `close` would also cut responses that have ended but that a slow client is still reading.
    if (this.server.listening) NetServer.prototype.close.call(this.server);
    while (this.#open > 0 && !deadline.aborted) await sleep(20);
  }
}
