import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseExact, stringifyExact } from './exact.ts';
import { prependElements, rawValue, setMember } from './patch.ts';

const RUNS = { seed: 1, numRuns: 500 };
const awkward = fc.string({
  unit: fc.constantFrom('"', '\\', '{', '}', '[', ']', ',', ':', ' ', 'a', 'é', '🌍'),
  maxLength: 6,
});
const space = fc.constantFrom('', ' ', '\r\n\t');
const key = fc.oneof(
  fc.constantFrom('"a"', '"\\u0061"', '"b"'),
  awkward.map((text) => JSON.stringify(text)),
);

/** JSON text with odd spacing, escaped keys and repeated keys. */
const { object } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom('null', 'true', '-1.5e3', '12345678901234567890'),
    awkward.map((text) => JSON.stringify(text)),
    fc
      .tuple(fc.array(tie('value'), { maxLength: 3 }), space)
      .map(([items, gap]) => `[${gap}${items.join(`${gap},${gap}`)}${gap}]`),
    tie('object'),
  ),
  object: fc
    .tuple(fc.array(fc.tuple(key, tie('value')), { maxLength: 4 }), space)
    .map(
      ([members, gap]) =>
        `${gap}{${gap}${members.map((member) => member.join(`${gap}:${gap}`)).join(`${gap},${gap}`)}${gap}}${gap}`,
    ),
}));

function* paths(value, path = []) {
  yield [path, value];
  if (typeof value !== 'object' || value === null) return;
  for (const [name, child] of Array.isArray(value) ? value.entries() : Object.entries(value))
    yield* paths(child, [...path, name]);
}

test('every value is found where JSON.parse finds it', () => {
  const property = fc.property(object, (text) => {
    for (const [path, value] of paths(JSON.parse(text)))
      expect(JSON.parse(rawValue(Buffer.from(text), path))).toEqual(value);
    expect(rawValue(Buffer.from(text), ['absent'])).toBeUndefined();
  });
  fc.assert(property, RUNS);
});

test('setting a member changes that member and nothing else', () => {
  const property = fc.property(object, (text) => {
    const patched = setMember(Buffer.from(text), [], 'a', '[7]');
    expect(JSON.parse(patched.toString())).toEqual({ ...JSON.parse(text), a: [7] });
    expect(rawValue(patched, ['b'])).toBe(rawValue(Buffer.from(text), ['b']));
  });
  fc.assert(property, RUNS);
});

test('elements are put at the start of an array, and nothing else changes', () => {
  const property = fc.property(object, (text) => {
    const { a } = JSON.parse(text);
    const patched = prependElements(Buffer.from(text), 'a', [Buffer.from('7'), Buffer.from('"é"')]);
    expect(JSON.parse(patched.toString())).toEqual({
      ...JSON.parse(text),
      a: [7, 'é', ...(Array.isArray(a) ? a : [])],
    });
  });
  fc.assert(property, RUNS);
});

test('exact reading and writing agree with JSON, and keep big integers', () => {
  const property = fc.property(object, (text) => {
    const written = stringifyExact(parseExact(text));
    expect(JSON.parse(written)).toEqual(JSON.parse(text));
    expect(written).not.toContain(String(Number('12345678901234567890')));
  });
  fc.assert(property, RUNS);
});
