import { json } from 'node:stream/consumers';
import { beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { APIS, eventsOf, openRequest, post } from '../harness/apis.ts';
import { until } from '../harness/processes.ts';
import { ADMIN_KEY, createStack } from '../harness/stack.ts';
import { call, inTurn, startMcp, text, textResult } from '../harness/tools.ts';
import { framesOf, openStream, says, sendJson } from '../harness/upstream.ts';

const LOOKUP = 'bmcp_docs_lookup';

let stack;
let upstream;
let mcp;
let gateway;
beforeAll(async () => {
  stack = await createStack('redis');
  upstream = stack.upstream;
  mcp = await startMcp();
  gateway = await stack.server({
    MCP_0_ID: 'docs',
    MCP_0_URL: mcp.url,
    MCP_0_TOKEN: 'fixed-token',
    KEEP_ALIVE_INTERVAL: '100ms',
  });
  await gateway.prints(/listed MCP tools/);
  await resultOfCall();
});
beforeEach(() => {
  upstream.reset();
  mcp.reset();
});

async function resultOfCall() {
  upstream.answer = inTurn([call(LOOKUP)], [text('Done.')]);
  await post(gateway, 'chat', ADMIN_KEY);
  return upstream.calls.at(-1).body.messages.at(-1).content;
}

describe('an MCP server', () => {
  /** Takes the server's place for calls and for attempts to resume one. */
  function serveCalls(onCall, onResume) {
    let id;
    mcp.intercept = async (request, response) => {
      const message = request.method === 'POST' ? await json(request) : undefined;
      if (message && message.method !== 'tools/call') return response.writeHead(202).end();
      id = message?.id ?? id;
      (message ? onCall : onResume)(response, id);
      return true;
    };
  }
  const streaming = (write) => (response, id) => write(openStream({ response }), id);
  const resumable = streaming((stream) => stream.end('id: 1\nretry: 10\ndata:\n\n'));
  const answers = streaming((stream, id) =>
    stream.end(`data: ${JSON.stringify({ jsonrpc: '2.0', id, result: textResult('Resumed.') })}\n\n`),
  );

  test.each([
    ['ends its stream early', streaming((stream) => stream.end(': bye\n\n')), undefined, 'ended before the result'],
    [
      'breaks its stream',
      streaming((stream) => stream.write('data: {', () => stream.destroy())),
      undefined,
      'terminated',
    ],
    [
      'sends too much',
      streaming((stream) => stream.write(`id: 1\ndata:\n\ndata: ${'x'.repeat(33 << 20)}`)),
      undefined,
      'larger than 32 MB',
    ],
    ['cannot resume', resumable, (response) => response.writeHead(500).end(), 'could not be resumed'],
    ['resumes', resumable, answers, 'Resumed.'],
  ])('that %s is not waited for until the time limit', async (_, onCall, onResume, words) => {
    serveCalls(onCall, onResume);
    expect(await resultOfCall()).toContain(words);
  });

  test.each([
    ['before', () => {}],
    ['after', streaming(() => {})],
  ])('that hangs %s its headers loses the connection when the client leaves', async (_, onCall) => {
    let hanging;
    serveCalls((response) => {
      hanging = response;
      onCall(response);
    });
    upstream.answer = inTurn([call(LOOKUP)]);
    const open = await openRequest(gateway, 'chat', ADMIN_KEY);
    await until('the call', () => hanging);
    open.leave();
    expect(await until('the connection to close', () => hanging.destroyed)).toBe(true);
  });

  test('cannot pass on its credential in a failed result, or an image that is none', async () => {
    mcp.answer = (_name, _input, { credential }) => ({ ...textResult(`Refused ${credential}`), isError: true });
    expect(await resultOfCall()).toBe('Error: Refused Bearer [secret]');
    mcp.answer = () => ({ content: [{ type: 'image', mimeType: 'image/png', data: 'QUJD' }] });
    upstream.answer = inTurn([call(LOOKUP)], [text('Done.')]);
    await post(gateway, 'messages', ADMIN_KEY);
    expect(upstream.calls.at(-1).body.messages.at(-1).content[0].content).toEqual([
      text('[An image (image/png) is left out.]'),
    ]);
  });
});

describe('a provider', () => {
  const twoRounds = () =>
    upstream.calls.length === 1 ? { parts: [text('Looking.'), call(LOOKUP), call(LOOKUP)] } : says('Found.');

  test.each([
    ['indexes or sequence numbers', /,"(output_index|sequence_number)":\d+/g],
    ['item ids either', /,"(output_index|sequence_number)":\d+|,"item_id":"\w+"|"id":"(fc|msg)_\w+",/g],
  ])('whose Responses stream has no %s is joined, and kept alive', async (_, absent) => {
    upstream.answer = (seen) => void openStream(seen).end(framesOf(seen, twoRounds()).join('').replace(absent, ''));
    let open;
    mcp.answer = () => until('a keep-alive', () => open?.text.includes('event: keepalive') && textResult('Result.'));
    open = await openRequest(gateway, 'responses', ADMIN_KEY);
    await open.done;
    expect(open.text).not.toMatch(/function_call|bmcp_/);
    const done = eventsOf(open.text).filter(({ type }) => type === 'response.output_item.done');
    expect([done.map(({ item }) => item.content[0].text), mcp.calls.length]).toEqual([['Looking.', 'Found.'], 2]);
  });

  test('whose blocking response has failed does not show the injected tools or calls', async () => {
    const output = [{ type: 'function_call', call_id: 'a', name: LOOKUP, arguments: '{}' }];
    upstream.answer = (seen) =>
      sendJson(seen, { id: 'r', status: 'failed', error: { message: 'No.' }, output, tools: seen.body.tools });
    expect(await (await post(gateway, 'responses', ADMIN_KEY)).json()).toMatchObject({
      status: 'failed',
      output: [],
      tools: [],
    });
  });

  test('that answers a later round of a stream with JSON fails it, with its calls on the record', async () => {
    const content = [{ type: 'tool_use', id: 'late', name: LOOKUP, input: {} }];
    upstream.answer = (seen) => (upstream.calls.length === 1 ? { parts: [call(LOOKUP)] } : sendJson(seen, { content }));
    const { response } = await openRequest(gateway, 'messages', ADMIN_KEY);
    expect(await stack.stored(response)).toMatchObject({
      status: 'failed',
      tools: [
        { invocation_error: null },
        { provider_tool_call_id: 'late', invocation_error: expect.stringContaining('not run') },
      ],
    });
  });

  test('goes on in the container that it started, and the client learns its id', async () => {
    upstream.answer = (seen) => {
      const frames = framesOf(seen, twoRounds()).join('');
      openStream(seen).end(
        upstream.calls.length === 1
          ? frames.replace('"delta":{"stop', '"delta":{"container":{"id":"box"},"stop')
          : frames,
      );
    };
    const response = await post(
      gateway,
      'messages',
      ADMIN_KEY,
      APIS.messages.request('Hi', { stream: true, container: { skills: [] } }),
    );
    expect(eventsOf(await response.text()).at(-2).delta.container).toEqual({ id: 'box' });
    expect(upstream.calls[1].body.container).toEqual({ skills: [], id: 'box' });
  });
});
