import { beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { API_NAMES, APIS, eventsOf, MODES, post } from '../harness/apis.ts';
import { scratch, until } from '../harness/processes.ts';
import { ADMIN_KEY, createStack } from '../harness/stack.ts';
import { call, expectEachToExtendTheLast, inTurn, startMcp, text, textResult, thinking } from '../harness/tools.ts';
import { sendJson } from '../harness/upstream.ts';

const LOOKUP = 'bmcp_docs_lookup';
const ENCRYPTION_KEY = 'an encryption key for all of the replicas';

let stack;
let upstream;
let mcp;
let settings;
let one;
let other;
beforeAll(async () => {
  stack = await createStack('redis');
  upstream = stack.upstream;
  mcp = await startMcp();
  settings = { MCP_0_ID: 'docs', MCP_0_URL: mcp.url, ENCRYPTION_KEY };
  [one, other] = await Promise.all([stack.server(settings), stack.inProcess(settings)]);
});
beforeEach(() => {
  upstream.reset();
  mcp.reset();
});

let serial = 0;
const freshPrompt = () => `Question ${++serial}`;
const sentLast = () => upstream.calls.at(-1).raw.toString();

function asker(api, stream) {
  return (gateway, body, { key = ADMIN_KEY, session } = {}) => {
    const client = APIS[api]
      .client(gateway.url, key)
      .withOptions({ defaultHeaders: { 'x-aibridge-session-id': session } });
    return APIS[api].ask(client, body, stream);
  };
}

describe.each(MODES)('$api, stream $stream', ({ api, stream }) => {
  const { request, tool } = APIS[api];
  const ask = asker(api, stream);
  const reasoning = api === 'responses' ? { include: ['reasoning.encrypted_content'] } : {};

  test('another replica restores hidden rounds and mixed turns, so each request extends the last', async () => {
    upstream.answer = inTurn(
      [thinking('One.'), text('Looking.'), call(LOOKUP, { n: 1 })],
      [thinking('Two.'), call(LOOKUP, { n: 2 }), call('read', { path: 'a' }), call(LOOKUP, { n: 3 })],
      [thinking('Three.'), call(LOOKUP, { n: 4 })],
      [thinking('Four.'), text('Done.')],
      [text('Welcome.')],
    );
    const first = await ask(one, request(freshPrompt(), { tools: [tool('read')], ...reasoning }));
    expect([first.calls, mcp.calls.length]).toEqual([[['read', { path: 'a' }]], 3]);
    const second = await ask(other, first.next());
    expect((await ask(one, second.next('Thanks'))).text).toBe('Welcome.');

    expect([upstream.calls.length, mcp.calls.length]).toEqual([5, 4]);
    expectEachToExtendTheLast(upstream.calls);
    expect(sentLast().match(/result of lookup|client result|Thanks/g)).toEqual([
      ...Array(3).fill('result of lookup'),
      'client result',
      'result of lookup',
      'Thanks',
    ]);
  });

  test("with nothing stored, the client's copy still gets an answer", async () => {
    upstream.answer = inTurn(
      [thinking('One.'), call(LOOKUP)],
      [thinking('Two.'), call(LOOKUP), call('read')],
      [text('Done.')],
    );
    const first = await ask(one, request(freshPrompt(), { tools: [tool('read')], ...reasoning }));
    await stack.sql('delete from aibridge_hidden_rounds');
    expect((await ask(other, first.next())).text).toBe('Done.');
    expect(sentLast()).not.toContain('result of lookup');
  });
});

describe.each(API_NAMES)('%s: two conversations with the same visible answer', (api) => {
  const { request } = APIS[api];
  const ask = asker(api, false);
  const instructions = (words, prompt) =>
    ({
      messages: request(prompt, { system: words }),
      chat: request('', {
        messages: [
          { role: 'system', content: words },
          { role: 'user', content: prompt },
        ],
      }),
      responses: request(prompt, { instructions: words }),
    })[api];

  /** Starts both, then continues each, and gives the secrets that each continuation carried upstream. */
  async function secretsAfter(...conversations) {
    const answers = [];
    for (const [at, [body, options]] of conversations.entries()) {
      upstream.answer = inTurn([call(LOOKUP)], [text('Done.')]);
      mcp.answer = () => textResult(`secret-${at}`);
      answers.push(await ask(one, body, options));
    }
    const secrets = [];
    for (const [at, answer] of answers.entries()) {
      // Without the provider's item ids, which would tell the two apart by themselves.
      const body = JSON.parse(
        JSON.stringify(answer.next('And then?'), (key, value) => (key === 'id' ? undefined : value)),
      );
      await ask(other, body, conversations[at][1]);
      secrets.push(sentLast().match(/secret-\d/g) ?? []);
    }
    return secrets;
  }

  test('keep their own rounds when their prompts, sessions, instructions or users differ', async () => {
    const { key } = await one.addUser(`second-${api}`);
    const same = () => request(`Same ${serial}`);
    const pairs = [
      () => [[request(freshPrompt())], [request(freshPrompt())]],
      () => [
        [same(), { session: 'a' }],
        [same(), { session: 'b' }],
      ],
      () => [[instructions('Be brief.', `Same ${serial}`)], [instructions('Be kind.', `Same ${serial}`)]],
      () => [[same()], [same(), { key }]],
    ];
    for (const pair of pairs) {
      serial++;
      expect(await secretsAfter(...pair())).toEqual([['secret-0'], ['secret-1']]);
    }
  });

  test("are told apart by the input of the client's calls, where their ids are alike", async () => {
    const body = request(freshPrompt(), { tools: [APIS[api].tool('read')] });
    upstream.answer = inTurn(
      [call(LOOKUP), call('read', { path: 'first' }, 'call_0')],
      [call('read', { path: 'second' }, 'call_0')],
      [text('Done.')],
    );
    await ask(one, body);
    await ask(other, (await ask(one, body)).next());
    expect(sentLast().match(/first|second|result of lookup/g)).toEqual(['second']);
  });

  test('get none when nothing tells them apart', async () => {
    const body = request(freshPrompt());
    for (const options of [undefined, { session: 'shared' }])
      expect(await secretsAfter([body, options], [body, options])).toEqual([[], []]);
  });
});

describe('messages', () => {
  const ask = asker('messages', true);
  const MARKER = { cache_control: { type: 'ephemeral', ttl: '1h' } };

  async function firstTurn(options) {
    upstream.answer = inTurn([thinking('One.'), call(LOOKUP)], [thinking('Two.'), text('Done.')], [text('Welcome.')]);
    const prompt = freshPrompt();
    const { reply } = await ask(one, APIS.messages.request(prompt), options);
    return { prompt, content: reply.content };
  }
  const continued = (first, content) =>
    APIS.messages.request('', {
      messages: [
        { role: 'user', content: first },
        { role: 'assistant', content },
        { role: 'user', content: 'Thanks' },
      ],
    });

  test('a reshaped copy in a forked session is still known, and its cache marker moves to the end of the turn', async () => {
    const { prompt, content } = await firstTurn({ session: 'original' });
    await ask(other, continued([text(prompt)], content.with(-1, { ...content.at(-1), ...MARKER })), {
      session: 'fork',
    });
    expectEachToExtendTheLast(upstream.calls);
    expect(upstream.calls[2].body.messages[3].content).toEqual([
      expect.objectContaining({ thinking: 'Two.' }),
      { ...text('Done.'), ...MARKER },
    ]);
  });

  test("in one session, a turn with another signature does not get this one's rounds", async () => {
    const { prompt } = await firstTurn({ session: 'one' });
    upstream.answer = inTurn([thinking('No need to look.'), text('Done.')]);
    const plain = await ask(one, APIS.messages.request(prompt), { session: 'one' });
    await ask(other, plain.next('Thanks'), { session: 'one' });
    expect(sentLast()).not.toContain('result of lookup');
  });

  test('thinking that the client has removed stays removed', async () => {
    const { prompt, content } = await firstTurn();
    await ask(other, continued(prompt, content.at(-1).text));
    expect(sentLast()).toContain('result of lookup');
    expect(sentLast()).not.toContain('thinking');
  });

  test('when signatures fail, thinking is left out and the client is told', async () => {
    const { prompt, content } = await firstTurn();
    const response = await post(other, 'messages', ADMIN_KEY, { ...continued(prompt, content), system: 'Changed.' });
    expect([response.status, response.headers.get('x-aibridge-thinking-dropped')]).toEqual([200, 'true']);
    expect(await stack.stored(response)).toMatchObject({
      metadata: { thinking_dropped: true },
      tokens: [{ output_tokens: 20 }],
    });
  });
});

test('responses: replies that follow one another with no prompt between are all restored', async () => {
  const ask = asker('responses', true);
  upstream.answer = inTurn([call(LOOKUP, { n: 1 })], [text('One.')], [call(LOOKUP, { n: 2 })], [text('Two.')]);
  const first = await ask(one, APIS.responses.request(freshPrompt()));
  await ask(other, (await ask(other, first.next())).next('Thanks'));
  expect(upstream.calls).toHaveLength(5);
  expectEachToExtendTheLast(upstream.calls);
});

describe('responses: a client that renames messages and drops reasoning', () => {
  const ask = asker('responses', true);
  const reshaped = (body, idOf) => ({
    ...body,
    input: body.input
      .filter(({ type }) => type !== 'reasoning')
      .map((item) => (item.type === 'message' ? { ...item, id: idOf(item) } : item)),
  });
  const ownId = () => `msg_${crypto.randomUUID()}`;
  const lastOnly = (item) => (item.content[0].text === 'Done.' ? item.id : 'msg_1');
  const many = Array(20).fill(text('And.'));

  test.each([
    ['a call id, in another session', [call('read')], () => 'msg_1', 'fork'],
    ['a call id after many items, in another session', [...many, call('read')], ownId, 'fork'],
    ['a later id, in another session', [text('Done.')], lastOnly, 'fork'],
    ['its session, with no mark left', [text('Done.')], ownId, 'first'],
  ])('is known by %s', async (_, last, idOf, session) => {
    upstream.answer = inTurn([thinking('One.'), text('Looking.'), call(LOOKUP)], last, [text('Welcome.')]);
    const more = { tools: [APIS.responses.tool('read')], include: ['reasoning.encrypted_content'] };
    const first = await ask(one, APIS.responses.request(freshPrompt(), more), { session: 'first' });
    await ask(other, reshaped(first.next(first.calls.length > 0 ? undefined : 'Thanks'), idOf), { session });
    expect(upstream.calls).toHaveLength(3);
    expectEachToExtendTheLast(upstream.calls);
  });

  test("does not get the rounds of a reply with another of the provider's ids", async () => {
    upstream.answer = inTurn([call(LOOKUP)], [text('Done.')]);
    const body = APIS.responses.request(freshPrompt());
    await ask(one, body);
    await ask(other, (await ask(one, body)).next('Thanks'));
    expect(sentLast()).not.toContain('result of lookup');
  });
});

describe('responses that the provider stores', () => {
  const send = async (gateway, body) =>
    eventsOf(await (await post(gateway, 'responses', ADMIN_KEY, { model: 'gpt-4.1', stream: true, ...body })).text());
  const output = [{ type: 'function_call_output', call_id: 'own', output: 'client result' }];
  beforeEach(() => {
    upstream.answer = inTurn(
      [call(LOOKUP, { n: 1 })],
      [call(LOOKUP, { n: 2 }), call('read', {}, 'own')],
      [text('Done.')],
    );
  });

  test.each([
    ['first', 0],
    ['last', -1],
  ])('go on from the id in the %s event, with the results that are owed', async (_, at) => {
    const events = await send(one, { input: freshPrompt() });
    const next = await send(other, { previous_response_id: events.at(at).response.id, input: output });
    expect(next.at(-1).type).toBe('response.completed');
    expect(upstream.calls[2].body).toMatchObject({
      previous_response_id: events.at(-1).response.id,
      input: [{ output: 'result of lookup {"n":2}' }, ...output],
    });
    expectEachToExtendTheLast(upstream.calls);
  });

  test.each([
    ['was cut off', () => ({ parts: [call(LOOKUP)], truncated: true }), () => {}],
    ['was followed by a failure', () => ({ parts: [call(LOOKUP)] }), (seen) => sendJson(seen, {}, 500)],
  ])('a conversation goes on after an injected call that %s', async (conversation, first, second) => {
    upstream.answer = (seen) => (upstream.calls.length === 1 ? first() : second(seen));
    await send(one, { conversation, input: freshPrompt() });
    upstream.answer = inTurn([text('Done.')]);
    for (const input of ['Go on', 'And on'])
      expect((await send(other, { conversation, input })).at(-1).type).toBe('response.completed');
  });

  test('in a conversation, nothing is sent twice', async () => {
    const conversation = 'conv_1';
    await send(one, { conversation, input: freshPrompt() });
    await send(other, { conversation, input: output });
    expect(upstream.calls[2].whole.input.map((item) => item.output ?? item.type ?? item.role)).toEqual([
      ...['user', 'function_call', 'result of lookup {"n":1}', 'function_call', 'function_call'],
      ...['result of lookup {"n":2}', 'client result'],
    ]);
  });
});

describe('storage', () => {
  const ask = asker('chat', false);
  const isRestored = async (answer, gateway = other) => {
    await ask(gateway, answer.next('More'));
    return sentLast().includes('result of lookup');
  };
  const hiddenTurn = () => {
    upstream.answer = inTurn([call(LOOKUP)], [text('Done.')]);
    return ask(one, APIS.chat.request(freshPrompt()));
  };

  test('is encrypted, lives on while it is used, and expires', async () => {
    await stack.sql('delete from aibridge_hidden_rounds');
    const answer = await hiddenTurn();
    expect(await stack.sql(`select position('lookup' in sealed) at from aibridge_hidden_rounds`)).toEqual([{ at: 0 }]);
    await stack.sql(`update aibridge_hidden_rounds set expires_at = now() + interval '1 hour'`);
    expect(await isRestored(answer)).toBe(true);
    expect(
      await stack.sql(`select expires_at > now() + interval '29 days' renewed from aibridge_hidden_rounds`),
    ).toEqual([{ renewed: true }]);

    await stack.sql('update aibridge_hidden_rounds set expires_at = now()');
    expect(await isRestored(answer)).toBe(false);
    await stack.recorder();
    await until('the purge', async () => (await stack.sql('select from aibridge_hidden_rounds')).length === 0);
  });

  test('that fails costs the memory of the rounds, and no request', async () => {
    await stack.sql('alter table aibridge_hidden_rounds rename to away');
    try {
      expect(await isRestored(await hiddenTurn())).toBe(false);
    } finally {
      await stack.sql('alter table away rename to aibridge_hidden_rounds');
    }
  });

  test('a replica that would use a key of its own making does not start beside the others', async () => {
    const result = await stack.cli(['server'], { ...settings, ENCRYPTION_KEY: '', DATA_DIR: scratch() });
    expect(result).toMatchObject({ code: 2, stderr: expect.stringContaining('Set AIBRIDGE_ENCRYPTION_KEY') });
  });
});
