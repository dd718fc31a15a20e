import { hash, randomBytes } from 'node:crypto';
import type { KeyDigest } from '@aibridge/store';

/** The prefix lets people and secret scanners tell what it is. Hex, so that a double click selects all of it. */
export const KEY_PREFIX = 'aib_';

export function newKeySecret(): string {
  return KEY_PREFIX + randomBytes(24).toString('hex');
}

/** A key is 192 random bits, so a fast hash is enough: there is no dictionary to slow down. */
export function hashKey(secret: string): Buffer {
  return hash('sha256', secret, 'buffer');
}

/** The hint lets a person match a key that they hold to a row. A key that someone chose gives nothing away. */
export function digestKey(secret: string): KeyDigest {
  const generated = secret.startsWith(KEY_PREFIX) && secret.length === KEY_PREFIX.length + 48;
  return { hash: hashKey(secret), hint: generated ? `${KEY_PREFIX}…${secret.slice(-4)}` : '' };
}
