import { chatDialect, messagesDialect, responsesDialect } from '@aibridge/protocols';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { AGENTS } from './agents.ts';
import { readRequest } from './read-request.ts';

const REMINDER = '<system-reminder>Be brief.</system-reminder>';
const RULES = '# AGENTS.md instructions for /x\n\n<INSTRUCTIONS>\nRules\n</INSTRUCTIONS>';
const answer = { role: 'assistant', content: 'An answer' };
const read = (dialect, json, headers = {}) => readRequest(headers, dialect.readTranscript(json));
const textsOf = ({ prompts }) => prompts.map(({ text }) => text);

const SHAPES = [
  {
    dialect: messagesDialect,
    list: 'messages',
    type: 'text',
    call: { role: 'assistant', content: [{ type: 'tool_use', id: 'c1' }] },
    result: { role: 'user', content: [{ type: 'tool_result', tool_use_id: 'c1', content: 'output' }] },
  },
  {
    dialect: chatDialect,
    list: 'messages',
    type: 'text',
    call: { role: 'assistant', tool_calls: [{ id: 'c1' }] },
    result: { role: 'tool', tool_call_id: 'c1', content: 'output' },
  },
  {
    dialect: responsesDialect,
    list: 'input',
    type: 'input_text',
    call: { type: 'custom_tool_call', call_id: 'c1' },
    result: { type: 'custom_tool_call_output', call_id: 'c1', output: 'output' },
  },
];

describe.each(SHAPES)('from an unknown client on $dialect.name', ({ dialect, list, type, call, result }) => {
  const user = (...texts) => ({ role: 'user', content: texts.map((text) => ({ type, text })) });
  const system = { role: 'system', content: 'Note' };

  test.each([
    ['the last turn, exactly as typed', [user('Old'), answer, { role: 'user', content: ' New\n' }], [' New\n'], []],
    ['a wrapper in a block of its own', [user(REMINDER, 'Typed')], ['Typed'], [REMINDER]],
    ['wrappers at both ends', [user(`${REMINDER}\n\nTyped\n${REMINDER}`)], ['Typed'], [REMINDER, REMINDER]],
    ['a wrapper that is quoted', [user(`Why ${REMINDER} here?`)], [`Why ${REMINDER} here?`], []],
    ['a tag that is never closed', [user('<system-reminder> oops')], ['<system-reminder> oops'], []],
    ['a tag of no agent', [user('<div>mine</div>')], ['<div>mine</div>'], []],
    ["a one-word tag of an agent's", [user('Rate <skill>Rust</skill>')], ['Rate <skill>Rust</skill>'], []],
    ["words that are only one agent's", [user('Context summary:\nmine')], ['Context summary:\nmine'], []],
    ['nothing but wrappers', [user(RULES, REMINDER)], [], [RULES, REMINDER]],
    ['a message of instructions', [user(RULES), user('Typed')], ['Typed'], [RULES]],
    ['two messages', [user('First'), user('Second')], ['First', 'Second'], []],
    ['two blocks', [user('First', 'Second')], ['First\nSecond'], []],
    ['a system message after the prompt', [user('Typed'), system], ['Typed'], []],
    ['a system message alone', [system], [], ['Note']],
    ['a system message after an answer', [user('Old'), answer, system], [], ['Note']],
    ['a prefill', [user('Typed'), answer], ['Typed'], ['An answer']],
    ['a tool result', [user('Old'), call, result], [], []],
    ['a tool result with a reminder', [user('Old'), call, result, user(REMINDER)], [], [REMINDER]],
    ['a message after a tool result', [user('Old'), call, result, user('Stop')], ['Stop'], []],
    ['a paused turn that is resumed', [user('Old'), call], [], []],
  ])('%s', (_, conversation, prompts, added) => {
    const reading = read(dialect, { [list]: conversation });
    expect([textsOf(reading), reading.added]).toEqual([prompts, added]);
  });

  test('a picture alone is an empty prompt', () => {
    const { prompts } = read(dialect, { [list]: [{ role: 'user', content: [{ type: 'image' }] }] });
    expect(prompts).toMatchObject([{ text: '', attachments: 1 }]);
  });
});

