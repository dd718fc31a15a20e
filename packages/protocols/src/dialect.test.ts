import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { chatDialect, messagesDialect, responsesDialect } from './index.ts';
import { makeEvent } from './sse/event.ts';

const bodyOf = (json) => ({ json, bytes: Buffer.from(JSON.stringify(json)) });
const read = (dialect, json) => dialect.readRequest(bodyOf(json));
const REMINDER = '<system-reminder>Be brief.</system-reminder>';

const SHAPES = [
  {
    dialect: messagesDialect,
    list: 'messages',
    text: (text) => ({ type: 'text', text }),
    call: { role: 'assistant', content: [{ type: 'tool_use', id: 'c1' }] },
    result: { role: 'user', content: [{ type: 'tool_result', tool_use_id: 'c1', content: 'output' }] },
  },
  {
    dialect: chatDialect,
    list: 'messages',
    text: (text) => ({ type: 'text', text }),
    call: { role: 'assistant', tool_calls: [{ id: 'c1' }] },
    result: { role: 'tool', tool_call_id: 'c1', content: 'output' },
  },
  {
    dialect: responsesDialect,
    list: 'input',
    text: (text) => ({ type: 'input_text', text }),
    call: { type: 'custom_tool_call', call_id: 'c1' },
    result: { type: 'custom_tool_call_output', call_id: 'c1', output: 'output' },
  },
];

describe.each(SHAPES)('the prompt of $dialect.name', ({ dialect, list, text, call, result }) => {
  const user = (...texts) => ({ role: 'user', content: texts.map(text) });
  const answer = { role: 'assistant', content: 'An answer' };
  const AGENTS = '# AGENTS.md instructions for /x\n\n<INSTRUCTIONS>\nRules\n</INSTRUCTIONS>';

  test.each([
    ['is the last turn, exactly as typed', [user('Old'), answer, { role: 'user', content: ' New\n' }], ' New\n', ''],
    ['leaves out wrapper blocks', [user(REMINDER, 'Typed')], 'Typed', REMINDER],
    [
      'leaves out wrappers at either end of a text',
      [user(`${REMINDER}\n\nTyped\n${REMINDER}`)],
      'Typed',
      `${REMINDER}\n${REMINDER}`,
    ],
    ['keeps a wrapper that is quoted', [user(`Why ${REMINDER} here?`)], `Why ${REMINDER} here?`, ''],
    ['keeps a tag that is never closed', [user('<system-reminder> oops')], '<system-reminder> oops', ''],
    ['is the wrapper when nothing else was typed', [user(AGENTS, REMINDER)], REMINDER, AGENTS],
    ['follows a message of instructions', [user(AGENTS), user('Typed')], 'Typed', AGENTS],
    ['puts an unanswered message in the context', [user('First'), user('Second')], 'Second', 'First'],
    ['is found before a system message', [user('Typed'), { role: 'system', content: 'Note' }], 'Typed', ''],
    ['is found before a prefill', [user('Typed'), answer], 'Typed', ''],
    ['is absent after a tool result', [user('Old'), call, result], undefined, ''],
    ['is absent after a tool result with a reminder', [user('Old'), call, result, user(REMINDER)], undefined, REMINDER],
    ['is what interrupts a tool result', [user('Old'), call, result, user('Stop')], 'Stop', ''],
    ['is absent when a paused turn is resumed', [user('Old'), call], undefined, ''],
  ])('%s', (_, conversation, prompt, context) => {
    expect(read(dialect, { [list]: conversation }).turn).toMatchObject({ prompt, context });
  });

  test('is empty for a picture alone', () => {
    const { turn } = read(dialect, { [list]: [{ role: 'user', content: [{ type: 'image' }] }] });
    expect(turn).toMatchObject({ prompt: '', attachments: 1 });
  });
});

test('a Responses body on the chat path still has its prompt', () => {
  expect(read(chatDialect, { input: 'From Cursor', tools: [{ type: 'function', name: 'flat' }] }).turn.prompt).toBe(
    'From Cursor',
  );
});

test.each(['user_1_account__session_abc', '{"device_id":"d","session_id":"abc"}'])(
  'the session is read from %s',
  (user_id) => {
    expect(read(messagesDialect, { metadata: { user_id } }).sessionId).toBe('abc');
  },
);

test('with several choices, nothing is held back until all have finished', () => {
  const observer = read(chatDialect, { stream: true, n: 2 }).observeRound();
  const phases = [0, 1].map((index) => {
    observer.observeEvent(makeEvent({ choices: [{ index, finish_reason: 'stop' }] }));
    return observer.phase;
  });
  expect(phases).toEqual(['open', 'whole']);
});

test.each(SHAPES)('$dialect.name reads JSON of any shape without throwing', ({ dialect }) => {
  const names =
    'type role content messages input message delta usage choices tool_calls function index item response output error content_block iterations stream stream_options';
  const words =
    'user assistant text tool_use thinking reasoning function_call message_start content_block_start content_block_delta message_delta response.output_item.done response.completed';
  const { object } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 5 },
      fc.constantFrom(null, true, -1, 1e300, '', ...words.split(' ')),
      fc.array(tie('value'), { maxLength: 2 }),
      tie('object'),
    ),
    object: fc.dictionary(fc.constantFrom(...names.split(' ')), tie('value'), { maxKeys: 6 }),
  }));
  const property = fc.property(object, fc.array(object, { maxLength: 4 }), (request, replies) => {
    const { observeRound, upstreamBody } = read(dialect, request);
    expect(JSON.parse(upstreamBody.toString())).toBeTypeOf('object');
    const conversation = dialect.readConversation(bodyOf(request), undefined);
    conversation.offer([{ name: 'bmcp_a_b', description: '', inputSchema: {} }]);
    expect(JSON.parse(conversation.body.toString())).toBeTypeOf('object');
    const joiner = conversation.createJoiner();
    joiner.endStream(replies.map(makeEvent));
    joiner.finishStream('A note.');
    const observer = observeRound();
    for (const reply of replies) observer.observeEvent(makeEvent(reply));
    for (const reply of replies) observer.observeBody(bodyOf(reply));
    for (const usage of observer.report().usage) expect(Number.isSafeInteger(usage.input + usage.output)).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test.each([
  [
    { type: 'item_reference', id: 'fc_1' },
    { type: 'function_call_output', call_id: 'c1' },
  ],
  [{ type: 'mcp_approval_request' }, { type: 'mcp_approval_response' }],
])('a result after %j does not repeat the prompt', (...items) => {
  expect(read(responsesDialect, { input: [{ role: 'user', content: 'Old' }, ...items] }).turn.prompt).toBeUndefined();
});

test('a call that opens with no index and goes on with one is one call', () => {
  const observer = read(chatDialect, { stream: true }).observeRound();
  for (const fragment of [
    { id: 'a', function: { name: 'f' } },
    { index: 1, function: { arguments: '{"y":1}' } },
  ]) {
    observer.observeEvent(makeEvent({ choices: [{ delta: { tool_calls: [fragment] } }] }));
  }
  expect(observer.report().calls).toMatchObject([{ name: 'f', input: '{"y":1}' }]);
});
