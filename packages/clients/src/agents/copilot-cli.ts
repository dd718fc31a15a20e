import type { RequestKind } from '@aibridge/records';
import type { Agent } from '../agent.ts';
import { exportLines, SHELL_PROFILE } from '../shell.ts';

const INTERACTIONS = new Map<unknown, RequestKind>([
  ['conversation-user', 'turn'],
  ['conversation-subagent', 'subagent'],
  ['conversation-compaction', 'compaction'],
  ['conversation-background', 'other'],
  ['conversation-sampling', 'other'],
]);

export const copilotCli: Agent = {
  id: 'copilot-cli',
  name: 'GitHub Copilot (CLI)',
  // With a provider of one's own, it leaves the user agent to that provider's SDK.
  recognises: ({ userAgent, header }) =>
    /^copilot\//i.test(userAgent) ||
    (/^(Azure)?(OpenAI|Anthropic)\/JS/.test(userAgent) && header('x-initiator') !== undefined),
  describe: ({ header }) => ({
    sessionId: header('x-client-session-id'),
    kind: INTERACTIONS.get(header('x-interaction-type')),
  }),
  marks: [
    { opens: /^Some of the conversation history has been summarized/, isSummary: true },
    {
      opens: /^Please create a detailed summary of the conversation so far\. The history is being/,
      kind: 'compaction',
    },
  ],
  wrappers: ['current_datetime', 'tagged_files', 'system_notification', 'system_reminder', 'skill-context', 'reminder'],
  // It takes a 403 for a bad key, and does not show the body.
  respell: ({ status }) => (status === 403 ? { status: 400 } : undefined),
  connect: {
    api: 'openai',
    place: SHELL_PROFILE,
    text: ({ openai }) =>
      exportLines(
        { COPILOT_PROVIDER_TYPE: 'openai', COPILOT_PROVIDER_BASE_URL: openai, COPILOT_MODEL: 'gpt-5' },
        'COPILOT_PROVIDER_API_KEY',
      ),
  },
};
