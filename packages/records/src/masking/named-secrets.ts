import { passwordAt, tokenAt } from './assigned-values.ts';
import { matchFrom } from './patterns.ts';
import { KEYWORDS, kindOf } from './secret-names.ts';
import type { Span } from './span.ts';
import type { View } from './view.ts';

const QUOTE = '["\'`]';
const SPACE = '[ \\t]{0,64}';
/** What joins a name to its value for certain. */
const ASSIGNMENTS = [
  String.raw`${QUOTE}?,?(?: ?|\r?\n[^\n]{0,100}?[ \t])"?(?:parameter)?value"? ?[:=] ?`, // Kubernetes, ECS, .NET
  String.raw`: ?[\w&]{3,9} ?= ?(?=${QUOTE})`, // a declaration with a type
  String.raw`${QUOTE}? ?[:=]\r?\n${SPACE}(?=${QUOTE}[^\s"']{16})`, // wrapped by a formatter
  String.raw`: [|>]-?\r?\n${SPACE}`, // a block of YAML
  String.raw`${QUOTE}?\]?\*{0,2}(?: \[[^\]\n]{0,40}\]| \([^)\n]{0,40}\)| for [^\s:]{1,40})?${SPACE}(?::=|=>|\?=|:(?!:)(?<!\? ${QUOTE}[\w-]{1,40}${QUOTE} :)|=(?!=))(?:\*\* )?${SPACE}`,
  String.raw`>(?=[^\s<]{4,256}</)`,
];
const SUGGESTIONS = [
  String.raw`${QUOTE}(?:, ?|[\])] (?:\|\||\?\?|or) )(?=${QUOTE})`, // an argument or a default
  String.raw` (?:\|\||\?\?|\||is:?) `,
  '[ \\t]{1,64}',
];
const NAMED = new RegExp(
  String.raw`((?:${KEYWORDS})(?:\d|value|text|string)?(?:[_-][a-z\d]{1,12}){0,2})(?:(${ASSIGNMENTS.join('|')})|(?:${SUGGESTIONS.join('|')})(?=\S{0,24}[\d'"]|\S{20}))(?=\S{4}|${QUOTE}\w)`,
  'gi',
);
/** Looks back from the keyword. A prompt spells a name with spaces, as in `Secret Access Key`. */
const NAME_START = /(?<=((?:(?:api|access|secret|private|license|public|account|host) )?[\w-]{0,64}))/iy;
const OPENING = /(?:\[|[bruf@](?=["']))?(["'`]?)/y;

/** Secrets that have no form of their own, and are known by the name before them. */
export function* findNamedSecrets(view: View): Generator<Span> {
  const { text } = view;
  for (let from = 0, match = matchFrom(NAMED, text, from); match; match = matchFrom(NAMED, text, from)) {
    from = match.index + match[0].length;
    const before = matchFrom(NAME_START, text, match.index)?.[1] ?? '';
    const [name, lead] = [before + match[1], text.charAt(match.index - before.length - 1)];
    const kind = kindOf(name, match[2], lead === '?' || lead === '&');
    // In `auth-service 7f9c…` the keyword is only a part of some other name.
    if (!kind || (!match[2] && match[1]?.includes('-'))) continue;
    if (lead === ':' && match[2] === ':' && name === 'secret') continue; // an ARN
    const [opening = '', quote = ''] = matchFrom(OPENING, text, from) ?? [];
    const assignment = { name, lead, operator: match[2], quote, start: quote ? from + opening.length : from };
    const { span, isSecret } = kind === 'password' ? passwordAt(view, assignment) : tokenAt(text, assignment, kind);
    if (isSecret) yield span;
    // A long value is not searched again, or `key:key:key:…` would take quadratic time.
    if (isSecret || span.end - from > 32) from = span.end;
  }
}
