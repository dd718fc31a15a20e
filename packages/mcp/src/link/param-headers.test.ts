import { expect, test } from 'vitest';
import { headerFault, paramHeaders } from './param-headers.ts';

const marked = (name, type = 'string') => ({ type, 'x-mcp-header': name });
const headersFor = (properties, input) => paramHeaders({ inputSchema: { properties } }, input);
const encoded = (text) => `=?base64?${Buffer.from(text).toString('base64')}?=`;

test('marked arguments are repeated at any depth, and absent ones are not', () => {
  const properties = {
    a: marked('A'),
    absent: marked('Absent'),
    none: marked('None'),
    deep: { properties: { count: marked('Count', 'integer'), flag: marked('Flag', 'boolean') } },
  };
  expect(headersFor(properties, { a: 'us west', none: null, deep: { count: 0, flag: false } })).toEqual({
    'Mcp-Param-A': 'us west',
    'Mcp-Param-Count': '0',
    'Mcp-Param-Flag': 'false',
  });
});

test.each(['', ' lead', 'trail ', 'a\r\nHost: b', 'line\n', 'Zoë', '=?base64?QQ==?='])('%j is encoded', (a) => {
  expect(headersFor({ a: marked('A') }, { a })).toEqual({ 'Mcp-Param-A': encoded(a) });
});

test.each([
  [{ properties: { a: marked('') } }, "not a header's name"],
  [{ properties: { a: marked('A: b') } }, "not a header's name"],
  [{ properties: { a: marked(1) } }, "not a header's name"],
  [{ properties: { a: marked('A', 'number') } }, 'not on a string'],
  [{ properties: { a: marked('A'), b: marked('a') } }, 'used twice'],
  [{ properties: { a: { items: marked('A') } } }, 'not on a plain property'],
  [{ anyOf: [{ properties: { a: marked('A') } }] }, 'not on a plain property'],
  [{ $defs: { a: marked('A') } }, 'not on a plain property'],
  [marked('A'), 'not on a plain property'],
])('%j is at fault', (schema, words) => {
  expect(headerFault(schema)).toContain(words);
});

test("the keyword means nothing as a property's name or in an example", () => {
  expect(headerFault({ properties: { 'x-mcp-header': { default: marked('') } } })).toBeUndefined();
});
