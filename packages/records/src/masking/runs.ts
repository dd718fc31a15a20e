import type { Span } from './span.ts';

/**
 * Makes a search for the runs of at least `shortest` ASCII characters that match `character`. It looks that far ahead
 * and reads backwards, so in ordinary text it skips most characters, which a regular expression cannot do.
 */
export function runsOf(character: RegExp, shortest: number): (text: string) => Generator<Span> {
  const table = Uint8Array.from({ length: 128 }, (_, code) => Number(character.test(String.fromCharCode(code))));
  const isIn = (code: number): boolean => code < 128 && table[code] === 1;

  function next(text: string, from: number): Span | undefined {
    for (let start = from; start + shortest <= text.length; ) {
      let at = start + shortest - 1;
      while (at >= start && isIn(text.charCodeAt(at))) at--;
      if (at >= start) {
        start = at + 1;
        continue;
      }
      let end = start + shortest;
      while (end < text.length && isIn(text.charCodeAt(end))) end++;
      return { start, end };
    }
    return undefined;
  }

  return function* (text: string): Generator<Span> {
    for (let run = next(text, 0); run; run = next(text, run.end)) yield run;
  };
}
