/** At each end of a block. Any more count as typed. */
const MAX_WRAPPERS = 100;
const OPENING = /^<([\w-]{1,40})(?: [^>\n]{0,500})?>/;
const CLOSING = /<\/([\w-]{1,40})((?: [^<>\n]{0,100})?)>$/;
const FARTHEST_REPEAT = 262_144;
const LONGEST_CLOSING = 150;
const PROJECT_RULES = { open: '# AGENTS.md instructions', close: '</INSTRUCTIONS>' };

export interface Unwrapped {
  rest: string;
  wrappers: string[];
}

type IsWrapper = (tag: string) => boolean;

/** Takes wrappers off both ends of a text. One in the middle was quoted by the person, and stays. */
export function unwrap(text: string, isWrapper: IsWrapper): Unwrapped {
  const before: string[] = [];
  let rest = text.trim();
  while (before.length < MAX_WRAPPERS) {
    const length = leadingWrapper(rest, isWrapper);
    if (length === 0) break;
    before.push(rest.slice(0, length));
    rest = rest.slice(length).trimStart();
  }
  const after = takeTrailing(rest, isWrapper);
  const wrappers = [...before, ...after.wrappers];
  return { rest: wrappers.length > 0 ? after.rest : text, wrappers };
}

/** The elements of this name at the end of a text. */
export function unwrapTrailing(text: string, name: string): string[] {
  return takeTrailing(text.trimEnd(), (tag) => tag === name).wrappers;
}

function takeTrailing(text: string, isWrapper: IsWrapper): Unwrapped {
  const wrappers: string[] = [];
  let rest = text;
  while (wrappers.length < MAX_WRAPPERS) {
    const [, tag = '', attributes] = CLOSING.exec(rest.slice(-LONGEST_CLOSING)) ?? [];
    const open = isWrapper(tag) ? startOfLast(rest, tag, attributes) : -1;
    if (open === -1) break;
    wrappers.unshift(rest.slice(open));
    rest = rest.slice(0, open).trimEnd();
  }
  return { rest, wrappers };
}

/** A closing tag may repeat the attributes of its opening one, so that the text between them can quote others. */
function startOfLast(text: string, tag: string, attributes = ''): number {
  if (attributes) return text.lastIndexOf(`<${tag}${attributes}>`);
  let at = text.lastIndexOf(`<${tag}`);
  while (at !== -1 && !'> '.includes(text.charAt(at + tag.length + 1)))
    at = at === 0 ? -1 : text.lastIndexOf(`<${tag}`, at - 1);
  return at;
}

function leadingWrapper(text: string, isWrapper: IsWrapper): number {
  const endOf = (close: string): number => {
    const at = text.indexOf(close);
    return at === -1 ? 0 : at + close.length;
  };
  if (text.startsWith(PROJECT_RULES.open)) return endOf(PROJECT_RULES.close);
  const [opening = '', tag = ''] = OPENING.exec(text) ?? [];
  if (!isWrapper(tag)) return 0;
  const repeated = opening.startsWith(`<${tag} id=`)
    ? text.slice(0, FARTHEST_REPEAT).indexOf(`</${opening.slice(1)}`)
    : -1;
  return repeated === -1 ? endOf(`</${tag}>`) : repeated + opening.length + 1;
}