test("an unknown client's tool result is no prompt", () => {
  const content = [{ type: 'tool_result', content: 'Launching skill: pdf' }];
  expect(read(messagesDialect, { messages: [{ role: 'user', content }] }).prompts).toEqual([]);
});

test('a turn of very many blocks and messages loses none', () => {
  const words = Array.from({ length: 9000 }, (_, at) => `word${at}`);
  const messages = [words.slice(0, 5000), ...words.slice(5000)].map((content) => ({ role: 'user', content }));
  const { prompts, added, demoted } = read(chatDialect, { messages });
  expect([...prompts.map(({ text }) => text), ...demoted, ...added].join('\n').split('\n')).toEqual(words);
});

test('a Responses body on the chat path still has its prompt', () => {
  expect(textsOf(read(chatDialect, { input: 'From Cursor' }))).toEqual(['From Cursor']);
});

test.each(['user_1_account__session_abc', '{"device_id":"d","session_id":"abc"}'])(
  'the session is read from %s',
  (id) => {
    expect(read(messagesDialect, { metadata: { user_id: id } }).sessionId).toBe('abc');
  },
);

test.each([
  [
    { type: 'item_reference', id: 'fc_1' },
    { type: 'function_call_output', call_id: 'c1' },
  ],
  [{ type: 'mcp_approval_request' }, { type: 'mcp_approval_response' }],
])('a result after %j does not repeat the prompt', (...items) => {
  expect(read(responsesDialect, { input: [{ role: 'user', content: 'Old' }, ...items] }).prompts).toEqual([]);
});

test.each([
  ['claude-cli/2.1.0 (external, cli)', 'x-claude-code-session-id', 'Claude Code'],
  ['claude-cli/0.24.4 (external, cli)', 'x-aibridge-session-id', 'Qwen Code'],
  ['codex_exec/0.177.0', 'session-id', 'Codex'],
  ['codex_cli_rs/0.100.0', 'session_id', 'Codex'],
  ['opencode/1.19.5', 'x-session-affinity', 'OpenCode'],
  ['GitHubCopilotChat/0.30', 'x-interaction-id', 'GitHub Copilot (VS Code)'],
  ['copilot/1.0', 'x-client-session-id', 'GitHub Copilot (CLI)'],
  ['Kilo-Code/4', 'x-kilocode-taskid', 'Kilo Code'],
  ['mux/1', 'x-mux-workspace-id', 'Mux'],
  ['Zed/0.200', 'x-aibridge-session-id', 'Zed'],
  ['Roo-Code/3', 'x-aibridge-session-id', 'Roo Code'],
  ['Charm Crush/1', 'x-aibridge-session-id', 'Charm Crush'],
  ['AsyncAnthropic/Python 0.80', 'x-aibridge-session-id', 'Anthropic SDK'],
  ['Agents/JavaScript 0.20.0', 'x-aibridge-session-id', 'OpenAI Agents SDK'],
  ['ai-sdk-openai/4.0.133', 'x-aibridge-session-id', 'Vercel AI SDK'],
  ['curl/8', 'x-aibridge-session-id', 'Unknown'],
  ['curl/8', 'x-session-id', 'Unknown'],
])('%s with %s is %s', (userAgent, header, client) => {
  expect(read(chatDialect, {}, { 'user-agent': userAgent, [header]: 'one' })).toMatchObject({
    client,
    sessionId: 'one',
  });
});

test("Copilot CLI's automatic compaction, which names no initiator, is its own", () => {
  const headers = { 'user-agent': 'OpenAI/JS 5', 'x-interaction-type': 'conversation-compaction' };
  expect(read(chatDialect, {}, headers)).toMatchObject({ client: 'GitHub Copilot (CLI)', kind: 'compaction' });
});

test("a hook that Claude Code asks the model about is no prompt, also without Claude Code's hints", () => {
  const system = ['A header', 'You are evaluating a hook.'].map((said) => ({ type: 'text', text: said }));
  const reading = read(
    messagesDialect,
    { system, messages: [{ role: 'user', content: 'Fine?' }] },
    { 'user-agent': 'claude-cli/2' },
  );
  expect(reading).toMatchObject({ kind: 'other', prompts: [], takesTools: false });
});

