import type { Transcript } from '@aibridge/protocols';
import type { RequestKind } from '@aibridge/records';
import type { Agent, Signs } from '../agent.ts';
import { inTag } from '../excerpts.ts';
import { waitIfPassing } from '../respellings.ts';
import { exportLines, mcpAddLine, SHELL_PROFILE } from '../shell.ts';
import { settingsComment } from './gemini-cli-settings.ts';

/** Unless a model is chosen, a small one is asked before each turn which it should be. */
const ROUTER = /^You are a (?:specialized )?Task Routing AI/;

const OPENINGS: readonly [RegExp, RequestKind][] = [
  [/^You are a specialized system component responsible for distilling/, 'compaction'],
  [/^You are an expert Context Memory Manager/, 'compaction'],
  [ROUTER, 'other'],
  [/^You are (?:a diagnostic agent that|an Auto Memory Extraction)/, 'other'],
  [/^You are (?:an expert code-editing assistant|a security (?:expert responsible|enforcement engine))/, 'other'],
];

/** The person's conversation opens with its context. A subagent's does not. */
function hasContext({ history, turn }: Transcript): boolean {
  const first = history.find(({ role }) => role === 'user') ?? turn.find(({ role }) => role === 'user');
  return first?.texts()[0]?.startsWith('<session_context>') ?? false;
}

function kindOf({ opening, offersTool }: Signs, transcript: Transcript): RequestKind | undefined {
  const told = OPENINGS.find(([pattern]) => pattern.test(opening))?.[1];
  if (told) return told;
  if (offersTool('complete_task')) return 'subagent';
  // A search or a fetch goes under the main system prompt, but without the conversation or its tools.
  return transcript.toolNames.length > 0 || hasContext(transcript) ? undefined : 'other';
}

export const geminiCli: Agent = {
  id: 'gemini-cli',
  name: 'Gemini CLI',
  mcp: { name: /^gemini-cli-mcp-client/ },
  recognises: ({ userAgent }) => /^GeminiCLI[-/]|proxy_client=geminicli/i.test(userAgent),
  describe(signs, transcript) {
    const prelude = ROUTER.test(signs.opening) ? 'is' : 'may_follow';
    const isFirst = transcript.history.length === 0 && hasContext(transcript);
    return { kind: kindOf(signs, transcript), prelude: isFirst ? prelude : undefined };
  },
  marks: [
    { opens: /^--- Content from referenced (?:files|context) ---/, covers: 'rest' },
    { opens: /^<state_snapshot>/, isSummary: true },
    { opens: /^<scratchpad>/, isSummary: true, isPlain: true },
    { opens: /^Summarize the user's primary intent or goal in this conversation in ONE/, kind: 'title' },
    { opens: /^Analyze \*only\* the content and structure of your immediately preceding/, kind: 'other' },
    { opens: /^Summarize the following tool output to be a maximum of \d/, kind: 'other' },
    { opens: /^Here is (?:a summary of changes in )?the user's editor context/ },
    { opens: /^I ran the following shell command:\n```/, isPlain: true },
    { opens: /^User steering update:\n<user_input>/, typed: (block) => inTag(block, 'user_input')?.trim() },
    { opens: /^(?:Please continue\.\s*$|System: Potential loop detected\.|\[System: You )/, isPlain: true },
  ],
  wrappers: ['session_context', 'hook_context'],
  mergesMessages: true,
  respell: waitIfPassing,
  connect: {
    place: SHELL_PROFILE,
    addMcp: (url) => mcpAddLine('gemini mcp add --scope user', url),
    text: ({ gemini }, model) =>
      `${settingsComment(model)}\n${exportLines({ GOOGLE_GEMINI_BASE_URL: gemini, GEMINI_MODEL: model?.name }, 'GEMINI_API_KEY')}`,
  },
};
