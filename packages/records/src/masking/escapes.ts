import { type View, viewOf } from './view.ts';

const COLOUR = String.raw`(?:\[[\d;:?]{0,40}[A-Za-z]|\(B)`;
const SPELLED_ESCAPE = '(?:u001[bB]|x1[bB]|033|e)';
/** A run of backslashes is taken whole, which reads JSON inside JSON to any depth. */
const ESCAPE = new RegExp(
  String.raw`\\+(?:${SPELLED_ESCAPE}${COLOUR}|u[\da-fA-F]{4}|[nrtbf"'/])?|(?:\x1b|\^\[)${COLOUR}|&(?:quot|amp);`,
  'g',
);
const HAS_COLOUR = new RegExp(String.raw`(?:\x1b|\^\[|\\${SPELLED_ESCAPE})${COLOUR}`);
const LETTERS: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', b: '\b', f: '\f' };

function decode(found: string, colour: string): string {
  if (found[0] === '&') return found === '&amp;' ? '&' : '"';
  const body = found.slice(found.lastIndexOf('\\') + 1);
  if (body.length <= 1) return LETTERS[body] ?? (body || '\\');
  return body.length === 5 && body[0] === 'u' ? String.fromCharCode(Number.parseInt(body.slice(1), 16)) : colour;
}

/** Without backslash escapes or HTML's for `"` and `&`, and with `colour` for each of a terminal's colour codes. */
export function unescaped(text: string, colour: '' | ' ' = ''): View {
  return viewOf(text, ESCAPE, (found) => decode(found, colour));
}

export function hasColour(text: string): boolean {
  return HAS_COLOUR.test(text);
}

export function percentDecoded(text: string): View {
  return viewOf(text, /%[\da-fA-F]{2}/g, (found) => String.fromCharCode(Number.parseInt(found.slice(1), 16)));
}
