import { matchesOf } from './patterns.ts';
import type { Span } from './span.ts';

/** A text with its escapes decoded, so that no finder has to know of them. */
export interface View {
  readonly text: string;
  /** Where a span stands in the original. It never starts or ends inside an escape. */
  original(span: Span): Span;
}

/** `decode` gives one character or none for each match. */
export function viewOf(original: string, pattern: RegExp, decode: (found: string) => string): View {
  const text = original.replace(pattern, decode);
  let offsets: Uint32Array | undefined;

  /** For each character of the view, its start and its end in the original. Most texts hold no secret and need none. */
  function measure(): Uint32Array {
    const result = new Uint32Array(text.length * 2);
    let [filled, read] = [0, 0];
    const take = (length: number): void => {
      result[filled++] = read;
      read += length;
      result[filled++] = read;
    };
    for (const { 0: found, index } of matchesOf(pattern, original)) {
      while (read < index) take(1);
      if (decode(found)) take(found.length);
      else read += found.length;
    }
    while (read < original.length) take(1);
    return result;
  }

  return {
    text,
    original(span: Span): Span {
      if (text.length === original.length) return span;
      offsets ??= measure();
      return { start: offsets[span.start * 2] ?? 0, end: offsets[span.end * 2 - 1] ?? 0 };
    },
  };
}
