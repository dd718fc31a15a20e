import type { FetchLike } from '@modelcontextprotocol/sdk/shared/transport.js';
import { z } from 'zod';
import { type Challenge, readChallenge } from './challenge.ts';
import { readFirst } from './metadata.ts';

const PROBE_TIMEOUT_MS = 5000;
const REVISION = '2026-07-28';

/** Not a handshake, which servers let through without a token, and which would leave a session behind. */
const LIST_TOOLS: RequestInit = {
  method: 'POST',
  headers: {
    accept: 'application/json, text/event-stream',
    'content-type': 'application/json',
    'mcp-protocol-version': REVISION,
    'mcp-method': 'tools/list',
  },
  body: JSON.stringify({
    jsonrpc: '2.0',
    id: 1,
    method: 'tools/list',
    params: {
      _meta: { 'io.modelcontextprotocol/protocolVersion': REVISION, 'io.modelcontextprotocol/clientCapabilities': {} },
    },
  }),
};
/** The older transport has no POST at its address. */
const OPEN_STREAM: RequestInit = { headers: { accept: 'text/event-stream' } };

const METADATA = z.object({
  resource: z.string(),
  authorization_servers: z.array(z.string()).nullish(),
  scopes_supported: z.array(z.string()).nullish(),
});

/** What an MCP server says of its own protection (RFC 9728). */
export interface ProtectedResource {
  resource: string | undefined;
  /** None for a server of the revision 2025-03-26, which is its own. */
  issuers: string[];
  scope: string | undefined;
  wantsToken: boolean;
}

export async function findProtectedResource(fetch: FetchLike, url: string): Promise<ProtectedResource> {
  const challenge = await provoke(fetch, url);
  const { origin, pathname, search } = new URL(url);
  const named = challenge?.resourceMetadata;
  const root = `${origin}/.well-known/oauth-protected-resource`;
  const places = [
    ...(named ? [URL.parse(named, origin)?.href ?? named] : []),
    root + pathname.replace(/\/$/, '') + search,
    root,
  ];
  const metadata = await readFirst(fetch, places, METADATA);
  return {
    resource: metadata?.resource,
    issuers: metadata?.authorization_servers ?? [],
    scope: challenge?.scope ?? metadata?.scopes_supported?.join(' '),
    wantsToken: challenge !== undefined,
  };
}

/** Asks without a token. If the server cannot be reached, the search for its metadata will say so. */
async function provoke(fetch: FetchLike, url: string): Promise<Challenge | undefined> {
  const signal = AbortSignal.timeout(PROBE_TIMEOUT_MS);
  for (const request of [LIST_TOOLS, OPEN_STREAM]) {
    const response = await fetch(url, { ...request, signal }).catch(() => undefined);
    await response?.body?.cancel().catch(() => {});
    const header = response?.headers.get('www-authenticate') ?? null;
    if (response?.status === 401 || (response?.status === 403 && header)) return readChallenge(header);
  }
  return undefined;
}
