import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseObject } from '../json/values.ts';
import { parseData } from './data.ts';

test('a text delta reads as JSON.parse reads it', () => {
  const text = fc.string({
    unit: fc.constantFrom('a', ' ', '"', '\\', 'n', '\t', '}', '[', ']', 'é', '🌍', '","text":"'),
    maxLength: 4,
  });
  const index = fc.constantFrom('0', '7', '42', '07', '100', '-1', '1.5');
  const end = fc.constantFrom('}}', '}   } ', '}', '}}x', '},"index":3}');
  const property = fc.property(index, text, end, (index, text, end) => {
    const data = `{"type":"content_block_delta","index":${index},"delta":{"type":"text_delta","text":"${text}"${end}`;
    expect(parseData(data)).toEqual(parseObject(data));
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});
