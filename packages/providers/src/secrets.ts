/** A shorter "key" is a placeholder for a server that checks none, and masking it would garble ordinary words. */
const SHORTEST_SECRET = 8;
const SHORTEST_HINTED = 20;

export const withoutScheme = (header: string): string => header.replace(/^bearer +/i, '');

export function maskSecrets(text: string, secrets: readonly (string | undefined)[]): string {
  let masked = text;
  for (const secret of secrets)
    if (secret && secret.length >= SHORTEST_SECRET) masked = masked.replaceAll(secret, '[provider key]');
  return masked;
}

/** Enough for its owner to know a secret by, and too little to be of use. */
export function hintOf(secret: string): string {
  return secret.length >= SHORTEST_HINTED ? `${secret.slice(0, 4)}…${secret.slice(-4)}` : '…';
}
