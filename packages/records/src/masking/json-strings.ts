import { matchesOf } from './patterns.ts';
import type { Span } from './span.ts';

function isJson(text: string): boolean {
  if (!/^\s*[{["]/.test(text)) return false;
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

function* stringsOf(json: string): Generator<Span> {
  let start: number | undefined;
  for (const { 0: found, index } of matchesOf(/\\.|"/g, json)) {
    if (found !== '"') continue;
    if (start !== undefined) yield { start, end: index };
    start = start === undefined ? index + 1 : undefined;
  }
}

/** If the text is JSON, only the parts of the spans that are inside its strings. The spans have to be in order. */
export function keepingJsonValid(text: string, spans: readonly Span[]): readonly Span[] {
  if (!isJson(text)) return spans;
  const parts: Span[] = [];
  let next = 0;
  for (const string of stringsOf(text)) {
    for (let span = spans[next]; span && span.start < string.end; span = spans[++next]) {
      const [start, end] = [Math.max(span.start, string.start), Math.min(span.end, string.end)];
      if (start < end) parts.push({ start, end });
      if (span.end > string.end) break;
    }
  }
  return parts;
}
