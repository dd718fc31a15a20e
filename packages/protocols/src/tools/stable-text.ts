import { asArray } from '../json/values.ts';
import { isAttachment, textsOf } from '../prompt/entry.ts';

/**
 * Tags whose content agents rewrite from request to request. The keys of stored hidden rounds depend on this list, so
 * it does not follow the agents: a change would lose the rounds of running conversations.
 */
const WRAPPER_TAGS = [
  'system-reminder',
  'local-command-caveat',
  'local-command-stdout',
  'ide_opened_file',
  'ide_selection',
  'environment_context',
  'user_instructions',
  'turn_aborted',
  'environment_details',
  'current_datetime',
];

const WRAPPERS = [
  ...WRAPPER_TAGS.map((tag) => ({ open: `<${tag}>`, close: `</${tag}>` })),
  { open: '# AGENTS.md instructions', close: '</INSTRUCTIONS>' },
];

/** At each end. Any more count as typed. */
const MAX_WRAPPERS = 100;

/** The part of a user's message that stays the same in later requests. */
export function stableContent(content: unknown): { texts: string[]; attachments: unknown[] } {
  return { texts: textsOf(content).map(unwrap).filter(Boolean), attachments: asArray(content).filter(isAttachment) };
}

/** Takes wrappers off both ends of a text. One in the middle was quoted by the person, and stays. */
function unwrap(text: string): string {
  let rest = text.trim();
  for (let count = 0, length = 1; length > 0 && count < MAX_WRAPPERS; count++) {
    length = leadingWrapper(rest);
    rest = rest.slice(length).trimStart();
  }
  for (let count = 0, length = 1; length > 0 && count < MAX_WRAPPERS; count++) {
    length = trailingWrapper(rest);
    rest = rest.slice(0, rest.length - length).trimEnd();
  }
  return rest;
}

function leadingWrapper(text: string): number {
  const wrapper = WRAPPERS.find(({ open }) => text.startsWith(open));
  const close = wrapper ? text.indexOf(wrapper.close) : -1;
  return wrapper && close !== -1 ? close + wrapper.close.length : 0;
}

function trailingWrapper(text: string): number {
  const wrapper = WRAPPERS.find(({ close }) => text.endsWith(close));
  const open = wrapper ? text.lastIndexOf(wrapper.open) : -1;
  return open === -1 ? 0 : text.length - open;
}
