import type { IncomingMessage } from 'node:http';

const OWN_ROUTES = /^\/(api\/v1\/|auth\/|dashboard|mcp(\/|\?|$)|healthz|readyz)/;

/** Where the gateway is on its host, as a browser sees it. It starts and ends with a slash. */
export const basePathOf = (accessUrl: string | undefined): string => (accessUrl ? new URL(accessUrl).pathname : '/');

/**
 * Takes the base path off a request whose proxy has left it on, and returns whether it did. A path that is the
 * gateway's as it stands is left alone: under `/api/`, a proxy that strips sends `/api/v1/me`.
 */
export function stripBasePath(request: IncomingMessage, basePath: string): boolean {
  const { url = '' } = request;
  if (basePath === '/' || OWN_ROUTES.test(url) || !`${url}/`.startsWith(basePath)) return false;
  request.url = `/${url.slice(basePath.length)}`;
  return true;
}
