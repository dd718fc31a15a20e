import { expect, test } from 'vitest';
import { SchemaRepairer } from './input-schema.ts';

const repairer = new SchemaRepairer();
const [STRING, NUMBER] = [{ type: 'string' }, { type: 'number' }];

test.each([
  ['nothing', undefined, {}],
  [
    'no type',
    { $schema: 'http://json-schema.org/draft-07/schema#', properties: { a: STRING }, required: ['a'] },
    { properties: { a: STRING }, required: ['a'] },
  ],
  [
    'alternatives at the root',
    {
      oneOf: [
        { properties: { a: STRING, b: STRING }, required: ['a', 'b'] },
        { properties: { a: NUMBER }, required: ['a'] },
      ],
    },
    { properties: { a: { anyOf: [STRING, NUMBER] }, b: STRING }, required: ['a'] },
  ],
  [
    'a reference at the root',
    { allOf: [{ $ref: '#/$defs/a' }], not: {}, $defs: { a: { properties: { a: STRING }, required: ['a'] } } },
    { properties: { a: STRING }, required: ['a'], $defs: { a: { properties: { a: STRING }, required: ['a'] } } },
  ],
  [
    'forms of older drafts',
    {
      properties: {
        pair: { type: 'array', items: [STRING] },
        list: { type: 'array', required: true },
        required: STRING,
      },
      required: null,
    },
    {
      properties: {
        pair: { type: 'array', prefixItems: [STRING], items: {} },
        list: { type: 'array', items: {} },
        required: STRING,
      },
    },
  ],
])('a schema with %s is mended', (_, given, expected) => {
  expect(repairer.repair(given)).toEqual({ type: 'object', properties: {}, ...expected });
});

test('parameters are found behind any chain of references, and a cycle ends it', () => {
  const link = (at: number) => ({
    allOf: [{ $ref: `#/$defs/${at + 1}` }, { $ref: `#/$defs/${at + 1}` }, { $ref: '#' }],
  });
  const $defs = { ...[0, 1, 2, 3, 4, 5].map(link), 6: { properties: { a: STRING }, required: ['a'] } };
  expect(repairer.repair({ $ref: '#/$defs/0', $defs })).toMatchObject({ properties: { a: STRING }, required: ['a'] });
});

test.each([
  [{ type: 'array' }, 'not an object'],
  [{ properties: { 'a[b]': STRING } }, 'parameter name "a[b]"'],
  [{ properties: { a: { type: 'int' } } }, 'not valid'],
  [{ properties: { a: { $ref: '#/$defs/absent' } } }, 'refers to #/$defs/absent'],
])('%j cannot be mended', (given, words) => {
  expect(() => repairer.repair(given)).toThrow(words);
});
