import { isDeepStrictEqual } from 'node:util';
import { diffArrays } from 'diff';
import { visible } from './visible.ts';

const CONTEXT_LINES = 2;
/** A longer line is compared in pieces, so that a change at its end is not behind all that stayed. */
const PIECES = /.{1,500}/gsu;
/** Beyond these two, a value is shown whole. They bound the work, and the size of the result. */
const MAX_EDITS = 200;
const MAX_PATH_LENGTH = 160;

type Fields = Record<string, unknown>;

const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** Each field in which two definitions, given as JSON, differ, and below it the lines that went and came. */
export function difference(before: string | null | undefined, after: string | null | undefined): string {
  return [...compare('', JSON.parse(before ?? '{}'), JSON.parse(after ?? '{}'))].join('\n');
}

function* compare(path: string, before: unknown, after: unknown): Generator<string> {
  if (isDeepStrictEqual(before, after)) return;
  const [was, is] = [before, after].map((value) => (value === undefined ? {} : value));
  const keys = isFields(was) && isFields(is) ? [...new Set([...Object.keys(was), ...Object.keys(is)])].sort() : [];
  const paths = keys.map((key) => (path ? `${path}.${spell(key)}` : spell(key)));
  const isWhole = keys.length === 0 || (path !== '' && paths.some(({ length }) => length > MAX_PATH_LENGTH));
  if (isWhole) {
    // Beside a value of another type a text is quoted, or "1" would look like 1.
    const isText = [before, after].every((value) => value === undefined || typeof value === 'string');
    yield path;
    yield* compareLines(linesOf(before, isText), linesOf(after, isText));
  } else for (const [at, key] of keys.entries()) yield* compare(paths[at] ?? '', own(was, key), own(is, key));
}

const own = (fields: unknown, key: string): unknown =>
  isFields(fields) && Object.hasOwn(fields, key) ? fields[key] : undefined;

const spell = (key: string): string => (/^[\w$][\w$/-]*$/.test(key) ? key : visible(JSON.stringify(key)));

function linesOf(value: unknown, isText: boolean): string[] {
  if (value === undefined) return [];
  return (isText ? String(value) : JSON.stringify(value)).split('\n').flatMap((line) => {
    const pieces = line.match(PIECES) ?? [''];
    return pieces.map((piece, at) => visible(piece) + (at < pieces.length - 1 ? '⟨…⟩' : ''));
  });
}

function* compareLines(before: string[], after: string[]): Generator<string> {
  const parts = diffArrays(before, after, { maxEditLength: MAX_EDITS }) ?? [
    { value: before, removed: true, added: false },
    { value: after, removed: false, added: true },
  ];
  for (const [at, { value, added, removed }] of parts.entries()) {
    if (added || removed) {
      for (const line of value) yield `  ${added ? '+' : '-'} ${line}`;
      continue;
    }
    const [head, tail] = [at > 0 ? CONTEXT_LINES : 0, at < parts.length - 1 ? CONTEXT_LINES : 0];
    const same = value.length - head - tail;
    const shown = same > 1 ? value.toSpliced(head, same, `⟨${same} lines are the same⟩`) : value;
    for (const line of shown) yield `    ${line}`;
  }
}
