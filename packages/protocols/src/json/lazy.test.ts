import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseLazily } from './lazy.ts';
import { rawValue } from './patch.ts';

const RUNS = { seed: 1, numRuns: 1500 };
const NO_LIMITS = { depth: 1000, values: 1e6 };

const piece = fc.constantFrom(
  ...['a', ' ', ':', ',', '{', ']', '#', '[', '\u007f', 'é', '🌍', '0', '2'],
  ...['\\"', '\\\\', '\\n', '\\/', '\\u0000', '\\u0061', '\\ud83c', 'x'.repeat(509), '\\\\'.repeat(256)],
);
const string = fc.array(piece, { maxLength: 5 }).map((pieces) => `"${pieces.join('')}"`);
const key = fc.oneof(fc.constantFrom('"a"', '"\\u0061"', '"__proto__"', '"0"'), string);
const space = fc.constantFrom('', ' ', '\r\n\t');

/** Long and short strings as values and as keys, with escaped and repeated keys, and strings that look like marks. */
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    string,
    fc.constantFrom('null', '-1.5e3'),
    fc.array(tie('value'), { maxLength: 3 }).map((items) => `[${items}]`),
    fc
      .tuple(fc.array(fc.tuple(key, tie('value')), { maxLength: 4 }), space)
      .map(([members, gap]) => `{${members.map((member) => member.join(`${gap}:${gap}`))}${gap}}`),
  ),
}));

function outcome(parse) {
  try {
    return JSON.stringify(parse());
  } catch (error) {
    return String(error);
  }
}

function agrees(bytes) {
  expect(outcome(() => parseLazily(bytes, NO_LIMITS))).toBe(outcome(() => JSON.parse(bytes.toString())));
}

test('reads what JSON.parse reads', () => {
  fc.assert(
    fc.property(value, (text) => agrees(Buffer.from(text))),
    RUNS,
  );
});

test('refuses what JSON.parse refuses, when a byte is changed or the end is missing', () => {
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 0x0a, 0x1f, 0x22, 0x3a, 0x5c, 0x75, 0xc3));
  const property = fc.property(value, fc.nat(), byte, (text, place, changed) => {
    const bytes = Buffer.from(text);
    agrees(bytes.subarray(0, place % bytes.length));
    bytes[place % bytes.length] = changed;
    agrees(bytes);
  });
  fc.assert(property, RUNS);
});

test('judges every byte at every place of a word, alone and after a backslash', () => {
  for (let byte = 0; byte < 256; byte++)
    for (const before of ['', 'a', 'é', 'aé', '\\', 'a\\', '\\u00e', '#]!'])
      agrees(Buffer.concat([Buffer.from(`["${before}`), Buffer.of(byte), Buffer.from(`${'0'.repeat(600)}"]`)]));
});

test('leaves later edits to find each member where JSON.parse does', () => {
  const property = fc.property(value, value, value, (first, second, third) => {
    const bytes = Buffer.from(`{"a":${first},"b":${second},"\\u0061":${third}}`);
    parseLazily(bytes, NO_LIMITS);
    expect([rawValue(bytes, ['a']), rawValue(bytes, ['b'])]).toEqual([third, second]);
  });
  fc.assert(property, { ...RUNS, numRuns: 300 });
});

test('keeps to its limits, for which brackets inside strings do not count', () => {
  const bytes = Buffer.from(JSON.stringify({ a: [{ b: '[[[["\\' }, '{{{,,,'] }));
  expect(parseLazily(bytes, { depth: 3, values: 4 })).toHaveProperty('a');
  expect(() => parseLazily(bytes, { depth: 2, values: 4 })).toThrow('depth');
  expect(() => parseLazily(bytes, { depth: 3, values: 3 })).toThrow('values');
});
