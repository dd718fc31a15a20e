/**
 * One global pattern of several. V8 keeps a stack entry for each turn of `[a]{20,}`, and throws after a few million,
 * but keeps none for `[a]*`. So such a loop is rewritten.
 */
export function anyOf(patterns: readonly RegExp[], before = '', flags = ''): RegExp {
  const sources = patterns.map(({ source }) => source.replace(/(\[[^\]]+\])\{(\d+),\}/g, '$1{$2}$1*'));
  return new RegExp(`${before}(?:${sources.join('|')})`, `g${flags}`);
}

/** The first match of a global pattern from `index` on, or that of a sticky one at `index`. */
export function matchFrom(pattern: RegExp, text: string, index: number): RegExpExecArray | null {
  pattern.lastIndex = index;
  return pattern.exec(text);
}

/** As `matchAll`, which copies its pattern at each call: for a long pattern that costs more than a short text's scan. */
export function* matchesOf(pattern: RegExp, text: string): Generator<RegExpExecArray> {
  let match = matchFrom(pattern, text, 0);
  while (match) {
    yield match;
    match = matchFrom(pattern, text, match.index + match[0].length);
  }
}
