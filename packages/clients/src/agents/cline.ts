import type { Agent } from '../agent.ts';
import { ENDPOINT_NAME } from '../endpoint-name.ts';
import { lastUserLines } from '../excerpts.ts';
import { inShell } from '../shell.ts';

export const cline: Agent = {
  id: 'cline',
  name: 'Cline',
  // Its command line leaves the user agent to Vercel's SDK.
  recognises: ({ userAgent, opening, offersTool }) =>
    (offersTool('run_commands') && offersTool('read_files')) ||
    /^cline\//i.test(userAgent) ||
    /^(?:You are Cline,|Summarize the provided coding session into)/.test(opening),
  // The model writes a subagent's system prompt, and a person may replace the main one. Only the main agent has these tools.
  describe: ({ opening, offersTool }) => ({
    kind:
      offersTool('read_files') &&
      !opening.startsWith('You are Cline') &&
      !['team_status', 'submit_and_exit'].some(offersTool)
        ? 'subagent'
        : undefined,
  }),
  mcp: { name: /^(@cline\/core|Cline)$/ },
  marks: [
    { opens: /^\[SYSTEM\] This run/ },
    { opens: /^\[SYSTEM\] /, isPlain: true },
    { opens: /^Summarize this session for continuation\./, kind: 'compaction', isPlain: true, quotes: lastUserLines },
    { opens: /^Context summary:\n/, isSummary: true, isPlain: true },
  ],
  wrappers: ['mode_notice', 'file_content'],
  typedTag: 'user_input',
  connect: {
    api: 'openai',
    place: 'a terminal, once',
    // It reads no variable in a header, so it stores the key, as it does its provider's.
    addMcp: (url) =>
      `cline mcp add --yes --transport http ${ENDPOINT_NAME} ${inShell(url)} --header "Authorization: Bearer $AIBRIDGE_TOKEN"`,
    text: ({ openai }, model) =>
      `cline auth -p openai-compatible -b ${inShell(openai)} -k "$AIBRIDGE_TOKEN" -m ${inShell(model?.name ?? 'gpt-5')}`,
  },
};
