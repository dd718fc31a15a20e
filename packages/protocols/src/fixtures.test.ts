import { expect, test } from 'vitest';
import { FIXTURES, requestFor } from '../../../test/harness/fixtures.ts';
import { chatDialect, messagesDialect, responsesDialect, SseSplitter } from './index.ts';

const DIALECTS = { messages: messagesDialect, chat: chatDialect, responses: responsesDialect };

function observe(fixture, chunks) {
  const json = requestFor(fixture);
  const observer = DIALECTS[fixture.api].readRequest({ json, bytes: Buffer.from(JSON.stringify(json)) }).observeRound();
  const splitter = new SseSplitter();
  const events = [...chunks.flatMap((chunk) => splitter.push(chunk)), ...splitter.finish()];
  const shown = events.flatMap((event) => observer.observeEvent(event)?.data ?? []);
  return JSON.stringify({ shown, phase: observer.phase, report: observer.report() });
}

test.each(FIXTURES.filter(({ stream }) => stream))('$api: $name, however it is framed and cut', (fixture) => {
  const expected = observe(fixture, [Buffer.from(fixture.stream)]);
  const framings = [
    ...['\n', '\r\n', '\r'].map((ending) => fixture.stream.replaceAll('\n', ending)),
    `\uFEFF${fixture.stream.replaceAll('data: ', 'data:').trimEnd()}`,
  ];
  for (const bytes of framings.map((text) => Buffer.from(text))) {
    expect(
      observe(
        fixture,
        [...bytes].map((byte) => Buffer.of(byte)),
      ),
    ).toBe(expected);
    const cuts = [...bytes.keys()].filter(
      (at) => observe(fixture, [bytes.subarray(0, at), bytes.subarray(at)]) !== expected,
    );
    expect(cuts).toEqual([]);
  }
});
