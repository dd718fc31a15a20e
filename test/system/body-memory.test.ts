import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { APIS, openRequest, post } from '../harness/apis.ts';
import { until } from '../harness/processes.ts';
import { ADMIN_KEY, createStack } from '../harness/stack.ts';
import { pausedAnswer } from '../harness/upstream.ts';

const MB = 1024 * 1024;

test('a large body is refused while others fill the memory for them, and ordinary requests go on', async () => {
  const stack = await createStack('redis');
  const gateway = await stack.inProcess({ MEMORY_LIMIT: '128MB' });
  const large = Buffer.from(JSON.stringify(APIS.messages.request('Hi', { system: 'a'.repeat(10 * MB) })));
  const send = (body, options) => post(gateway, 'messages', ADMIN_KEY, body, options);
  stack.upstream.answer = pausedAnswer();
  const held = await openRequest(gateway, 'messages', ADMIN_KEY, 'Hi', { system: 'a'.repeat(20 * MB) });
  stack.upstream.reset();

  const chunked = {
    method: 'POST',
    headers: { 'x-api-key': ADMIN_KEY },
    body: ReadableStream.from([large]),
    duplex: 'half',
  };
  for (const response of [
    await send(large),
    await send(gzipSync(large), { headers: { 'content-encoding': 'gzip' } }),
    await fetch(gateway.url + APIS.messages.route, chunked),
  ]) {
    const { error } = await response.json();
    expect([response.status, response.headers.get('retry-after'), error.message]).toEqual([
      503,
      '2',
      expect.stringContaining('no memory free'),
    ]);
  }
  expect([(await send()).status, stack.upstream.calls.length]).toEqual([200, 1]);

  held.leave();
  await until('the memory to be free', async () => (await send(large)).status === 200);
});
