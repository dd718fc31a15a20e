import { createHash, randomBytes } from 'node:crypto';
import type { KeyDigest } from '@aibridge/store';

/** The prefix lets people and secret scanners tell what it is. Hex, so that a double click selects all of it. */
const PREFIX = 'aib_';

export function newKeySecret(): string {
  return PREFIX + randomBytes(24).toString('hex');
}

/** A key is 192 random bits, so a fast hash is enough: there is no dictionary to slow down. */
export function hashKey(secret: string): Buffer {
  return createHash('sha256').update(secret).digest();
}

/** The hint lets a person match a key that they hold to a row. A key that someone chose gives nothing away. */
export function digestKey(secret: string): KeyDigest {
  const generated = secret.startsWith(PREFIX) && secret.length === PREFIX.length + 48;
  return { hash: hashKey(secret), hint: generated ? `${PREFIX}…${secret.slice(-4)}` : '' };
}
