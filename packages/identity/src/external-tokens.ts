import { BridgeError } from '@aibridge/bridge';
import type { Settings } from '@aibridge/config';
import { boundedCache, type Clock, systemClock } from '@aibridge/runtime';
import type { Database } from '@aibridge/store';
import { askCoder, mayBeCoderToken } from './coder.ts';
import { type ExternalIdentity, userFor } from './external-users.ts';
import { keysUnavailable } from './key-cache.ts';
import { hashKey } from './key-secret.ts';
import type { Fetch, Oidc } from './oidc.ts';

const MAX_TOKENS = 100_000;
const CODER_CHECK_MS = 60_000;
const RETRY_MS = 5000;

type TokenSettings = Pick<Settings, 'coderUrl' | 'linkUsersByName' | 'keyGrace'>;

interface Verdict {
  userId: string | undefined;
  checkAgainAt: number;
  /** How long it holds if it cannot be checked again. */
  holdsUntil: number;
}

/** JWTs of the OIDC issuer and Coder's session tokens, each checked once and then remembered by its hash. */
export class ExternalTokens {
  readonly #settings: TokenSettings;
  readonly #database: Database;
  readonly #oidc: Oidc | undefined;
  readonly #fetch: Fetch;
  readonly #clock: Clock;
  readonly #verdicts = boundedCache<Verdict>(MAX_TOKENS);
  readonly #checks = new Map<string, Promise<Verdict>>();

  constructor(
    settings: TokenSettings,
    database: Database,
    oidc: Oidc | undefined,
    fetch: Fetch,
    clock: Clock = systemClock,
  ) {
    this.#clock = clock;
    this.#settings = settings;
    this.#database = database;
    this.#oidc = oidc;
    this.#fetch = fetch;
  }

  /** Whether this token has been accepted before. */
  known(token: string): boolean {
    return this.#verdicts.size > 0 && this.#verdicts.get(hashKey(token).toString('base64'))?.userId !== undefined;
  }

  async userOf(token: string): Promise<string | undefined> {
    const isJwt = this.#oidc !== undefined && /^eyJ[\w-]+\.[\w-]+\.[\w-]+$/.test(token);
    if (!isJwt && !(this.#settings.coderUrl && mayBeCoderToken(token))) return undefined;
    const id = hashKey(token).toString('base64');
    const earlier = this.#verdicts.get(id);
    if (earlier && this.#clock.now() < earlier.checkAgainAt) return earlier.userId;

    const check = this.#checks.get(id) ?? this.#check(token, isJwt).finally(() => this.#checks.delete(id));
    this.#checks.set(id, check);
    const verdict = await check.catch((error: unknown) => {
      const refusal = error instanceof BridgeError ? error : keysUnavailable(error);
      if (refusal.status !== 503 || !earlier || this.#clock.now() >= earlier.holdsUntil) throw refusal;
      return { ...earlier, checkAgainAt: this.#clock.now() + RETRY_MS };
    });
    this.#verdicts.set(id, verdict);
    return verdict.userId;
  }

  async #check(token: string, isJwt: boolean): Promise<Verdict> {
    const { coderUrl = '', linkUsersByName: mayLink, keyGrace } = this.#settings;
    const accept = async (identity: ExternalIdentity, checkAgainAt: number, graceMs: number): Promise<Verdict> => ({
      userId: (await userFor(this.#database, identity)).id,
      checkAgainAt,
      holdsUntil: checkAgainAt + graceMs,
    });
    if (isJwt) {
      const verified = await this.#oidc?.verify(token);
      if (verified) return accept(verified.identity, verified.expiresAt, 0);
    } else {
      const identity = await askCoder(coderUrl, token, this.#fetch);
      if (identity) return accept({ ...identity, mayLink }, this.#clock.now() + CODER_CHECK_MS, keyGrace);
    }
    return { userId: undefined, checkAgainAt: this.#clock.now() + RETRY_MS, holdsUntil: 0 };
  }
}
