import type { Transcript } from '@aibridge/protocols';
import type { RequestKind } from '@aibridge/records';
import type { Agent, ChosenModel, Mark } from '../agent.ts';
import { between, inTag, textOf } from '../excerpts.ts';
import { exportLines, mcpAddLine, SHELL_PROFILE, type Variables } from '../shell.ts';
import { unwrapTrailing } from '../wrappers.ts';

const CLASSES = new Map<unknown, RequestKind>([
  ['main', 'turn'],
  ['subagent', 'subagent'],
  ['compaction', 'compaction'],
]);
/** The last block of the system prompt, in requests whose message is a hook's own words. */
const TASKS: readonly [RegExp, RequestKind][] = [
  [/^You are evaluating a [\w -]{0,30}hook/, 'other'],
  [/^You are verifying a stop condition/, 'subagent'],
];
const MID_TURN = /^(?:<system-reminder[^>\n]{0,80}>\s*)?The user sent a new message while you were working:/;
const SKILL_RESULT = 'Launching skill: ';

function midTurnText(block: string): string | undefined {
  const said = between(block, 'while you were working:', '\n\nThis is how Claude Code') ?? '';
  return said
    .replace(/<\/system-reminder[^>\n]{0,80}>$/, '')
    .replace(/\n\nIMPORTANT: After completing your current task[^\n]{0,200}\n?$/, '')
    .trim();
}

function commandLine(block: string): string | undefined {
  const name = inTag(block, 'command-name');
  return name && `${name.replace(/^\/?/, '/')} ${inTag(block, 'command-args') ?? ''}`.trim();
}

