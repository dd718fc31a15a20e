/**
 * What a name says of its value. A `password` may be any text. A `token` has to look random. A `key` may also be a
 * cache's or a map's, so its value has to be long and no digest as well.
 */
export type NameKind = 'password' | 'token' | 'key';

/** The words that a secret's name ends with, or nearly. */
export const KEYWORDS =
  'keys?|tokens?|secrets?|pass(?:word|wd|phrase)?|pwd?|auth(?:orization)?|cred(?:ential)?s?|pat|sig(?:nature)?|cookie';

const NOT_SECRET =
  /(?:^|_)(?:public|publishable|pub|cache|idempotency|partition|sort|foreign|page|pagination|next|continuation|sync|websocket|host|gpg|site)_(?:[a-z]+_)?(?:key|token)|(?:key|token|secret|password|auth|credential)s?_(?:.*_)?(?:ids?|file|path|dir|name|url|uri|arn|ref|hash|digest|sha\d*|fingerprint|type|prefix|version|address|endpoint|etag)$/;
const PASSWORD =
  /(?:pass(?:word|wd|phrase)|(?:^|_)(?:pass|pwd|pw|secret)|requirepass|masterauth|sshpass)(?:_?\d{1,2})?$/;
const TOKEN =
  /token|secret|passw|(?:^|_)(?:auth|authorization|cred|creds|credentials?|pat|cookie)(?:_|$)|(?:amz|goog)_signature|^key_?[12]$|(?:api|access|private|account|subscription|licen[cs]e|master|encryption|signing|app|application|client|admin|service|shared|primary|secondary|functions|session|storage|ai|azure|hmac|jwt|write|deploy)_?key/;

export function kindOf(name: string, operator: string | undefined, isInQuery: boolean): NameKind | undefined {
  const words = name
    .replace(/([a-z])([A-Z])/g, '$1_$2')
    .replace(/[ .-]/g, '_')
    .toLowerCase();
  if (NOT_SECRET.test(words)) return undefined;
  // Tests pass, too.
  if (name === 'PASS' && operator !== '=') return undefined;
  if (!operator && /(?:^|[a-z]-)pass$/i.test(name)) return undefined;
  if (PASSWORD.test(words)) return 'password';
  if (TOKEN.test(words) || (isInQuery && /^(?:key|sig|signature)$/.test(words))) return 'token';
  if (/^[A-Z\d_]+_KEY|^KEY$/.test(name)) return 'token';
  return /(?:^|_)key$/.test(words) ? 'key' : undefined;
}
