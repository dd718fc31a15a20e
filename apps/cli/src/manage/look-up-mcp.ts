import type { SignInOptions } from '@aibridge/api';
import type { LocalServer } from '../local-server.ts';

/** The other settings can be printed with no gateway in reach, so it is not waited for long. */
const TIMEOUT_MS = 3000;

/** Whether a gateway has MCP servers, which it tells without a key. If it does not answer, `doubt` says so. */
export async function lookUpMcp({
  url,
  certificate,
}: Pick<LocalServer, 'url' | 'certificate'>): Promise<{ hasMcp: boolean | undefined; doubt?: string }> {
  const send = certificate ? (await import('@aibridge/runtime/global-fetch')).pinnedFetch(certificate) : fetch;
  try {
    const response = await send(`${url.replace(/\/+$/, '')}/auth/options`, { signal: AbortSignal.timeout(TIMEOUT_MS) });
    if (response.ok) return { hasMcp: ((await response.json()) as SignInOptions).mcp === true };
    await response.body?.cancel();
  } catch {
    // Whatever the cause, the advice is the same.
  }
  return {
    hasMcp: undefined,
    doubt: `The gateway at ${url} did not say whether it has MCP servers. If it has, add --mcp for its endpoint.`,
  };
}
