import fc from 'fast-check';
import { expect, test } from 'vitest';
import { makeEvent } from '../sse/event.ts';
import { SseSplitter } from '../sse/splitter.ts';
import { MessagesJoiner } from './joiner.ts';
import { MessagesObserver } from './observer.ts';

const frame = (name, data) => `event: ${name}\ndata: ${data}\n\n`;
const delta = (index, text, padding = '') =>
  frame(
    'content_block_delta',
    `{"type":"content_block_delta","index":${index},"delta":{"type":"text_delta","text":"${text}"}${padding}}`,
  );

test('a chunk that is skimmed leaves the report and the turn as parsing its events would', () => {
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
        .tuple(fc.constantFrom(0, 0, 0, 0, 0, 0, 1, 2, 3, '00'), text, fc.constantFrom('', '  '))
        .map((all) => delta(...all)),
    },
    fc.constantFrom(frame('message_stop', '{"type":"message_stop"}'), frame('error', '{"type":"error"}'), 'data: {'),
  );
  const blocks = [
    { type: 'text', text: '' },
    { type: 'thinking' },
    { type: 'tool_use', name: 'hidden' },
    { type: 'text' },
  ];
  function reader() {
    const [observer, joiner] = [new MessagesObserver(), new MessagesJoiner((name) => name === 'hidden')];
    const read = (one) => joiner.show(observer.observeEvent(one)).map(({ raw }) => raw);
    for (const [index, content_block] of blocks.entries())
      read(makeEvent({ type: 'content_block_start', index, content_block }));
    return { observer, joiner, read, state: () => [observer.phase, observer.report(), joiner.endStream([])] };
  }
  let skimmed = 0;
  const property = fc.property(fc.array(event, { maxLength: 4 }), (events) => {
    const chunk = Buffer.from(events.join(''));
    const [quick, thorough, splitter] = [reader(), reader(), new SseSplitter()];
    if (quick.observer.skim(chunk, quick.joiner)) {
      skimmed++;
      expect(Buffer.concat(splitter.push(chunk).flatMap(thorough.read)).toString()).toBe(events.join(''));
    }
    expect([quick.state(), splitter.isBetweenEvents]).toEqual([thorough.state(), true]);
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
  expect(skimmed).toBeGreaterThan(200);
});