test('Cursor is known by a header of its own', () => {
  expect(read(chatDialect, {}, { 'x-cursor-client-version': '2' }).client).toBe('Cursor');
});

const text = (said) => (typeof said === 'string' ? { type: 'text', text: said } : said);
const result = (content) => ({ type: 'tool_result', tool_use_id: 'c1', content });
const midTurn = (said) =>
  `The user sent a new message while you were working:\n${said}\n\nThis is how Claude Code does it.`;
const reminder = (said) => `<system-reminder>\n${said}\n</system-reminder>`;
const command = (name, more) => `<command-name>${name}</command-name>\n<command-args>${more}</command-args>`;
const auxiliary = { 'x-claude-code-request-class': 'auxiliary' };
const turnOf = (fields) => ({ 'x-codex-turn-metadata': JSON.stringify(fields) });

test.each([
  ['claude-code', ['<system-reminder id="a">x</system-reminder> y</system-reminder id="a">', 'Go'], 'turn', ['Go']],
  ['claude-code', ['Unanswered\n', '[Request interrupted by user]\n', 'Go'], 'turn', ['Unanswered', 'Go']],
  ['claude-code', [command('/context', ''), '## Context Usage\n\n| a |', 'Go'], 'turn', ['Go']],
  ['claude-code', [`<command-message>a</command-message>${command('/a', 'b c')}`, 'Its file'], 'turn', ['/a b c']],
  [
    'claude-code',
    ['<bash-input>ls</bash-input>', '<bash-stdout>a</bash-stdout><bash-stderr></bash-stderr>'],
    'turn',
    ['!ls'],
  ],
  ['claude-code', ['See <pasted_content id="ab12">\na\nb\n</pasted_content id="ab12">'], 'turn', ['See a\nb']],
  [
    'claude-code',
    [result(`ok\n\n${[midTurn('A'), midTurn('B'), 'x'].map(reminder).join('\n\n')}`)],
    'turn',
    ['A', 'B'],
  ],
  ['claude-code', [result([text('ok'), text(reminder(midTurn('A')))])], 'turn', ['A']],
  ['claude-code', [result(`${reminder(midTurn('In a file'))}\nmore of the file`)], 'turn', []],
  ['claude-code', [result('Launching skill: a'), 'Its file', midTurn('A')], 'turn', ['A']],
  ['claude-code', [reminder('<task-notification>x</task-notification>')], 'other', []],
  ['claude-code', ['CRITICAL: Respond with TEXT ONLY.'], 'compaction', []],
  [
    'claude-code',
    ['CRITICAL: Respond with TEXT ONLY.'],
    'turn',
    ['CRITICAL: Respond with TEXT ONLY.'],
    { 'x-claude-code-request-class': 'main' },
  ],
  ['claude-code', ['<transcript>\n', '{"Bash":"x"}\n', '</transcript>'], 'other', []],
  ['claude-code', [reminder('This is a side question.'), 'Why?\nAnd how?'], 'turn', ['Why?\nAnd how?'], auxiliary],
  ['claude-code', ['Describe what you did.\n\nBe brief.'], 'other', [], auxiliary],
  ['codex', ['<image name=[Image #1] path="a">', { type: 'image' }, '</image>', 'Go'], 'turn', ['Go']],
  ['codex', ['Old', 'Another language model started to solve this problem.', 'Go'], 'turn', ['Go']],
  ['codex', ['<user_shell_command>ls</user_shell_command>', 'Go'], 'turn', ['Go']],
  ['codex', ['Go'], 'compaction', [], turnOf({ request_kind: 'compaction' })],
  ['codex', ['Go'], 'other', [], turnOf({ request_kind: 'prewarm' })],
  ['codex', ['Go'], 'turn', ['Go'], { 'x-codex-turn-metadata': 'null' }],
  [
    'opencode',
    ['Called the Read tool with the following input: {}', '<path>a</path>\n<type>file</type>', 'Go'],
    'turn',
    ['Go'],
  ],
  [
    'copilot-cli',
    ['<current_datetime>x</current_datetime>\n\nGo\n\n<tagged_files>\n* a\n</tagged_files>'],
    'turn',
    ['Go'],
  ],
  ['copilot-cli', ['Go', 'Image file at path /a.png', { type: 'image' }], 'turn', ['Go']],
  ['qwen-code', ['Go @a', '\n--- Content from referenced files ---', 'Its text'], 'turn', ['Go @a']],
  ['pi', ['<file name="a">\nIts text\n</file>\nGo'], 'turn', ['Go']],
  ['pi', ['Ran `ls`\n```\na\n```', 'Go'], 'turn', ['Go']],
  ['cline', ['<user_input mode="act">Go</user_input>'], 'turn', ['Go']],
  ['cline', ['[SYSTEM] This run is not complete.'], 'other', []],
])('%s: %j is of the kind %s', (id, blocks, kind, prompts, headers = {}) => {
  const json = { tools: [{ name: 'Bash' }], messages: [{ role: 'user', content: blocks.map(text) }] };
  const reading = read(messagesDialect, json, { 'x-aibridge-client': id, ...headers });
  expect([reading.kind, textsOf(reading)]).toEqual([kind, prompts]);
});

