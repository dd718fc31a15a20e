import type { RequestKind } from '@aibridge/records';
import type { Agent } from '../agent.ts';
import { waitIfPassing } from '../respellings.ts';
import { exportLines, mcpAddLine, SHELL_PROFILE } from '../shell.ts';

/** Its side requests have system prompts of their own, which also tell their later rounds. */
const OPENINGS: readonly [RegExp, RequestKind][] = [
  [/^You are the component that summarizes/, 'compaction'],
  [/^You are [^.\n]{0,40}(?:memory|security classifier|assistant that rewrites)/, 'other'],
  [/^Generate a concise[^.\n]{0,40} title/, 'title'],
  [/^You are (?:an? [^.\n]{0,40}(?:subagent|specialist agent|setup agent|search agent)|review agent)/, 'subagent'],
];

export const qwenCode: Agent = {
  id: 'qwen-code',
  name: 'Qwen Code',
  // On Messages it goes by Claude Code's user agent, with its own version and without Claude Code's session.
  mcp: { name: /^qwen-cli-mcp-client/ },
  recognises: ({ userAgent, header, opening }) =>
    /^QwenCode\//i.test(userAgent) ||
    (userAgent.startsWith('claude-cli/') &&
      !header('x-claude-code-session-id') &&
      (/^claude-cli\/0\.\d\d/.test(userAgent) || opening.startsWith('You are Qwen Code'))),
  describe: ({ opening }) => ({ kind: OPENINGS.find(([pattern]) => pattern.test(opening))?.[1] }),
  marks: [
    { opens: /^--- Content from referenced files ---/, covers: 'rest' },
    { opens: /^You are the component that summarizes a conversation/, kind: 'compaction' },
    { opens: /^(?:Managed memory has|\[SUGGESTION MODE: )/, kind: 'other' },
    { opens: /^<state_snapshot>/, isSummary: true },
    {
      opens: /^(?:The following files were recently accessed before|Recently accessed file \(|Recent visual snapshots)/,
    },
    { opens: /^(?:Please continue\.\s*$|System: Please continue\.)/, isPlain: true },
  ],
  wrappers: ['background-tasks', 'plan-mode-active'],
  mergesMessages: true,
  respell: waitIfPassing,
  toolNotices: {
    heading: /^The following (?:MCP )?tools /m,
    withdraws: /^[^.]*no longer/,
    read(line) {
      const name = /^- "(mcp__[^"]+)"/.exec(line)?.[1];
      return name ? { name } : undefined;
    },
  },
  connect: {
    api: 'openai',
    place: SHELL_PROFILE,
    addMcp: (url) => mcpAddLine('qwen mcp add --scope user', url),
    text: ({ openai }, model) =>
      exportLines({ OPENAI_BASE_URL: openai, OPENAI_MODEL: model?.name ?? 'gpt-5' }, 'OPENAI_API_KEY'),
    advice: ({ inputLimit }) =>
      inputLimit ? [`Set model.generationConfig.contextWindowSize to ${inputLimit} in ~/.qwen/settings.json.`] : [],
  },
};
