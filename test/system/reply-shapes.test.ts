import { frame, render } from '@aibridge/stand-in';
import { beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { APIS, eventsOf, post } from '../harness/apis.ts';
import { ADMIN_KEY, createStack } from '../harness/stack.ts';
import { call, expectEachToExtendTheLast, startMcp, text } from '../harness/tools.ts';
import { openStream, says, sendJson } from '../harness/upstream.ts';

const LOOKUP = 'bmcp_docs_lookup';

let upstream;
let mcp;
let gateway;
beforeAll(async () => {
  const stack = await createStack('redis');
  upstream = stack.upstream;
  mcp = await startMcp();
  gateway = await stack.server({ MCP_0_ID: 'docs', MCP_0_URL: mcp.url });
});
beforeEach(() => {
  upstream.reset();
  mcp.reset();
});

describe.each(['a body', 'one chunk', 'a chunk each'])('chat: a message spread over choices, in %s', (form) => {
  const stream = form !== 'a body';

  function spread(seen, ...names) {
    const calls = names.map((name) => ({
      tool_calls: [{ index: 0, id: `call_${name}`, type: 'function', function: { name, arguments: '{}' } }],
    }));
    const choices = [{ content: 'Looking.' }, ...calls].map((part, index) => ({
      index,
      [stream ? 'delta' : 'message']: { role: 'assistant', ...part },
      finish_reason: index === 0 ? 'stop' : 'tool_calls',
    }));
    const envelope = { id: 'chatcmpl-spread', model: 'gpt-4.1' };
    if (!stream) return sendJson(seen, { ...envelope, choices });
    const chunks = form === 'one chunk' ? [choices] : choices.map((choice) => [choice]);
    openStream(seen).end([...chunks.map((some) => ({ ...envelope, choices: some })), '[DONE]'].map(frame).join(''));
  }
  const ask = (body) => APIS.chat.ask(APIS.chat.client(gateway.url, ADMIN_KEY), body, stream);
  const request = (prompt) => APIS.chat.request(`${prompt} ${form}`, { tools: [APIS.chat.tool('read')] });

  test('has its injected call run and hidden', async () => {
    upstream.answer = (seen) => (upstream.calls.length === 1 ? spread(seen, LOOKUP) : says('Done.'));
    const answer = await ask(request('Alone'));
    expect([answer.text, answer.calls, mcp.calls.length]).toEqual(['Looking.\n\nDone.', [], 1]);
    expect(answer.reply.choices).toMatchObject([{ finish_reason: 'stop' }]);
  });

  test("passes on the client's call beside it, and is restored", async () => {
    upstream.answer = (seen) => (upstream.calls.length === 1 ? spread(seen, LOOKUP, 'read') : says('Done.'));
    const answer = await ask(request('Mixed'));
    expect([answer.text, answer.calls, mcp.calls.length]).toEqual(['Looking.', [['read', {}]], 1]);
    expect(answer.reply.choices).toMatchObject([{ finish_reason: 'tool_calls' }]);
    await ask(answer.next());
    expect(upstream.calls[1].raw.toString()).toContain('result of lookup');
    expectEachToExtendTheLast(upstream.calls);
  });
});

test.each([true, false])(
  "messages: safeguards go with every round, and their verdict on the client's call comes back (stream %s)",
  async (stream) => {
    const beta = 'dangerous-tool-use-2026-09-03';
    const safeguards = [{ type: 'dangerous_tool_use' }];
    const verdictOn = (id) => [{ ...safeguards[0], status: { tool_uses: { [id]: { outcome: 'not_flagged' } } } }];
    upstream.answer = (seen) => {
      const [name, id] = upstream.calls.length === 1 ? [LOOKUP, 'hidden'] : ['read', 'shown'];
      const { body, events } = render('messages', { parts: [text('Next.'), call(name, {}, id)] }, seen.body);
      if (!stream) return sendJson(seen, { ...body, safeguard_results: verdictOn(id) });
      events.at(-2).delta.safeguard_results = verdictOn(id);
      openStream(seen).end(events.map(frame).join(''));
    };
    const body = APIS.messages.request('Hi', { stream, safeguards });
    const reply = await (
      await post(gateway, 'messages', ADMIN_KEY, body, { headers: { 'anthropic-beta': beta } })
    ).text();
    expect(upstream.calls).toMatchObject(Array(2).fill({ body: { safeguards }, headers: { 'anthropic-beta': beta } }));
    expect((stream ? eventsOf(reply).at(-2).delta : JSON.parse(reply)).safeguard_results).toEqual(verdictOn('shown'));
  },
);
