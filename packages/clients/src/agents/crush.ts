import type { Agent } from '../agent.ts';

export const crush: Agent = {
  id: 'crush',
  name: 'Charm Crush',
  recognises: ({ userAgent }) => /^charm[ -]crush\//i.test(userAgent),
};
