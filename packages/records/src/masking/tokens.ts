import { anyOf, matchesOf } from './patterns.ts';
import { runsOf } from './runs.ts';
import { type Span, spanAt } from './span.ts';
import { TOKEN_FORMATS } from './token-formats.ts';
import { wordShare } from './words.ts';

/** No token is shorter. Trying the formats only in such runs passes over most of any text. */
const longWords = runsOf(/[\w.~+/=:;%-]/, 20);
const TOKEN = anyOf(TOKEN_FORMATS, '(?<![A-Za-z\\d])');
/** Signed or encrypted, or cut after its header. The dots are optional here so that a failure is not tried again. */
const JWT = anyOf([/(?:eyJ|eyAi|ewo[gJ])[\w-]{8,}(?:\.\.?[\w-]{8,}){0,4}/], '(?<![A-Za-z\\d])');
const ANY_TOKEN = new RegExp(`${TOKEN.source}|${JWT.source}`);

/** An identifier or an example that starts as a token does. */
function isImitation(token: string): boolean {
  const body = token.slice(0, 200).replace(/^(?:[a-z\d]{1,8}[_.-]){1,3}/i, '');
  if (/x{12}|X{12}|0{20}/.test(body)) return true;
  if (/[A-Za-z\d]{32}/.test(body)) return false;
  const isJoinedWords = /[_.-]/.test(token) && !/[A-Za-z\d]{16}/.test(token) && !/[A-Z].*[a-z]|[a-z].*[A-Z]/.test(body);
  return wordShare(body) > (isJoinedWords ? 0.5 : 0.95);
}

/** Secrets that have a form of their own. */
export function* findTokens(text: string): Generator<Span> {
  for (const { start: index, end } of longWords(text)) {
    const word = text.slice(index, end);
    if (!ANY_TOKEN.test(word)) continue;
    for (const token of matchesOf(TOKEN, word)) if (!isImitation(token[0])) yield spanAt(index + token.index, token[0]);
    for (const token of matchesOf(JWT, word)) if (token[0].includes('.')) yield spanAt(index + token.index, token[0]);
  }
}
