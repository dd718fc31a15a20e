const MASK = '[masked]';

const TOKENS = [
  /aib_[\da-f]{48}/,
  /sk-(?:ant|proj|svcacct|admin|or)-[\w-]{20,}/,
  /sk-[A-Za-z\d]{32,}/,
  /(?:AKIA|ASIA)[A-Z\d]{16}\b/,
  /(?:ABSK|bedrock-api-key-)[A-Za-z\d+/]{40,}=*/,
  /AIza[\w-]{35}/,
  /ya29\.[\w.-]{20,}/,
  /gh[pousr]_[A-Za-z\d]{36,}/,
  /github_pat_\w{22,}/,
  /glpat-[\w-]{20,}/,
  /xox[abeprs]-[\w-]{20,}/,
  /npm_[A-Za-z\d]{36}/,
  /[A-Za-z\d]{52}JQQJ99[A-Za-z\d]{26}/,
];

/** Tool input is JSON text, in which a token may follow an escape such as `\n`. */
const TOKEN = new RegExp(
  `(?<=^|[^A-Za-z\\d]|\\\\[nrt]|%[\\dA-F]{2})(?:${TOKENS.map(({ source }) => source).join('|')})`,
  'g',
);
const GAP = String.raw`(?:\s|\\+[rn]){1,8}`;
const KEY_LINE = String.raw`(?:Proc-Type|DEK-Info): [\w,-]{1,80}|[A-Za-z\d+/]{24,8192}=*`;
/** Up to its last line, or as far as a key that has been cut goes. Words are not taken for its lines. */
const PRIVATE_KEY = new RegExp(
  String.raw`-----BEGIN [A-Z ]{0,20}PRIVATE KEY(?: BLOCK)?-----(?:${GAP}(?:${KEY_LINE})){0,400}(?:(?:${GAP}[A-Za-z\d+/=]{1,23}){0,2}${GAP}-----END [A-Z ]{1,40}-----)?`,
  'g',
);
/** The lines of a key that is quoted, numbered or commented out, or has lost its start. */
const STRAY_KEY_LINE = /(?<!\\)[A-Za-z\d+/]{60,8192}=*/g;
/** Cloud secrets that have no form of their own, after their usual names. */
const NAMED =
  /((?:secret_?access_?key|aws_session_token|accountkey|azure_openai_api_key)[\\"'\s:=]{1,64})[A-Za-z\d+/]{32,}=*/gi;

export function maskText(text: string, known: readonly string[] = []): string {
  const keyless = /PRIVATE KEY(?: BLOCK)?-----/.test(text)
    ? text.replace(PRIVATE_KEY, MASK).replace(STRAY_KEY_LINE, MASK)
    : text;
  const masked = keyless.replace(TOKEN, MASK).replace(NAMED, `$1${MASK}`);
  return known.reduce((rest, secret) => rest.replaceAll(secret, MASK), masked);
}
