import type { Agent } from '../agent.ts';

export const zed: Agent = {
  id: 'zed',
  name: 'Zed',
  recognises: ({ userAgent }) => /^zed\//i.test(userAgent),
};
