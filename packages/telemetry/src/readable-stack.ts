import { readFileSync } from 'node:fs';
import { SourceMap } from 'node:module';

const PLACE = /(file:\/\/\S+\.js):(\d+):(\d+)/g;

/** Bounded by the places in the code from which a call can be made. */
const placesInSource = new Map<string, string>();

/**
 * An error's stack with each place in the bundle turned into its place in the source. Node's own support for source
 * maps would read them all at every start; this reads one only for a place that it has not seen.
 */
export function readableStack(error: Error): string {
  const maps = new Map<string, SourceMap | undefined>();
  const inSource = (place: string, file: string, line: string, column: string): string => {
    const known = placesInSource.get(place);
    if (known) return known;
    if (!maps.has(file)) maps.set(file, mapOf(file));
    const entry = maps.get(file)?.findEntry(Number(line) - 1, Number(column) - 1);
    if (!entry || !('originalSource' in entry) || !entry.originalSource) return place;
    const found = `${entry.originalSource}:${entry.originalLine + 1}:${entry.originalColumn + 1}`;
    placesInSource.set(place, found);
    return found;
  };
  // The message may be a client's text, which must not choose a file to be read.
  const stack = error.stack ?? String(error);
  const framesAt = stack.indexOf(error.message) + error.message.length;
  return stack.slice(0, framesAt) + stack.slice(framesAt).replace(PLACE, inSource);
}

function mapOf(file: string): SourceMap | undefined {
  try {
    return new SourceMap(JSON.parse(readFileSync(new URL(`${file}.map`), 'utf8')));
  } catch {
    return undefined;
  }
}
