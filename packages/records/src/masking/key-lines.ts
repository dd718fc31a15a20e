import { matchesOf } from './patterns.ts';
import { runsOf } from './runs.ts';
import { type Span, spanAt } from './span.ts';
import { wordShare } from './words.ts';

const base64Words = runsOf(/[A-Za-z\d+/]/, 16);
/** Of PEM, OpenSSH and the `base64` command. */
const LINE_LENGTHS = [64, 70, 76];
/** Room for a line's prefix, such as grep's file name, and for the headers of an encrypted key. */
export const LONGEST_GAP = 400;
const HEADER_LINE = /(?:Proc-Type|DEK-Info|Version|Comment): .*\r?\n/g;
/** What may follow the base64 on a line of a key: the end of a string, of a table's cell or of a cut text. */
const LINE_END = /^[ \t"'`,;+\\.)|$…]*(?:\^M\$?|<br ?\/?>)?\r?$/;

function isKeyLine(run: string): boolean {
  // Most runs in code are names of letters alone, and this is the cheap way to pass over them.
  if (/^[A-Za-z][a-z]{1,15}(?:[A-Z][a-z]{2,15}){1,5}$/.test(run)) return false;
  if (!/[A-Z]/.test(run) || /^\+?(?=[A-F]*\d)[\dA-F]+$/.test(run)) return false;
  if (!LINE_LENGTHS.includes(run.length)) return wordShare(run) < 0.65;
  return !run.includes('/') || wordShare(run) < 0.8;
}

/** The runs of base64 in a text that are neither paths nor digests. */
export function base64Runs(text: string): Span[] {
  const runs: Span[] = [];
  for (const { start: index, end } of base64Words(text)) {
    const run = text.slice(index, end + (text.startsWith('==', end) ? 2 : Number(text[end] === '=')));
    if (isKeyLine(run) && !/sha\d+[:-]$/.test(text.slice(Math.max(index - 7, 0), index))) runs.push(spanAt(index, run));
  }
  return runs;
}

/** Whether only a line break and a line's prefix, or the spaces of a flattened key, are between two parts of a key. */
export function areAdjacent(text: string, end: number, start: number): boolean {
  if (start < end || start - end > LONGEST_GAP) return false;
  const gap = text.slice(end, start);
  if (/-{4} ?(?:BEGIN|END) /.test(gap)) return false;
  const [rest = '', ...lines] = gap.replace(HEADER_LINE, '').split('\n');
  // An empty line has the prefix too. It is the one before a key's first line, or the break of a string in code.
  return LINE_END.test(rest) && lines.length <= 3 && lines.slice(0, -1).every((line) => !/[a-z] [a-z]/.test(line));
}

const LAST_LINE = /(?<![A-Za-z\d+/])(?:[A-Za-z\d+/]{1,76}={0,2}|=[A-Za-z\d+/]{4})(?=[ \t"'`,;+\\]{0,8}(?:\r?\n|$))/g;

/** The short lines of a key between its last full one and its footer. */
export function* shortLines(text: string, end: number, start: number): Generator<Span> {
  for (const { 0: line, index } of matchesOf(LAST_LINE, text.slice(end, start)))
    if (line.length > 2 && !/^\d+$/.test(line)) yield spanAt(end + index, line);
}

const CUT_LINE = /^[ \t"'`,;+\\]{0,8}\r?\n(?:.*?[^A-Za-z\d+/\n])?([A-Za-z\d+/]{2,15}={0,2})(?=[\r\n"'`…]|\.{3}|$)/d;

/** The line after `end`, if it is the last of a key with no footer and too short to be found by itself. */
export function* cutLine(text: string, end: number): Generator<Span> {
  const match = CUT_LINE.exec(text.slice(end, end + LONGEST_GAP));
  const [line = '', start = 0] = [match?.[1], match?.indices?.[1]?.[0]];
  const isBase64 = line.length % 4 === 0 && line.endsWith('=');
  if (isBase64 || (/[a-z].*[A-Z]|[A-Z].*[a-z]/.test(line) && wordShare(line) < 0.5)) yield spanAt(end + start, line);
}
