/** Finds positions in JSON bytes without decoding them. Every structural character is ASCII, so UTF-8 is safe. */

const QUOTE = 0x22;
const COMMA = 0x2c;
const BACKSLASH = 0x5c;
const OPEN_OBJECT = 0x7b;
const OPEN_ARRAY = 0x5b;

const opens = (byte: number | undefined): boolean => byte === OPEN_OBJECT || byte === OPEN_ARRAY;
const closes = (byte: number | undefined): boolean => byte === 0x7d || byte === 0x5d;
const isSpace = (byte: number | undefined): boolean => byte === 0x20 || byte === 0x0a || byte === 0x0d || byte === 0x09;

export interface Span {
  start: number;
  end: number;
}

export type JsonPath = readonly (string | number)[];

/** Where large values end, by their start, for documents that have been scanned once already. */
const knownEnds = new WeakMap<Buffer, ReadonlyMap<number, number>>();

export function rememberEnds(bytes: Buffer, ends: ReadonlyMap<number, number>): void {
  knownEnds.set(bytes, ends);
}

export function skipSpace(bytes: Buffer, from: number): number {
  let at = from;
  while (isSpace(bytes[at])) at++;
  return at;
}

function endOfString(bytes: Buffer, start: number): number {
  for (let quote = bytes.indexOf(QUOTE, start + 1); quote !== -1; quote = bytes.indexOf(QUOTE, quote + 1)) {
    let before = quote - 1;
    while (bytes[before] === BACKSLASH) before--;
    if ((quote - before) % 2 === 1) return quote + 1;
  }
  return bytes.length;
}

function endOfValue(bytes: Buffer, start: number): number {
  if (bytes[start] === QUOTE) return endOfString(bytes, start);
  let at = start;
  if (!opens(bytes[at])) {
    while (at < bytes.length && bytes[at] !== COMMA && !closes(bytes[at]) && !isSpace(bytes[at])) at++;
    return at;
  }
  const known = knownEnds.get(bytes)?.get(start);
  if (known) return known;
  let depth = 0;
  do {
    const byte = bytes[at];
    if (opens(byte)) depth++;
    else if (closes(byte)) depth--;
    at = byte === QUOTE ? endOfString(bytes, at) : at + 1;
  } while (depth > 0 && at < bytes.length);
  return at;
}

/** The members of the object, or the elements of the array, that opens at `start`. The JSON must be valid. */
export function* children(bytes: Buffer, start: number): Generator<Span & { key: string | number; keyStart: number }> {
  if (!opens(bytes[start])) return;
  let at = skipSpace(bytes, start + 1);
  for (let index = 0; at < bytes.length && !closes(bytes[at]); index++) {
    const keyStart = at;
    let key: string | number = index;
    if (bytes[start] === OPEN_OBJECT) {
      const keyEnd = endOfString(bytes, at);
      key = JSON.parse(bytes.toString('utf8', at, keyEnd)) as string;
      at = skipSpace(bytes, skipSpace(bytes, keyEnd) + 1);
    }
    const end = endOfValue(bytes, at);
    yield { key, keyStart, start: at, end };
    at = skipSpace(bytes, end);
    if (bytes[at] === COMMA) at = skipSpace(bytes, at + 1);
  }
}

/** Where the value at `path` lies. Of two equal keys the last counts, as in `JSON.parse`. The JSON must be valid. */
export function locate(bytes: Buffer, path: JsonPath): Span | undefined {
  let span: Span | undefined = { start: skipSpace(bytes, 0), end: bytes.length };
  while (isSpace(bytes[span.end - 1])) span.end--;
  for (const step of path) {
    const parent: number = span.start;
    span = undefined;
    for (const child of children(bytes, parent)) if (child.key === step) span = child;
    if (!span) return undefined;
  }
  return span;
}
