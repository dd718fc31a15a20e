import { timingSafeEqual } from 'node:crypto';
import type { Role, User } from '@aibridge/api';
import { BridgeError } from '@aibridge/bridge';
import type { QueueDirectory } from '@aibridge/queue';
import { ADMIN_USERNAME, type Database, findUser, type SignedIn } from '@aibridge/store';
import type { Logger } from '@aibridge/telemetry';
import type { Request } from 'express';
import { authenticate } from '../identity/authenticate.ts';
import type { KeyCache } from '../identity/key-cache.ts';
import { hashKey } from '../identity/key-secret.ts';
import { presentedKeys } from '../identity/presented-keys.ts';
import type { Limiter } from '../limits/limiter.ts';
import type { Tooling } from '../tools/tooling.ts';
import type { Traffic } from '../traffic/traffic.ts';
import type { BrowserSessions } from '../web/browser-session.ts';

export interface ApiContext {
  database: Database;
  keys: KeyCache;
  limiter: Limiter;
  queues: QueueDirectory;
  traffic: Traffic;
  browsers: BrowserSessions;
  logger: Logger;
  tooling: Tooling | undefined;
  /** Where browsers reach this gateway, ending in a slash. */
  accessUrl(): string;
  /** Lets commands on this machine act as the admin. It lives as long as the process, and opens the API alone. */
  localToken: string;
}

export interface Caller {
  userId: string;
  username: string;
  role: Role;
  /** When the key that they have shown, or have signed in with, expires. */
  expiresAt: number | null;
}

export async function identifyCaller(
  request: Request,
  { database, keys, limiter, browsers, localToken }: ApiContext,
): Promise<Caller> {
  const shown = presentedKeys(request);
  const isLocal = shown.some((key) => timingSafeEqual(hashKey(key), hashKey(localToken)));
  const user: (User & Partial<SignedIn>) | false | undefined = isLocal
    ? await findUser(database, ADMIN_USERNAME)
    : shown.length === 0 && (await browsers.userOf(request));
  return user
    ? { userId: user.id, username: user.username, role: user.role, expiresAt: user.keyExpiresAt ?? null }
    : authenticate(request, { keys, limiter });
}

/** The user to whose things the caller is confined; nothing if they may act on everyone's. */
export function confinedTo(caller: Caller, action: 'read' | 'change'): string | undefined {
  return caller.role === 'admin' || (caller.role === 'auditor' && action === 'read') ? undefined : caller.userId;
}

export function requireUnconfined(caller: Caller, action: 'read' | 'change'): void {
  if (confinedTo(caller, action) === undefined) return;
  const needed = action === 'read' ? 'admin or auditor' : 'admin';
  throw new BridgeError(
    403,
    'forbidden',
    `This needs the role ${needed}; ${caller.username} has the role ${caller.role}.`,
  );
}
