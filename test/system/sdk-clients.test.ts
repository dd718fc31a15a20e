import { beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { APIS, MODES } from '../harness/apis.ts';
import { createStack, SET_UPS, tokensOf } from '../harness/stack.ts';
import { PROVIDER_KEY, says, sendJson } from '../harness/upstream.ts';

const USAGE = { input: 1000, output: 200, cacheRead: 4000, cacheWrite: 0 };
/** In millionths of a dollar: Haiku 4.5 costs 1, 5 and 0.10 dollars for a million tokens; GPT-4.1 costs 2, 8 and 0.50. */
const COST = { anthropic: 1000 + 1000 + 400, openai: 2000 + 1600 + 2000 };

describe.each(SET_UPS)('the official SDKs on the %s set-up', (setUp) => {
  let stack;
  let gateway;
  let alice;
  beforeAll(async () => {
    stack = await createStack(setUp);
    gateway = await stack.server();
    alice = await gateway.addUser('alice');
  });
  beforeEach(() => stack.upstream.reset());

  describe.each(MODES)('$api, stream $stream', ({ api, stream }) => {
    const { client: connect, request, ask, tool, provider } = APIS[api];

    test('a turn with tool calls and the turn that answers them are recorded', async () => {
      const client = connect(gateway.url, alice.key);
      stack.upstream.answer = () => ({
        usage: USAGE,
        parts: [
          { type: 'thinking', text: 'Two files to read.' },
          { type: 'text', text: 'Reading them, 请稍等 🙂' },
          { type: 'call', id: 'call_a', name: 'read', input: { path: 'a.txt' } },
          { type: 'call', id: 'call_b', name: 'read', input: { path: 'b.txt' } },
        ],
      });
      const first = await ask(
        client,
        request('Compare the files', {
          tools: [tool('read')],
          ...(api === 'responses' && { include: ['reasoning.encrypted_content'] }),
        }),
        stream,
      );
      expect(first.text).toBe('Reading them, 请稍等 🙂');
      expect(first.calls).toEqual([
        ['read', { path: 'a.txt' }],
        ['read', { path: 'b.txt' }],
      ]);
      stack.upstream.answer = () => says('They are the same.');
      expect((await ask(client, first.next(), stream)).text).toBe('They are the same.');

      const [one, two] = await Promise.all(client.ids.map(stack.stored));
      const ofReply = { provider_response_id: first.reply.id };
      expect(one).toMatchObject({
        initiator_id: alice.id,
        api_key_id: alice.keyId,
        provider,
        provider_name: provider,
        model: request('').model,
        client: api === 'messages' ? 'Anthropic SDK' : 'OpenAI SDK',
        credential_kind: 'centralized',
        status: 'completed',
        prompts: [{ prompt: 'Compare the files', ...ofReply }],
        tokens: [{ cost_micros: COST[provider], ...ofReply }],
        thoughts: [{ content: 'Two files to read.' }],
        tools: [
          { tool: 'read', input: '{"path":"a.txt"}', provider_tool_call_id: 'call_a', injected: false, ...ofReply },
          { tool: 'read', input: '{"path":"b.txt"}', provider_tool_call_id: 'call_b', injected: false, ...ofReply },
        ],
      });
      expect(tokensOf(one)).toEqual([[1000, 200, 4000, 0]]);
      expect(two).toMatchObject({
        status: 'completed',
        prompts: [],
        tools: [],
        metadata: { answers_tool_call_id: 'call_b' },
      });
      expect(JSON.stringify(stack.upstream.calls.map((call) => call.headers))).not.toContain(alice.key);
    });

    test('a model with no known price costs null', async () => {
      const client = connect(gateway.url, alice.key);
      await ask(client, request('Hi', { model: 'homemade-7b' }), stream);
      expect((await stack.stored(client.ids[0])).tokens).toMatchObject([{ input_tokens: 100, cost_micros: null }]);
    });

    test("an upstream error reaches the SDK with its status and retry headers, and without the provider's key", async () => {
      const client = connect(gateway.url, alice.key);
      const body = { error: { type: 'rate_limit_error', message: `Slow down, ${PROVIDER_KEY}` } };
      stack.upstream.answer = (call) => sendJson(call, body, 429, { 'retry-after': '7', 'x-should-retry': 'true' });
      const error = await ask(client, request('Hi'), stream).catch((thrown) => thrown);
      expect(error.status).toBe(429);
      expect([error.headers.get('retry-after'), error.headers.get('x-should-retry')]).toEqual(['7', 'true']);
      expect(error.message).toContain('Slow down, [provider key]');
      expect(await stack.stored(client.ids[0])).toMatchObject({
        status: 'failed',
        tokens: [],
        prompts: [{ prompt: 'Hi' }],
        metadata: { http_status: 429, error: 'Slow down, [provider key]' },
      });
    });

    test('NUL and half surrogates pass unchanged, and are stored as replacement characters', async () => {
      const client = connect(gateway.url, alice.key);
      const [odd, clean] = ['a\0b\ud83d', 'a\uFFFDb\uFFFD'];
      const parts = [
        { type: 'thinking', text: odd },
        { type: 'call', id: odd, name: odd, input: { [odd]: odd } },
      ];
      stack.upstream.answer = () => ({ parts });
      const { calls } = await ask(
        client,
        request(`<system-reminder>${odd}</system-reminder>${odd}`, { model: odd }),
        stream,
      );
      expect(calls).toEqual([[odd, { [odd]: odd }]]);
      expect(stack.upstream.calls[0].body.model).toBe(odd);
      expect(await stack.stored(client.ids[0])).toMatchObject({
        model: clean,
        prompts: [{ prompt: clean, metadata: { context: `<system-reminder>${clean}</system-reminder>` } }],
        thoughts: [{ content: clean }],
        tools: [{ tool: clean, provider_tool_call_id: clean, input: JSON.stringify({ [odd]: odd }) }],
      });
    });

    if (api !== 'chat') {
      test("the provider's own web search is recorded, and priced at a cent", async () => {
        const client = connect(gateway.url, alice.key);
        stack.upstream.answer = () => ({
          usage: USAGE,
          parts: [{ type: 'web_search', query: 'weather' }, ...says('Sunny.').parts],
        });
        expect(await ask(client, request('Weather?'), stream)).toMatchObject({ text: 'Sunny.', calls: [] });
        expect(await stack.stored(client.ids[0])).toMatchObject({
          tools: [
            {
              tool: 'web_search',
              input: expect.stringContaining('"query":"weather"'),
              metadata: { run_by: 'provider' },
            },
          ],
          tokens: [{ cost_micros: COST[provider] + 10_000, metadata: { web_search_requests: 1 } }],
        });
      });
    }
  });

  test('compaction is recorded with its usage, and does not repeat the last prompt', async () => {
    const client = APIS.responses.client(gateway.url, alice.key);
    const input = [
      { role: 'user', content: 'Old question' },
      { role: 'assistant', content: 'Old answer' },
    ];
    await client.responses.compact({ model: 'gpt-4.1', input });
    const row = await stack.stored(client.ids[0]);
    expect(row).toMatchObject({ status: 'completed', prompts: [], metadata: { route: '/v1/responses/compact' } });
    expect(tokensOf(row)).toEqual([[100, 20, 0, 0]]);
  });

  test('many requests at once are each stored exactly once', async () => {
    const { key, id } = await gateway.addUser('burst');
    const asks = Array.from({ length: 120 }, (_, at) => {
      const { api, stream } = MODES[at % MODES.length];
      const client = APIS[api].client(gateway.url, key);
      return APIS[api].ask(client, APIS[api].request(`Prompt ${at}`), stream).then(() => client.ids[0]);
    });
    for (const interception of await Promise.all(asks)) await stack.stored(interception);
    const totals = await stack.sql(
      `select count(*) rows, count(distinct prompt) prompts, sum(output_tokens)::int output from aibridge_interceptions i
       join aibridge_token_usages t on t.interception_id = i.id join aibridge_user_prompts p on p.interception_id = i.id
       where initiator_id = $1`,
      [id],
    );
    expect(totals).toEqual([{ rows: 120, prompts: 120, output: 120 * 20 }]);
  });
});
