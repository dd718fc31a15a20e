import type { FetchLike } from '@modelcontextprotocol/sdk/shared/transport.js';
import type { AddressGuard } from './address-guard.ts';

const TIMEOUT_MS = 10_000;
const MAX_REDIRECTS = 3;
const MAX_BYTES = 256 * 1024;

/** `fetch` for addresses that an MCP server has named. Each hop is checked, and time and size are bounded. */
export function guardedFetch(fetch: FetchLike, guard: AddressGuard): FetchLike {
  return async (address, init = {}) => {
    const signal = init.signal ?? AbortSignal.timeout(TIMEOUT_MS);
    let url = await guard.check(String(address));
    for (let hop = 0; hop <= MAX_REDIRECTS; hop++) {
      const response = await fetch(url, { ...init, signal, redirect: 'manual' });
      const location = response.status >= 300 && response.status < 400 && response.headers.get('location');
      if (!location) return response.body ? new Response(response.body.pipeThrough(bound(url)), response) : response;
      await response.body?.cancel();
      const next = await guard.check(URL.parse(location, url.href)?.href ?? '');
      // A body may hold a code, a refresh token or the client's secret.
      if (init.body && next.origin !== url.origin) throw new Error(`${url.origin} redirects to ${next.origin}`);
      url = next;
    }
    throw new Error(`${url.origin} redirects more than ${MAX_REDIRECTS} times`);
  };
}

function bound({ origin }: URL): TransformStream<Uint8Array, Uint8Array> {
  let room = MAX_BYTES;
  return new TransformStream({
    transform(chunk, controller) {
      room -= chunk.length;
      if (room < 0) throw new Error(`an answer of ${origin} is larger than ${MAX_BYTES / 1024} KB`);
      controller.enqueue(chunk);
    },
  });
}
