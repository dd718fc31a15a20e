import type { IncomingMessage } from 'node:http';
import { BridgeError } from '@aibridge/bridge';
import type { KeyHolder } from '@aibridge/store';
import type { Limiter } from '../limits/limiter.ts';
import type { KeyCache } from './key-cache.ts';
import { presentedKeys } from './presented-keys.ts';

export async function authenticate(request: IncomingMessage, cache: KeyCache, limiter: Limiter): Promise<KeyHolder> {
  const keys = presentedKeys(request);
  const holder = await cache.check(keys);
  if (holder) return holder;
  await limiter.countStranger(request);
  const message =
    keys.length === 0
      ? 'The request has no gateway key. Send one as "Authorization: Bearer KEY" or "X-Api-Key: KEY".'
      : 'The gateway key is not valid: it is unknown, expired or revoked.';
  throw new BridgeError(401, 'invalid_api_key', message, { headers: { 'www-authenticate': 'Bearer' } });
}
