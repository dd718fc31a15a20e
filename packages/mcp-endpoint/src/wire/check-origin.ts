import { BridgeError } from '@aibridge/bridge';

const LOOPBACK = ['localhost', '127.0.0.1', '[::1]'];

/**
 * Refuses a web page of another site. The `Host` header is no guide, because under DNS rebinding it is that site's too.
 * An editor or a browser extension has a scheme of its own, which no page can take.
 */
export function checkOrigin(origin: string | undefined, accessUrl: () => string): void {
  if (!origin) return;
  const url = URL.canParse(origin) ? new URL(origin) : undefined;
  if (url && (!/^https?:$/.test(url.protocol) || LOOPBACK.includes(url.hostname))) return;
  if (url?.origin === new URL(accessUrl()).origin) return;
  const message =
    'The MCP endpoint takes no requests from pages of other sites: the Origin header is not its access_url.';
  throw new BridgeError(403, 'origin_forbidden', message);
}
