/** A part of a text, without the character at `end`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export function spanAt(start: number, part: string): Span {
  return { start, end: start + part.length };
}

/** The span of `part`, with which the match ends. */
export function tailOf(match: RegExpExecArray, part: string): Span {
  return spanAt(match.index + match[0].length - part.length, part);
}

/** In order, with those that overlap or touch made one. */
export function merged(spans: readonly Span[]): Span[] {
  const result: Span[] = [];
  for (const span of spans.toSorted((one, other) => one.start - other.start)) {
    const last = result.at(-1);
    if (!last || span.start > last.end) result.push(span);
    else if (span.end > last.end) result[result.length - 1] = { start: last.start, end: span.end };
  }
  return result;
}