test.each([
  ['a turn with no tools of its own', {}, [], true],
  ['a title', { 'x-claude-code-request-class': 'auxiliary' }, [{}], false, '<session>\nGo\n</session>'],
  ['a safety check', { 'x-claude-code-request-class': 'auxiliary' }, [], false],
  ['a subagent', { 'x-claude-code-agent-id': 'a' }, [{}], true],
  ["a compaction that repeats the conversation's tools", { 'x-claude-code-request-class': 'compaction' }, [{}], true],
  ['a compaction with no tools', { 'x-claude-code-request-class': 'compaction' }, [], false],
])('whether %s takes injected tools', (_, headers, tools, takesTools, content = 'Go') => {
  const json = { tools, messages: [{ role: 'user', content }] };
  expect(read(messagesDialect, json, { 'user-agent': 'claude-cli/2', ...headers }).takesTools).toBe(takesTools);
});

test('whatever a client passes its text off as, none of it is lost', () => {
  const disguises = [
    ...['%', `${REMINDER}%`, reminder('%'), midTurn('%'), `${midTurn('x')} %`, '<session>\n%', '[SYSTEM] This run %'],
    ...[
      '<command-message>%',
      `<command-message>${command('a', '')}%`,
      '<bash-input>a</bash-input>%',
      '<skill>%</skill>',
    ],
    ...['Generate a title for this conversation:\n%', '<file name="%">\n</file>\n', '% <user_input>a</user_input>'],
    ...['Another language model started to solve this problem %', '--- Content from referenced files ---%'],
    ...[
      '<pasted_content id="%">',
      '<user_query %>a</user_query>',
      'Launching skill: %',
      '<system-reminder %>a</system-reminder>',
    ],
  ];
  const property = fc.property(
    fc.constantFrom('', ...AGENTS.map(({ id }) => id)),
    fc.constantFrom({}, auxiliary, {
      'x-claude-code-agent-id': 'a',
      'x-parent-session-id': 'a',
      'x-openai-subagent': 'a',
    }),
    fc.array(fc.array(fc.constantFrom(...disguises), { minLength: 1, maxLength: 4 }), { minLength: 1, maxLength: 3 }),
    (id, headers, turn) => {
      const words = [];
      const withWord = (disguise) => text(disguise.replace('%', () => words[words.push(`word${words.length}x`) - 1]));
      const messages = turn.map((blocks) => ({ role: 'user', content: blocks.map(withWord) }));
      const reading = read(messagesDialect, { messages }, { 'x-aibridge-client': id, ...headers });
      const kept = [...textsOf(reading), ...reading.added, ...reading.demoted].join();
      expect(words.filter((word) => !kept.includes(word))).toEqual([]);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
