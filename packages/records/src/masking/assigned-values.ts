import { matchFrom } from './patterns.ts';
import type { NameKind } from './secret-names.ts';
import { isKey, isPassword, isScrambled, isToken, type Spelling } from './secret-values.ts';
import { type Span, spanAt, tailOf } from './span.ts';
import type { View } from './view.ts';

const TOKEN = /(?:(?:bearer|basic|token|bot|api-?key|key|ssws|negotiate|ntlm|splunk) )?([\w+/~.|:!@#$%^*-]*=*)/iy;
/** An unquoted password ends at a space, or where the next parameter starts. */
const BARE_END = /[\s"'`]|[,;&][\w .-]{1,32}[=:]|<\/|$/g;
const QUOTED_END = /["'`\r\n]|$/g;
const COOKIES = /[\w.-]{1,64}=[^=\s"'`][^\r\n"'`]*/y;

export interface Assignment {
  readonly name: string;
  /** The character before the name. */
  readonly lead: string;
  /** Missing if the value only follows the name. */
  readonly operator: string | undefined;
  readonly quote: string;
  readonly start: number;
}

interface Candidate {
  readonly span: Span;
  readonly isSecret: boolean;
}

/** The index of the quote that closes a string, past quotes of another kind or one level of escapes deeper. */
function closingOf(view: View, { quote, start }: Assignment): number {
  const widthAt = (index: number): number => {
    const span = view.original({ start: index, end: index + 1 });
    return span.end - span.start;
  };
  for (let from = start; ; ) {
    const { 0: found = '', index = 0 } = matchFrom(QUOTED_END, view.text, from) ?? {};
    const isInside = found === quote ? widthAt(index) === 2 * widthAt(start - 1) : /['`]/.test(found);
    if (!isInside) return index;
    from = index + 1;
  }
}

function spellingOf({ name, lead, operator }: Assignment, value: string, after: string): Spelling {
  const isVariable = /^-?[A-Z][A-Z\d_]+$/.test(name);
  if (!operator) return 'prose';
  // In a manifest, this is how a secret is referred to.
  if (name === 'secret' && operator === ': ') return 'bare';
  if (operator === '=' && (isVariable || name.startsWith('--') || (/[;?&]/.test(lead) && name.length > 2)))
    return 'setting';
  if (operator === '>') return 'literal';
  // In YAML and in properties a value ends its line, where code has a comma or a semicolon.
  const isLastOnLine =
    /^$|^[\r\n](?!\s*[})])/.test(after) && (isVariable ? /^[\w-]+$/ : /^[a-z\d-]{6,64}$/).test(value);
  return isLastOnLine && (operator === '=' || operator === ': ') ? 'setting' : 'bare';
}

export function passwordAt(view: View, assignment: Assignment): Candidate {
  const { text } = view;
  const { name, operator, quote, start } = assignment;
  if (quote) {
    const value = text.slice(start, closingOf(view, assignment));
    const isVariable = operator === '=' && name === name.toUpperCase();
    const mayBeWords = isVariable || (operator && /phrase/i.test(name));
    const spelling = operator || /^--|PASSWORD$/.test(name) ? 'literal' : 'prose';
    const isString = (!/^[\s,;)+.]/.test(value) || isScrambled(value)) && (mayBeWords || !value.includes(' '));
    return {
      span: spanAt(start, value),
      isSecret: Boolean(isString) && isPassword(value, isVariable ? 'setting' : spelling),
    };
  }
  const end = matchFrom(BARE_END, text, start)?.index ?? start;
  const whole = text.slice(start, end);
  const value = whole.slice(0, whole.length - (/[,;.)\]}\\]*$/.exec(whole.slice(-8))?.[0].length ?? 0));
  const spelling = spellingOf(assignment, whole, text.slice(end, end + 32));
  return { span: spanAt(start, value), isSecret: isPassword(value, spelling) };
}

export function tokenAt(text: string, { name, operator, quote, start }: Assignment, kind: NameKind): Candidate {
  const cookies = /cookie$/i.test(name) && operator ? (matchFrom(COOKIES, text, start)?.[0] ?? '') : '';
  if (cookies) return { span: spanAt(start, cookies), isSecret: /=[\w%.+/-]{16}/.test(cookies) };
  const match = matchFrom(TOKEN, text, start) as RegExpExecArray;
  const { start: from, end } = tailOf(match, match[1] ?? '');
  const value = text.slice(from, text[end - 1] === '.' ? end - 1 : end);
  const span = spanAt(from, value);
  if (!quote && /[([]/.test(text.charAt(end))) return { span, isSecret: false };
  if (kind === 'key') return { span, isSecret: isKey(value) };
  const isBasic =
    /^basic /i.test(match[0]) && /^[ -~]*:[ -~]+$/.test(Buffer.from(value.slice(0, 200), 'base64').toString());
  // After a mere space, forty hexadecimal digits are more likely a commit.
  const isCommit = !operator && /^[\da-f]{40}$/.test(value) && /^[a-z]+$/i.test(name);
  return { span, isSecret: isBasic || (!isCommit && isToken(value, operator ? 12 : 20)) };
}
