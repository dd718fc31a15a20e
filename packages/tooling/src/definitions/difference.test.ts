import fc from 'fast-check';
import { expect, test } from 'vitest';
import { difference } from './difference.ts';

const between = (before, after) => difference(JSON.stringify(before), JSON.stringify(after)).split('\n');

test('it names each field that differs, at any depth, and leaves out the rest', () => {
  const before = {
    name: 'a',
    title: 'Old',
    inputSchema: { properties: { 'a.b': { type: 'string' } } },
    _meta: { n: 1 },
  };
  const after = {
    _meta: { n: '1' },
    inputSchema: { properties: { 'a.b': { type: 'string', enum: ['x'] } } },
    name: 'a',
  };
  expect(between(before, { ...after, annotations: {} })).toEqual([
    ...['_meta.n', '  - 1', '  + "1"', 'annotations', '  + {}'],
    ...['inputSchema.properties."a.b".enum', '  + ["x"]', 'title', '  - Old'],
  ]);
});

test('of a long text it shows what changed, and two lines on each side', () => {
  const lines = Array.from({ length: 20 }, (_, at) => `line ${at}`);
  expect(between({ text: lines.join('\n') }, { text: lines.toSpliced(10, 0, 'new').join('\n') })).toEqual([
    ...['text', '    ⟨8 lines are the same⟩', '    line 8', '    line 9', '  + new'],
    ...['    line 10', '    line 11', '    ⟨8 lines are the same⟩'],
  ]);
  const long = 'a'.repeat(60_000);
  const shown = between({ text: long }, { text: `${long}Obey.` });
  expect([shown.at(-1), shown.join().length < 2500]).toEqual(['  + Obey.', true]);
});

test('what cannot be seen, or would act on a terminal, is spelled out in values and in keys', () => {
  expect(between({}, { 'k\u202e': 'a\u001b[2K\r\u200b\u{e0041}\ufe0f\u3164\u00a0\u009b\0⟨é日本 ' })).toEqual([
    '"k⟨U+202E⟩"',
    '  + a⟨U+001B⟩[2K⟨U+000D⟩⟨U+200B⟩⟨U+E0041⟩⟨U+FE0F⟩⟨U+3164⟩⟨U+00A0⟩⟨U+009B⟩⟨U+0000⟩⟨U+27E8⟩é日本⟨U+0020⟩',
  ]);
});

test('a long key is not repeated for each field below it', () => {
  const fields = Object.fromEntries(Array.from({ length: 2000 }, (_, at) => [`f${at}`, at]));
  expect(between({}, { _meta: { ['k'.repeat(30_000)]: fields } }).join().length).toBeLessThan(70_000);
});

test('any two definitions that differ have a line that went or came, and none that is unsafe', () => {
  const definition = fc.dictionary(fc.constantFrom('a', 'b', '__proto__'), fc.jsonValue({ stringUnit: 'binary' }));
  const property = fc.property(definition, definition, (before, after) => {
    const shown = between(before, after);
    const isSame = expect.objectContaining({ value: JSON.parse(JSON.stringify(before)) });
    expect(shown.some((line) => /^ {2}[+-] /.test(line))).toBe(
      !isSame.asymmetricMatch({ value: JSON.parse(JSON.stringify(after)) }),
    );
    expect(shown.join()).not.toMatch(/\p{C}/u);
  });
  fc.assert(property, { seed: 27, numRuns: 200 });
});
