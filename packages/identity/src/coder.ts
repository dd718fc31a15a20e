import { BridgeError } from '@aibridge/bridge';
import { z } from 'zod';
import type { ExternalIdentity } from './external-users.ts';
import type { Fetch } from './oidc.ts';

const TIMEOUT_MS = 5000;
const coderUser = z.object({ id: z.string(), username: z.string(), status: z.string().optional() });

/** Keys of the gateway and of providers are never shown to Coder. */
export function mayBeCoderToken(token: string): boolean {
  return /^[\w-]{10,128}$/.test(token) && !/^(aib_|sk-|gh[a-z]_|github_pat_|AIza)/.test(token);
}

/** Asks a Coder deployment whose session token this is. Nothing if it is nobody's. */
export async function askCoder(
  coderUrl: string,
  token: string,
  fetch: Fetch,
): Promise<Omit<ExternalIdentity, 'mayLink'> | undefined> {
  try {
    const init = {
      headers: { 'coder-session-token': token },
      redirect: 'error',
      signal: AbortSignal.timeout(TIMEOUT_MS),
    };
    const response = await fetch(`${coderUrl}api/v2/users/me`, init);
    const body = await response.text();
    if (response.status === 401 || response.status === 403) return undefined;
    if (!response.ok) throw new Error(`it answered ${response.status}`);
    const { id, username, status } = coderUser.parse(JSON.parse(body));
    return status === 'suspended' ? undefined : { issuer: coderUrl, subject: id, username };
  } catch (cause) {
    throw new BridgeError(503, 'issuer_unavailable', 'The gateway cannot check this token with Coder at the moment.', {
      cause,
      headers: { 'retry-after': '5' },
    });
  }
}
