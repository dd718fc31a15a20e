import { frame, render } from '@aibridge/stand-in';

const MODEL = 'claude-sonnet-4-5';

/** Code with quotes, tabs, line breaks and some text beyond ASCII, as tool results have. */
function code(bytes, seed) {
  const line = (at) =>
    `${at}\tconst result${seed} = await client.request("GET", \`/items/${at}\`); // ${at % 9 ? 'retry once' : 'café → 世界'}\n`;
  return Array.from({ length: Math.ceil(bytes / 82) }, (_, at) => line(at)).join('');
}

const tool = (at) => ({
  name: `tool_${at}`,
  description: 'Does one thing to a file, and says what came of it. '.repeat(24),
  input_schema: {
    type: 'object',
    required: ['path'],
    properties: Object.fromEntries(
      ['path', 'offset', 'limit', 'pattern'].map((name) => [
        name,
        { type: 'string', description: `The ${name} to use.` },
      ]),
    ),
  },
});

const exchange = (at) => [
  {
    role: 'assistant',
    content: [
      { type: 'text', text: `I will read the next file, number ${at}, to see how it is used.` },
      {
        type: 'tool_use',
        id: `toolu_${String(at).padStart(24, '0')}`,
        name: 'tool_1',
        input: { path: `src/file-${at}.ts` },
      },
    ],
  },
  {
    role: 'user',
    content: [{ type: 'tool_result', tool_use_id: `toolu_${String(at).padStart(24, '0')}`, content: code(4000, at) }],
  },
];

/** A coding agent in mid-task: instructions, twenty tools, and as many files read as make up the size. */
export function agentTurn(bytes = 186_000) {
  const request = {
    ...{ model: MODEL, max_tokens: 32_000, stream: true },
    system: [
      {
        type: 'text',
        text: 'You are a careful engineer. Keep changes small.\n'.repeat(400),
        cache_control: { type: 'ephemeral' },
      },
    ],
    tools: Array.from({ length: 20 }, (_, at) => tool(at)),
    messages: [{ role: 'user', content: 'Find out why the checkout test fails, and fix it.' }],
  };
  const size = (value) => Buffer.byteLength(JSON.stringify(value));
  for (let total = size(request), at = 0; total < bytes - 2000; total += size(exchange(at++)))
    request.messages.push(...exchange(at));
  request.messages.push(
    { role: 'assistant', content: 'It is a race.' },
    { role: 'user', content: 'Good. Now add a test for it.' },
  );
  return Buffer.from(JSON.stringify(request));
}

export const smallRequest = (more) =>
  Buffer.from(
    JSON.stringify({ model: MODEL, max_tokens: 100, messages: [{ role: 'user', content: 'Say hello.' }], ...more }),
  );

export const smallReply = () =>
  JSON.stringify(render('messages', { parts: [{ type: 'text', text: 'Hello.' }] }, { model: MODEL }).body);

/** At a scale of 1, this is 205 events in 21 writes: text, then a tool call. */
export function streamedReply(scale) {
  const parts = [
    { type: 'text', text: 'Some words. '.repeat(205 * scale - 12) },
    { type: 'call', name: 'tool_2', input: { path: 'test/checkout-under-load.test.ts' } },
  ];
  const frames = render(
    'messages',
    { parts, usage: { input: 900, output: 400, cacheRead: 45_000 } },
    { model: MODEL },
  ).events.map(frame);
  return Array.from({ length: Math.ceil(frames.length / 10) }, (_, at) =>
    Buffer.from(frames.slice(at * 10, at * 10 + 10).join('')),
  );
}
