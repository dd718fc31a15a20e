import type { RequestKind } from '@aibridge/records';
import type { Agent } from '../agent.ts';
import { waitIfPassing } from '../respellings.ts';
import { exportLines, mcpAddLine, SHELL_PROFILE } from '../shell.ts';

const INTERACTIONS = new Map<unknown, RequestKind>([
  ['conversation-user', 'turn'],
  ['conversation-subagent', 'subagent'],
  ['conversation-compaction', 'compaction'],
  ['conversation-background', 'other'],
  ['conversation-sampling', 'other'],
]);

const SIGNED_IN = /^copilot\//i;
/** It tells the model of a finished command by a call and a result that it makes up, with a bare UUID for an id. */
const OWN_CALL = /^[\da-f-]{36}$/;

export const copilotCli: Agent = {
  id: 'copilot-cli',
  name: 'GitHub Copilot (CLI)',
  // With a provider of one's own, it leaves the user agent to that provider's SDK.
  mcp: { name: /^copilot-cli$/ },
  recognises: ({ userAgent, header }) =>
    SIGNED_IN.test(userAgent) ||
    (/^(Azure)?(OpenAI|Anthropic)\/JS/.test(userAgent) &&
      (header('x-initiator') ?? header('x-interaction-type')) !== undefined),
  describe: ({ header }, { answers }) => ({
    answersOwnCall: OWN_CALL.test(answers?.callId ?? ''),
    sessionId: header('x-client-session-id'),
    kind: INTERACTIONS.get(header('x-interaction-type')),
  }),
  marks: [
    { opens: /^Image file at path [^\n]+$/, isPlain: true },
    { opens: /^Some of the conversation history has been summarized/, isSummary: true },
    {
      opens: /^Please create a detailed summary of the conversation so far\. The history is being/,
      kind: 'compaction',
    },
  ],
  wrappers: ['current_datetime', 'tagged_files', 'system_notification', 'system_reminder', 'skill-context', 'reminder'],
  // It takes a 401 or a 403 for a bad key, and shows advice of its own in place of the body. Signed in to GitHub, it
  // needs the 401 to renew its token.
  respell(refusal, { userAgent }) {
    const isHidden = refusal.status === 403 || (refusal.status === 401 && !SIGNED_IN.test(userAgent));
    return waitIfPassing(refusal) ?? (isHidden ? { status: 400 } : undefined);
  },
  connect: {
    api: 'openai',
    place: SHELL_PROFILE,
    addMcp: (url) => mcpAddLine('copilot mcp add', url),
    text: ({ openai }, model) =>
      exportLines(
        {
          COPILOT_PROVIDER_TYPE: 'openai',
          COPILOT_PROVIDER_BASE_URL: openai,
          COPILOT_MODEL: model?.name ?? 'gpt-5',
          COPILOT_PROVIDER_MAX_PROMPT_TOKENS: model?.inputLimit,
          COPILOT_PROVIDER_MAX_OUTPUT_TOKENS: model?.maxOutput,
        },
        'COPILOT_PROVIDER_API_KEY',
      ),
  },
};
