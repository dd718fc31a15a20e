import type { Agent } from '../agent.ts';
import { waitIfPassing } from '../respellings.ts';
import { describeSession, OPENCODE_MARKS, openCodeSettings } from './opencode.ts';

/** Its command line is built on OpenCode. */
export const kilo: Agent = {
  id: 'kilo',
  name: 'Kilo Code',
  recognises: ({ userAgent }) => /^kilo(-code)?\//i.test(userAgent),
  describe: ({ header }) =>
    describeSession(
      (header('x-kilocode-taskid') ?? header('x-session-id') ?? header('x-session-affinity'))?.replace(/^title-/, ''),
      header('x-parent-session-id'),
    ),
  marks: OPENCODE_MARKS,
  wrappers: ['environment_details'],
  mergesMessages: true,
  respell: waitIfPassing,
  connect: { place: '~/.config/kilo/kilo.json', text: openCodeSettings },
};
