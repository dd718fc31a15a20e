import type { Agent } from '../agent.ts';

export const copilotVsCode: Agent = {
  id: 'copilot-vscode',
  name: 'GitHub Copilot (VS Code)',
  recognises: ({ userAgent }) => /^githubcopilotchat\//i.test(userAgent),
  describe: ({ header }) => ({ sessionId: header('x-interaction-id') }),
  typedTag: 'userRequest',
};
