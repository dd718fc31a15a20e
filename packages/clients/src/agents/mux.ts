import type { Agent } from '../agent.ts';

export const mux: Agent = {
  id: 'mux',
  name: 'Mux',
  recognises: ({ userAgent }) => /^mux\//i.test(userAgent),
  describe: ({ header }) => ({ sessionId: header('x-mux-workspace-id') }),
};
