import type { McpOffer, SignInOptions } from '@aibridge/api';
import type { LocalServer } from '../local-server.ts';

/** The other settings can be printed with no gateway in reach, so it is not waited for long. */
const TIMEOUT_MS = 3000;

type Address = Pick<LocalServer, 'url' | 'certificate'>;

/** What a gateway offers at its MCP endpoint. If it does not answer and the user has not said, `doubt` tells them. */
export async function lookUpMcp(
  gateway: Address,
  isWanted: boolean,
): Promise<{ offer?: McpOffer | undefined; doubt?: string }> {
  const options = await ask(gateway).catch(() => undefined);
  if (isWanted) return { offer: options?.mcp ?? { all_injected: false } };
  if (options) return { offer: options.mcp };
  return { doubt: `The gateway at ${gateway.url} did not say whether it has MCP servers. If it has, add --mcp.` };
}

/** It takes no key, since a user may not have one yet. */
async function ask({ url, certificate }: Address): Promise<SignInOptions | undefined> {
  const send = certificate ? (await import('@aibridge/runtime/global-fetch')).pinnedFetch(certificate) : fetch;
  const response = await send(`${url.replace(/\/+$/, '')}/auth/options`, { signal: AbortSignal.timeout(TIMEOUT_MS) });
  const body: unknown = await response.json();
  return response.ok ? (body as SignInOptions) : undefined;
}
