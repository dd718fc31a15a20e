import { chatDialect, messagesDialect, responsesDialect, SseSplitter } from '@aibridge/protocols';
import { beforeAll, describe, expect, test } from 'vitest';
import { APIS, post } from '../harness/apis.ts';
import { FIXTURES } from '../harness/fixtures.ts';
import { ADMIN_KEY, createStack, SET_UPS, tokensOf } from '../harness/stack.ts';
import { sendJson, trickle } from '../harness/upstream.ts';

const requestFor = ({ api, stream }) =>
  APIS[api].request('Hi', {
    stream: Boolean(stream),
    ...(stream && api === 'chat' && { stream_options: { include_usage: true } }),
  });

describe.each(SET_UPS)('through a gateway on the %s set-up', (setUp) => {
  let stack;
  let gateway;
  beforeAll(async () => {
    stack = await createStack(setUp);
    gateway = await stack.server();
  });

  test.each(FIXTURES)('$api: $name', async (fixture) => {
    const { api, stream, body, client, stored, edited } = fixture;
    stack.upstream.answer = (call) => (stream ? trickle(call, stream, 37) : sendJson(call, body));

    const response = await post(gateway, api, ADMIN_KEY, requestFor(fixture));
    expect((await response.text()) === (stream ?? body)).toBe(!edited);
    const row = await stack.stored(response);
    expect(row.status).toBe(stored.status ?? 'completed');
    expect(tokensOf(row)).toEqual(stored.tokens ? [stored.tokens] : []);
    expect(row.tools.map(({ tool, input }) => [tool, input])).toEqual(stored.tools ?? []);
    expect(row.thoughts.map(({ content }) => content)).toEqual(stored.thoughts ?? []);
    expect(row.tokens[0]?.metadata ?? {}).toMatchObject(stored.metadata ?? {});
    expect(row.tokens[0]?.metadata.estimated).toBe(stored.metadata?.estimated);

    if (!client) return;
    const asked = APIS[api].ask(APIS[api].client(gateway.url, ADMIN_KEY), requestFor(fixture), Boolean(stream));
    if (client.error) await expect(asked).rejects.toMatchObject({ message: expect.stringContaining(client.error) });
    else expect(await asked).toMatchObject(client);
  });
});

describe('through its dialect', () => {
  const DIALECTS = { messages: messagesDialect, chat: chatDialect, responses: responsesDialect };

  function observe(fixture, chunks) {
    const json = requestFor(fixture);
    const observer = DIALECTS[fixture.api]
      .readRequest({ json, bytes: Buffer.from(JSON.stringify(json)) })
      .observeRound();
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
});
