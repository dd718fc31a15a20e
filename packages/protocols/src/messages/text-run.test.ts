import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readEvent } from '../sse/event.ts';
import { SseSplitter } from '../sse/splitter.ts';
import { MessagesObserver } from './observer.ts';

const frame = (name, data) => `event: ${name}\ndata: ${data}\n\n`;
const delta = (index, text, padding = '') =>
  frame(
    'content_block_delta',
    `{"type":"content_block_delta","index":${index},"delta":{"type":"text_delta","text":"${text}"}${padding}}`,
  );

test('a chunk that is skimmed leaves the report as parsing its events would', () => {
  const pieces = ['a', ' ', 'é', '🌍', '\\n', '\\"', '\\\\'];
  const traps = ['"', '\\', '\\u0041', '\n', '\r', '\t', '","text":"b', '"},"type":"error","x":{"y":"'];
  const text = fc.string({
    unit: fc.oneof({ weight: 20, arbitrary: fc.constantFrom(...pieces) }, fc.constantFrom(...traps)),
    maxLength: 4,
  });
  const event = fc.oneof(
    {
      weight: 10,
      arbitrary: fc
        .tuple(fc.constantFrom(0, 0, 0, 1, '00'), text, fc.constantFrom('', '  '))
        .map((all) => delta(...all)),
    },
    fc.constantFrom(frame('message_stop', '{"type":"message_stop"}'), frame('error', '{"type":"error"}'), 'data: {'),
  );
  const thinking = frame('content_block_start', '{"index":1,"content_block":{"type":"thinking","thinking":""}}');
  let skimmed = 0;
  const property = fc.property(fc.array(event, { maxLength: 4 }), (events) => {
    const chunk = Buffer.from(events.join(''));
    const [quick, thorough] = [new MessagesObserver(), new MessagesObserver()];
    for (const observer of [quick, thorough]) observer.observeEvent(readEvent(Buffer.from(thinking)));
    const splitter = new SseSplitter();
    if (quick.skim(chunk)) {
      skimmed++;
      for (const one of splitter.push(chunk)) thorough.observeEvent(one);
    }
    expect([quick.phase, quick.report(), splitter.isBetweenEvents]).toEqual([thorough.phase, thorough.report(), true]);
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
  expect(skimmed).toBeGreaterThan(300);
});
