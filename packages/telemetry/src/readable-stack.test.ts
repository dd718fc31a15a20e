import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { scratch } from '../../../test/harness/processes.ts';
import { readableStack } from './readable-stack.ts';

function bundleWith(map) {
  const file = path.join(scratch(), 'my bundle (1).js');
  if (map) fs.writeFileSync(`${file}.map`, map);
  return `${pathToFileURL(file)}:1:1`;
}
const errorAt = (place, message = 'No.') =>
  Object.assign(new Error(message), { stack: `Error: ${message}\n    at work (${place})` });
const MAP = JSON.stringify({ version: 3, sources: ['src/work.ts'], names: [], mappings: 'AAIE' });

test('a place in a bundle becomes its place in the source, and the same text in a message stays text', () => {
  const place = bundleWith(MAP);
  expect(readableStack(errorAt(place, place))).toBe(`Error: ${place}\n    at work (src/work.ts:5:3)`);
});

test.each([undefined, '{'])('a place whose map is %s stays as it is', (map) => {
  const error = errorAt(bundleWith(map));
  expect(readableStack(error)).toBe(error.stack);
});