const MARKS: Mark[] = [
  { opens: MID_TURN, typed: midTurnText },
  // A command for the model names its message first, and its file follows. One that runs locally has its name first.
  { opens: /^<command-message>/, typed: commandLine, covers: 'next' },
  { opens: /^<command-name>/ },
  { opens: /^## Context Usage\n/, isPlain: true },
  { opens: /^<bash-input>/, typed: (block) => `!${inTag(block, 'bash-input')}`, isLastResort: true },
  { opens: /^\[Request interrupted by user[^\]\n]{0,40}\]\s*$/ },
  { opens: /^\[Image(?:: | source: )[^\n]{0,1000}\]\s*$/ },
  { opens: /^\[(?:handback-send-enforce|structured-output-enforce|SYSTEM NOTIFICATION)/ },
  { opens: /^(?:Base directory for this skill: |\w+ hook feedback:|Output token limit hit\.)/, isPlain: true },
  { opens: /^(?:Tool loaded\.|Continue from where you left off\.)\s*$/, isPlain: true },
  { opens: /^(?:The coordinator|Another Claude session|A peer session|The \S+ plugin) sent a message/, isPlain: true },
  { opens: /^Launching skill: /, covers: 'next', isPlain: true },
  { opens: /^This session is being continued from a previous conversation/, isSummary: true, covers: 'earlier' },
  { opens: /^(?:<tools-used-before-summary>[^<]{0,2000}<\/tools-used-before-summary>\s*)?<session>\n/, kind: 'title' },
  { opens: /^CRITICAL: Respond with TEXT ONLY/, kind: 'compaction' },
  { opens: /^Your task is to create a detailed summary of the conversation/, kind: 'compaction', isPlain: true },
  { opens: /^\[SUGGESTION MODE: /, kind: 'other' },
  {
    opens: /^(?:<transcript>|The user stepped away|Web page content:\n---|Perform a web search for the query: |quota$)/,
    kind: 'other',
    isPlain: true,
  },
];

/** `/btw` has the class of the agent's own side requests, whose instructions are never one short line. */
function isSideQuestion({ turn, hasTools }: Transcript): boolean {
  const blocks = turn.findLast(({ role }) => role === 'user')?.texts() ?? [];
  const last = blocks.at(-1) ?? '';
  if (blocks.some((block) => /^<system-reminder[^>]{0,80}>\s*This is a side question/.test(block))) return true;
  return hasTools && /^[^\n]{1,160}$/.test(last) && !MARKS.some(({ opens }) => opens.test(last));
}

/** Any slot that is left out asks for a Claude model, which the gateway may not have. */
const SLOTS = [
  ...['FABLE', 'OPUS', 'SONNET', 'HAIKU'].map((line) => `ANTHROPIC_DEFAULT_${line}_MODEL`),
  ...['ANTHROPIC_SMALL_FAST_MODEL', 'CLAUDE_CODE_SUBAGENT_MODEL'],
];
/** What it asks of a model that it does not know. Some servers count that against the window. */
const USUAL_OUTPUT = 32_000;

function variablesFor({ name, nativeTo, window, inputLimit, maxOutput }: ChosenModel): Variables {
  if (nativeTo === 'anthropic') return { ANTHROPIC_MODEL: name };
  return {
    ANTHROPIC_MODEL: name,
    ...Object.fromEntries(SLOTS.map((slot) => [slot, name])),
    CLAUDE_CODE_MAX_CONTEXT_TOKENS: window,
    CLAUDE_CODE_AUTO_COMPACT_WINDOW: inputLimit === window ? undefined : inputLimit,
    CLAUDE_CODE_MAX_OUTPUT_TOKENS: maxOutput ?? (window && Math.min(USUAL_OUTPUT, Math.ceil(window / 4))),
    // Only Anthropic answers its questions about an action's safety. Without an answer, it refuses the action.
    CLAUDE_CODE_AUTO_MODE_SERVER: '0',
  };
}

export const claudeCode: Agent = {
  id: 'claude-code',
  aliases: ['claude-agent-sdk'],
  name: 'Claude Code',
  recognises: ({ userAgent }) => /^claude-(cli|code)\//i.test(userAgent),
  describe({ header }, transcript) {
    const requestClass = header('x-claude-code-request-class');
    const agentId = header('x-claude-code-agent-id');
    const task = transcript.instructions[0]?.texts().at(-1) ?? '';
    const unclassed = agentId ? 'subagent' : TASKS.find(([opening]) => opening.test(task))?.[1];
    const aside = (): RequestKind => (!agentId && isSideQuestion(transcript) ? 'turn' : 'other');
    return {
      sessionId: header('x-claude-code-session-id'),
      kind: requestClass === 'auxiliary' ? aside() : (CLASSES.get(requestClass) ?? unclassed),
      hints: {
        agent_id: agentId,
        parent_agent_id: header('x-claude-code-parent-agent-id'),
        request_class: requestClass,
        prompt_id: header('x-claude-code-prompt-id'),
      },
    };
  },
  mcp: { name: /^claude-code$/, describe: (meta) => ({ callId: textOf(meta['claudecode/toolUseId']) }) },
  marks: MARKS,
  wrappers: [
    'system-reminder',
    'task-notification',
    'local-command-caveat',
    'local-command-stdout',
    'local-command-stderr',
    'bash-stdout',
    'bash-stderr',
    'ide_opened_file',
    'ide_selection',
    'ide_diagnostics',
    'user-prompt-submit-hook',
    'teammate-message',
  ],
  mergesMessages: true,
  // For some models, what would stand beside a result is added to its end.
  unfold: (result) => [
    ...(result.startsWith(SKILL_RESULT) ? [SKILL_RESULT] : []),
    ...unwrapTrailing(result, 'system-reminder').filter((reminder) => MID_TURN.test(reminder)),
  ],
  tidy: (text) => text.replace(/<pasted_content id="\w{1,16}">\n?|\n?<\/pasted_content(?: id="\w{1,16}")?>/g, ''),
  // On any other denial it sheds features and tries other models.
  respell: ({ status, isPassing }) =>
    status === 403 && !isPassing ? { status: 400, type: 'policy_blocked' } : undefined,
  toolNotices: {
    heading: /^The following (?:deferred |MCP )?tools /m,
    withdraws: /^[^.,]*(?:no longer available|not offered|were excluded)/,
    read: (line) => (/^mcp__\S+$/.test(line) ? { name: line } : undefined),
    inResult: (result) => unwrapTrailing(result, 'system-reminder'),
  },
  connect: {
    api: 'anthropic',
    place: SHELL_PROFILE,
    addMcp: (url) => mcpAddLine('claude mcp add --scope user', url),
    text: ({ anthropic }, model) =>
      exportLines(
        { ANTHROPIC_BASE_URL: anthropic, CLAUDE_CODE_GATEWAY_HINT_HEADERS: '1', ...(model && variablesFor(model)) },
        'ANTHROPIC_AUTH_TOKEN',
      ),
    advice: ({ name, nativeTo }) =>
      nativeTo === 'anthropic'
        ? []
        : [`In auto mode, ${name} itself judges which actions are safe, and not Anthropic's service.`],
    command: ({ anthropic }, key) =>
      `CLAUDE_CODE_GATEWAY_HINT_HEADERS=1 \\\nANTHROPIC_BASE_URL=${anthropic} ANTHROPIC_AUTH_TOKEN=${key} claude`,
  },
};
