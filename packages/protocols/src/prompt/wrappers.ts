/** Tags in which agents add context to what a person typed. */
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

export interface Unwrapped {
  typed: string;
  wrappers: string[];
}

/** Takes wrappers off both ends of a text. One in the middle was quoted by the person, and stays. */
export function unwrap(text: string): Unwrapped {
  const before: string[] = [];
  const after: string[] = [];
  let rest = text.trim();
  for (let length = leadingWrapper(rest); length > 0 && before.length < MAX_WRAPPERS; length = leadingWrapper(rest)) {
    before.push(rest.slice(0, length));
    rest = rest.slice(length).trimStart();
  }
  for (let length = trailingWrapper(rest); length > 0 && after.length < MAX_WRAPPERS; length = trailingWrapper(rest)) {
    after.push(rest.slice(-length));
    rest = rest.slice(0, -length).trimEnd();
  }
  const wrappers = before.concat(after.reverse());
  return { typed: wrappers.length > 0 ? rest : text, wrappers };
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
