import { createCipheriv, createDecipheriv, hash, hkdfSync, randomBytes } from 'node:crypto';

const FORMAT = 1;
const NONCE_BYTES = 12;
const TAG_BYTES = 16;

/** AES-256-GCM under the encryption key. A sealed value is its format byte, nonce, tag and ciphertext. */
export class Vault {
  readonly #cipherKey: Buffer;
  readonly #digestKey: string;

  constructor(secret: string) {
    const derive = (purpose: string): Buffer => Buffer.from(hkdfSync('sha256', secret, 'aibridge', purpose, 32));
    this.#cipherKey = derive('cipher');
    this.#digestKey = derive('digest').toString('base64');
  }

  /** The value opens only under the same `binding`, so it cannot be moved to another user's row. */
  seal(text: string, binding: readonly unknown[]): Buffer {
    const nonce = randomBytes(NONCE_BYTES);
    const cipher = createCipheriv('aes-256-gcm', this.#cipherKey, nonce).setAAD(Buffer.from(JSON.stringify(binding)));
    const encrypted = Buffer.concat([cipher.update(text), cipher.final()]);
    return Buffer.concat([Buffer.of(FORMAT), nonce, cipher.getAuthTag(), encrypted]);
  }

  /** Nothing if it was sealed under another key or binding, or has been changed. */
  open(sealed: Buffer, binding: readonly unknown[]): string | undefined {
    const [tagAt, textAt] = [1 + NONCE_BYTES, 1 + NONCE_BYTES + TAG_BYTES];
    if (sealed[0] !== FORMAT || sealed.length < textAt) return undefined;
    const decipher = createDecipheriv('aes-256-gcm', this.#cipherKey, sealed.subarray(1, tagAt));
    decipher.setAAD(Buffer.from(JSON.stringify(binding))).setAuthTag(sealed.subarray(tagAt, textAt));
    try {
      return Buffer.concat([decipher.update(sealed.subarray(textAt)), decipher.final()]).toString();
    } catch {
      return undefined;
    }
  }

  /**
   * A keyed hash, against which a reader of the database cannot test guesses. Cut to 144 bits, it cannot be extended,
   * so it needs no HMAC, which costs five times as much for each of a conversation's turns.
   */
  digest(...parts: string[]): string {
    return hash('sha256', this.#digestKey + JSON.stringify(parts), 'base64url').slice(0, 24);
  }
}
