import { once } from 'node:events';
import http from 'node:http';
import { json } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { APIS, post } from '../harness/apis.ts';
import { cleanUp, until } from '../harness/processes.ts';
import { ADMIN_KEY, createStack } from '../harness/stack.ts';
import { call, inTurn, startMcp, text } from '../harness/tools.ts';

const [TRACE, PARENT] = ['1'.repeat(32), '2'.repeat(16)];
const plain = (attributes) => Object.fromEntries(attributes.map(({ key, value }) => [key, Object.values(value)[0]]));

test("a trace runs from the client's span through rounds and tool calls to the recorder's write, and records can be logged", async () => {
  const spans = [];
  const collector = http.createServer(async (request, response) => {
    for (const { resource, scopeSpans } of request.url === '/v1/traces' ? (await json(request)).resourceSpans : [])
      for (const span of scopeSpans[0].spans)
        spans.push({
          ...span,
          service: plain(resource.attributes)['service.name'],
          attributes: plain(span.attributes),
        });
    response.end('{}');
  });
  await once(collector.listen(0, '127.0.0.1'), 'listening');
  cleanUp(() => collector.close().closeAllConnections());
  const stack = await createStack('redis');
  const traced = { OTLP_ENDPOINT: `http://127.0.0.1:${collector.address().port}` };
  const [gateway] = await Promise.all([
    stack.server({ ...traced, RECORDERS: 0, LOG_RECORDS: true, MCP_0_ID: 'docs', MCP_0_URL: (await startMcp()).url }),
    stack.recorder(traced),
  ]);

  stack.upstream.answer = inTurn(
    { parts: [call('bmcp_docs_lookup', { q: 'private' })], usage: { input: 10, output: 2, cacheRead: 5 } },
    [text('Done.')],
  );
  const row = await stack.stored(
    await post(gateway, 'messages', ADMIN_KEY, APIS.messages.request(`private ${ADMIN_KEY}`), {
      headers: { traceparent: `00-${TRACE}-${PARENT}-01` },
    }),
  );
  await until('every span', () => spans.length === 5);
  const root = spans.find(({ parentSpanId }) => parentSpanId === PARENT);
  expect(root).toMatchObject({
    name: 'POST /anthropic/v1/messages',
    attributes: { 'aibridge.interception.id': row.id },
  });
  const below = spans
    .filter(({ traceId, parentSpanId }) => traceId === TRACE && parentSpanId === root.spanId)
    .sort((a, b) => a.name.localeCompare(b.name));
  expect(below).toMatchObject([
    {
      name: 'chat claude-haiku-4-5',
      attributes: {
        'gen_ai.provider.name': 'anthropic',
        'gen_ai.usage.input_tokens': 15,
        'gen_ai.usage.output_tokens': 2,
      },
    },
    { name: 'chat claude-haiku-4-5' },
    { name: 'execute_tool lookup', service: 'aibridge-gateway' },
    { name: 'write records', service: 'aibridge-recorder' },
  ]);
  expect(JSON.stringify(spans)).not.toContain('private');

  const lines = gateway.stdout
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(new Set(lines.map(({ id }) => id))).toEqual(
    new Set([row, ...row.prompts, ...row.tokens, ...row.tools].map(({ id }) => id)),
  );
  expect(lines.find(({ kind }) => kind === 'user_prompt').prompt).toBe('private [masked]');
});
