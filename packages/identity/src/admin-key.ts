import { type Database, installAdminKey } from '@aibridge/store';
import type { Logger } from '@aibridge/telemetry';
import { digestKey, newKeySecret } from './key-secret.ts';

/** Puts the configured admin key in force, or makes one if there has never been any. Returns a key that it made. */
export async function ensureAdminKey(
  database: Database,
  configured: string | undefined,
  logger: Logger,
): Promise<string | undefined> {
  const secret = configured ?? newKeySecret();
  const inForce = await installAdminKey(database, digestKey(secret), { replace: configured !== undefined });
  if (configured === undefined) return inForce ? secret : undefined;
  if (!inForce) logger.warn('the key in AIBRIDGE_ADMIN_KEY was revoked or belongs to another user: set a new one');
  return undefined;
}
