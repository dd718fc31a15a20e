import { unescaped } from './escapes.ts';
import { type Span, spanAt } from './span.ts';

/**
 * How the secrets read in a view. There percent-encoding is decoded byte by byte, and a backslash in a secret, or just
 * before it, has been taken for an escape.
 */
export function spellingsOf(known: readonly string[]): string[] {
  return known
    .flatMap((secret) => (/^[ -~]*$/.test(secret) ? secret : [secret, Buffer.from(secret).toString('latin1')]))
    .flatMap((secret) => (/^[nrtbf]/.test(secret) ? [secret, `\\${secret}`] : secret))
    .map((secret) => (secret.includes('\\') ? unescaped(secret).text.replace(/\\$/, '') : secret))
    .filter(Boolean);
}

export function* findKnownSecrets(text: string, spellings: readonly string[]): Generator<Span> {
  for (const secret of spellings)
    for (let at = text.indexOf(secret); at >= 0; at = text.indexOf(secret, at + secret.length))
      yield spanAt(at, secret);
}
