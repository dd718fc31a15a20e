import { isPlaceholder } from './placeholders.ts';
import { looksRandom, wordShare } from './words.ts';

/**
 * How a value was given to its name. Where it is `literal` or in a `setting`, a word is a value. Where it is `bare`, it
 * may be a variable of a program, and in `prose` the next word of a sentence.
 */
export type Spelling = 'literal' | 'setting' | 'bare' | 'prose';

const PATH = /^(?:~|\.{1,2})?\/(?:[\w.@-]+\/)*[\w.-]*$|^[A-Za-z]:[\\/]|\.(?:pem|key|json|txt|ya?ml|[cm]?[jt]s|html?)$/;
const DIGEST = /^(?:[\da-f-]+|[\dA-F-]+)$|^0x/;
const PUBLIC_KEY = /^(?:MFkw|MIIBIjAN|MIICIjAN|MIGfMA0|MCowBQ|AAAA[BCE])/;
const EXPRESSION =
  /^[!&*@(+-]{0,2}[A-Za-z_$][\w$]*(?:(?:\??\.|->|::)[A-Za-z_$#][\w$]*)*(?:[([<]|(?<=[.>:][\w$#]+)[!?,;)\]}]*$)|^[([{/|>=\\]/;
const NAMES_A_SECRET = /pass(?:w|ph|$|[^a-z])|pwd|secret|token|credential|key$/i;
const TYPE =
  /^(?:str(?:ing)?|bytes|text|bool(?:ean)?|number|object|any|unknown|never|void|required|optional|async|passed|\w{0,12}(?:8|16|32|64)Array)$/i;
/** A version, grep's line number, a constant's number or name, or a label in a language that has no spaces. */
const NOT_A_PASSWORD =
  /^[~^v]?\d+\.[\d.]+$|^\d+:|^0x[\da-fA-F]{1,8}U?L?$|^[A-Z]+(?:_[A-Z]+)+$|[\u3000-\ud7ff]|^\p{L}*[^\0-\x7f]\p{L}*$/u;

function isPath(value: string): boolean {
  return PATH.test(value) && (/\.|^[^A-Z]*$/.test(value) || wordShare(value) > 0.5);
}

export function isToken(value: string, shortest: number): boolean {
  const sample = value.slice(0, 200);
  if (value.length < shortest || isPlaceholder(sample) || isPath(sample) || !/[A-Za-z]/.test(sample)) return false;
  if (/^sha\d+[:-]|#[\da-f]{40}$/.test(sample)) return false;
  const isMemberOrName =
    /[._-]/.test(sample) &&
    (/^[a-z._/-]+$|^[A-Za-z]+\.[A-Z_]+$/.test(sample) || (!/\d[A-Za-z].*\d/.test(sample) && wordShare(sample) > 0.4));
  return !isMemberOrName && looksRandom(sample) && (/\d/.test(sample) || value.length >= 20);
}

export function isKey(value: string): boolean {
  return (
    /^[\w+/-]+=*$/.test(value) &&
    !DIGEST.test(value) &&
    !PUBLIC_KEY.test(value) &&
    isToken(value, 32) &&
    /[A-Za-z\d]{16}/.test(value)
  );
}

/** As a generator makes them. It may start like a call or an index, but no code has such a sign between two letters. */
export function isScrambled(value: string): boolean {
  return (
    /^[^\s.,;=:{}'"`]{10,64}$/.test(value) &&
    [/[a-z]/, /[A-Z]/, /\d/, /[A-Za-z\d()](?:[!@#%^*]|(?<!&)&(?!&))+[\w$()]/].every((kind) => kind.test(value)) &&
    wordShare(value) < 0.5
  );
}

export function isPassword(value: string, spelling: Spelling): boolean {
  const sample = value.slice(0, 200);
  if (value.length < 4 || isPlaceholder(sample) || isPath(sample) || TYPE.test(sample)) return false;
  if (spelling !== 'prose' && isScrambled(value)) return true;
  if (!/[A-Za-z\d]/.test(sample) || /^[,:\]}]/.test(sample) || NOT_A_PASSWORD.test(sample)) return false;
  const isWords = /^[\p{L}_ ./:'-]+$/u.test(sample);
  if (isWords && NAMES_A_SECRET.test(sample) && !(spelling === 'setting' && /^[a-z][a-z-]{8}[a-z-]*$/.test(sample)))
    return false;
  if (spelling === 'literal') return true;
  if (spelling === 'setting') return !/^[\w.]*[([]/.test(sample) || (/\d/.test(sample) && isToken(sample, 10));
  if (EXPRESSION.test(sample) && !isToken(sample, 16)) return false;
  if (/^(?:null|void|this)\b|,\w+\.\w+[(=]/.test(sample)) return false; // minified code
  if (spelling === 'prose' && /^[A-Z]{2,8}[_-]/.test(sample)) return isToken(sample, 20);
  if (isWords) return /^[A-Za-z]{10,200}$/.test(sample) && wordShare(sample) < 0.5;
  if (NAMES_A_SECRET.test(sample) && /^[A-Za-z_$]\w*$/.test(sample) && !/\d\d$/.test(sample))
    return isToken(sample, 16);
  return value.length >= 6 && /[A-Za-z]/.test(sample) && (spelling === 'bare' ? /\d|\w[!@#%^&*]/ : /\d/).test(sample);
}
