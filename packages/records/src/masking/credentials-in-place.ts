import { anyOf, matchesOf } from './patterns.ts';
import { isPlaceholder } from './placeholders.ts';
import { type Span, tailOf } from './span.ts';
import { looksRandom } from './words.ts';

// Each pattern ends with its one group, which is the secret.

const PASSWORDS = anyOf([
  // People leave `@` and `/` in a password unencoded. Digits before a slash are a port.
  /:\/\/[^\s:/"<>[\]]{0,128}:(?!\d{1,5}[/?#,])([^\s/"<>`]{1,2048}(?=@[\w[$/{%])|(?:[^\s/"<>`@]|\/(?!\/)){1,128}(?=@\w))/,
  /jdbc:oracle:\w{3,4}:\w{1,64}\/([^\s"@]{1,128})(?=@)/,
  /IDENTIFIED (?:WITH \w{1,40} )?BY ['"]([^\s'"]{1,128})/,
  /identified (?:with \w{1,40} )?by ['"]([^\s'"]{1,128})(?=['"];)/,
  /:(?:5432|6432):[\w*-]{1,64}:[\w.@-]{1,64}:([^\s"]{4,128})/, // .pgpass
  /curl (?:[^\n]{0,200}? )??(?:-[uU] ?|--(?:proxy-)?user[ =])['"]?[^\s:'"]{0,64}:([^\s'"`]{1,512})/,
  /(?:mysql|mariadb)[a-z]{0,6} (?:[^\n|;&]{0,120}? )??-p['"]?([^\s'"`]{3,128})/,
  /(?:sshpass|mongosh|(?:docker|podman|az|oc|registry) login) (?:[^\n|;&]{0,120}? )??-p ['"]?([^\s'"`]{3,512})/,
  /redis-cli (?:[^\n|;&]{0,120}? )??-a ['"]?([^\s'"`]{3,128})/,
]);
/** Go's MySQL driver. It has no fixed start to search for, so it is tried only where its end occurs. */
const GO_PASSWORDS = /\w:([^\s:"]{1,128})(?=@tcp\()/g;

const TOKENS = anyOf([
  /:\/\/([\w-]{20,256})(?=(?::(?:x-oauth-basic)?)?@\w)/,
  /(?:[Bb]earer|BEARER)[ +]([\w.~+/|-]{16,}=*)/,
  /A[KS]IA[A-Z\d]{16}[\s,:'"]{1,8}([A-Za-z\d+/]{40})(?![\w+/])/, // the secret beside an AWS key's id
  /hooks\.slack\.com\/(?:services|workflows|triggers)\/([\w/]{20,})/,
  /discord(?:app)?\.com\/api\/webhooks\/\d{1,24}\/([\w-]{20,})/,
  /\/IncomingWebhook\/([\w/-]{32,})/,
  /"(?:d|p|q|dp|dq|qi|k)": ?"([\w-]{43,})(?=")/, // the private parts of a JSON Web Key
]);

function* find(pattern: RegExp, text: string, isSecret: (value: string) => boolean): Generator<Span> {
  for (const match of matchesOf(pattern, text)) {
    const value = match.findLast((group) => group !== undefined) ?? '';
    if (!isPlaceholder(value) && isSecret(value)) yield tailOf(match, value);
  }
}

const isPassword = (value: string): boolean => !/^\[?(?:pass(?:word|wd)?|pwd?)\]?$/i.test(value);

/** Secrets that are known by where they stand: in a URL, a command's arguments or a header. */
export function* findCredentialsInPlace(text: string): Generator<Span> {
  yield* find(PASSWORDS, text, isPassword);
  if (text.includes('@tcp(')) yield* find(GO_PASSWORDS, text, isPassword);
  yield* find(TOKENS, text, looksRandom);
}
