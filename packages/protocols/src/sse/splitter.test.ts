import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readEvent, withData } from './event.ts';
import { SseSplitter } from './splitter.ts';

test('events keep every byte and their data, wherever the chunks are cut', () => {
  const lines = fc.array(fc.string({ unit: fc.constantFrom('a', ':', 'é', '🌍', '\u2028'), maxLength: 4 }), {
    minLength: 1,
    maxLength: 3,
  });
  const property = fc.property(
    fc.array(lines),
    fc.constantFrom('\n', '\r\n', '\r'),
    fc.array(fc.nat(12)),
    (events, end, sizes) => {
      const bytes = Buffer.from(
        events.map((data) => `: note${end}${data.map((line) => `data: ${line}${end}`).join('')}${end}`).join(''),
      );
      const splitter = new SseSplitter();
      let at = 0;
      const found = [...sizes, bytes.length].flatMap((size) => {
        at += size;
        return splitter.push(bytes.subarray(at - size, at));
      });
      expect(Buffer.concat(found.map((event) => event.raw)).equals(bytes)).toBe(true);
      expect(found.flatMap((event) => event.data ?? [])).toEqual(events.map((data) => data.join('\n')));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test.each([
  ['data: {"a":1}', ['data: {"a":1}\n\n']],
  ['data: [DONE]\r\n', ['data: [DONE]\r\n\n']],
  ['data: {"a":', []],
  ['event: message_stop\n', []],
])('the tail %j becomes %j', (tail, expected) => {
  const splitter = new SseSplitter();
  expect(splitter.push(Buffer.from(tail))).toEqual([]);
  expect(splitter.finish().map((event) => event.raw.toString())).toEqual(expected);
});

test('new data leaves the other fields of an event', () => {
  const event = readEvent(Buffer.from('id: 7\r\nevent: chunk\r\ndata: old\r\ndata: older\r\n\r\n'));
  expect(withData(event, '{\n}').raw.toString()).toBe('id: 7\nevent: chunk\ndata: {\ndata: }\n\n');
});
