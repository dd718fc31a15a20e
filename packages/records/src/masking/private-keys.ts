import { areAdjacent, base64Runs, cutLine, LONGEST_GAP, shortLines } from './key-lines.ts';
import { anyOf, matchesOf } from './patterns.ts';
import { merged, type Span, spanAt } from './span.ts';

const LABEL = '(?:[A-Z\\d ]{0,24}PRIVATE KEY(?: BLOCK)?|PGP SECRET KEY BLOCK)';
const EDGE = new RegExp(`-{4,5} ?(BEGIN|END) ${LABEL}(?: ?-{4,5})?|PRIVATE KEY-{5}|Private-Lines: \\d{1,3}`, 'g');
/** How the base64 of a key starts, for one that has no header. Certificates and public keys start otherwise. */
const KEY_START = anyOf([
  /MII[A-Za-z\d+/]{3}IBA(?:DANBgkq|AK[BC])/, // PKCS #8, PKCS #1
  /MI[GH][A-Za-z\d+/]AgE(?:AMB[AM]GByq|BB[DE])|MH[cQ]CAQEE|MC4CAQAwBQYDK2V/, // elliptic curves
  /b3BlbnNzaC1rZXktdjE/, // OpenSSH
  /LS0tLS1CRUdJTiB(?:QUklWQVRF|SU0EgUFJJVkFU|FQyBQUklWQVRF|PUEVOU1NI|FTkNSWVBURUQg|EU0EgUFJJVkFU|QR1AgUFJJVkFU)/, // PEM in base64
]);
const MENTION = /PRIVATE KEY|SECRET KEY BLOCK|Private-Lines/;

interface Part extends Span {
  readonly kind: 'header' | 'line' | 'footer';
}

function partsOf(text: string): Part[] {
  const edges = [...matchesOf(EDGE, text)].map(({ 0: edge, 1: side, index }): Part => {
    const kind = side === 'END' ? 'footer' : 'header';
    return { ...spanAt(index, edge), kind };
  });
  const lines = base64Runs(text).map((run): Part => ({ ...run, kind: 'line' }));
  return [...edges, ...lines].sort((one, other) => one.start - other.start);
}

function follows(text: string, last: Part, next: Part): boolean {
  if (last.kind === 'footer' || next.kind === 'header') return false;
  if (areAdjacent(text, last.end, next.start)) return true;
  const isNear = next.kind === 'footer' && last.kind === 'line' && next.start - last.end < LONGEST_GAP;
  const short = isNear ? [...shortLines(text, last.end, next.start)].at(-1) : undefined;
  return short !== undefined && areAdjacent(text, short.end, next.start);
}

/** Parts that follow one another line by line. */
function* blocksOf(text: string): Generator<Part[]> {
  let block: Part[] = [];
  for (const part of partsOf(text)) {
    const last = block.at(-1);
    if (last && !follows(text, last, part)) {
      yield block;
      block = [];
    }
    block.push(part);
  }
  yield block;
}

function spansOf(text: string, block: readonly Part[]): Span[] {
  const spans: Span[] = [...block];
  const [beforeLast, last] = [block.at(-2), block.at(-1)];
  if (last?.kind === 'footer' && beforeLast) spans.push(...shortLines(text, beforeLast.end, last.start));
  else if (last && text[last.end - 1] !== '=') spans.push(...cutLine(text, last.end));
  // What is between the parts is kept only if it is more than space: line numbers, quotes, a comment's marks.
  const parts = merged(spans);
  return parts.map(({ start, end }, index) => {
    const next = parts[index + 1]?.start ?? end;
    return { start, end: /^(?:\s|(?:Proc-Type|DEK-Info): [\w,-]+\r?\n)*$/.test(text.slice(end, next)) ? next : end };
  });
}

/** The lines of private keys, whole or cut at either end. A header with no lines after it is only a mention. */
export function* findPrivateKeys(text: string): Generator<Span> {
  if (!MENTION.test(text) && text.search(KEY_START) < 0) return;
  for (const block of blocksOf(text)) {
    if (!block.some(({ kind }) => kind === 'line')) continue;
    const hasEdge = block.some(({ kind }) => kind !== 'line');
    const first = hasEdge ? 0 : block.findIndex(({ start }) => text.slice(start, start + 40).search(KEY_START) >= 0);
    if (first >= 0) yield* spansOf(text, block.slice(first));
  }
}
