import fc from 'fast-check';
import { expect, test } from 'vitest';
import { matchesModel } from './model-pattern.ts';

test('a pattern matches as its regular expression would, with * as the only special character', () => {
  const of = (...letters) => fc.string({ unit: fc.constantFrom(...letters), maxLength: 6 });
  const property = fc.property(of('a', 'b', '.', '*'), of('a', 'b', '.'), (pattern, model) => {
    expect(matchesModel(pattern, model)).toBe(
      new RegExp(`^${pattern.replaceAll('.', '\\.').replaceAll('*', '.*')}$`).test(model),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});
