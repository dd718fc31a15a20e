import fc from 'fast-check';
import { expect, test } from 'vitest';
import { endpointName } from './tool-name.ts';

const word = (units, maxLength) => fc.string({ unit: fc.constantFrom(...units), minLength: 1, maxLength, size: 'max' });

test('a name at the endpoint is the server and the tool, where that is legal, short and no other server could have it', () => {
  const ids = ['docs', 'git', 'git_hub'];
  expect(endpointName('docs', 'search-all', ids)).toBe('docs_search-all');
  expect(endpointName('git_hub', 'log', ids)).toBe('git_hub_log');
  expect(endpointName('git', 'hub_log', ids)).toMatch(/^git_hub_log_[\da-f]{8}$/);
  expect(endpointName('docs', 'files.read', ids)).toMatch(/^docs_files_read_[\da-f]{8}$/);
});

test('a tool cannot take the name that another was given with its hash', () => {
  const given = endpointName('docs', 'files.read', ['docs']);
  expect(endpointName('docs', given.slice('docs_'.length), ['docs'])).not.toBe(given);
});

test("names are legal, fit in 64 characters with a client's prefix, start with their server and never collide", () => {
  const servers = fc.uniqueArray(fc.oneof(word('a_', 3), word('a_-', 32)), { minLength: 2, maxLength: 6 });
  const tools = fc.uniqueArray(fc.oneof(word('a_', 3), word([...'a_./ é😀'], 130)), { minLength: 1, maxLength: 12 });
  fc.assert(
    fc.property(servers, tools, (ids, names) => {
      const all = ids.flatMap((id) => names.map((name) => [id, endpointName(id, name, ids)]));
      for (const [id, name] of all) {
        expect(`mcp__aibridge__${name}`).toMatch(/^[\w-]{1,64}$/);
        expect(name.startsWith(`${id}_`)).toBe(true);
      }
      expect(new Set(all.map(([, name]) => name)).size).toBe(all.length);
    }),
    { seed: 7, numRuns: 200 },
  );
});
