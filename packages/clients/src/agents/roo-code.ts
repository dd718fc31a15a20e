import type { Agent } from '../agent.ts';

export const rooCode: Agent = {
  id: 'roo-code',
  name: 'Roo Code',
  recognises: ({ userAgent }) => /^roo-code\//i.test(userAgent),
};
