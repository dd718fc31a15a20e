import type { Agent } from '../agent.ts';

export const cursor: Agent = {
  id: 'cursor',
  name: 'Cursor',
  recognises: ({ header }) => header('x-cursor-client-version') !== undefined,
  typedTag: 'user_query',
};
