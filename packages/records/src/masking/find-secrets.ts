import { findCredentialsInPlace } from './credentials-in-place.ts';
import { hasColour, percentDecoded, unescaped } from './escapes.ts';
import { findKnownSecrets } from './known-secrets.ts';
import { findNamedSecrets } from './named-secrets.ts';
import { matchFrom } from './patterns.ts';
import { findPrivateKeys } from './private-keys.ts';
import { runsOf } from './runs.ts';
import { type Span, spanAt } from './span.ts';
import { findTokens } from './tokens.ts';

const PERCENT = /%[\da-fA-F]{2}/g;
const SPACE = /\s|$/g;
const base64Words = runsOf(/[A-Za-z\d+/]/, 24);
/** Each four characters hold three bytes, whose top bits are clear in ASCII. */
const ENCODED_ASCII = /(?:[CDI-Za-f][A-HQ-Xg-nw-z0-3][ABEFIJMNQRUVYZcdghklopstwx014589].){6}[A-Za-z\d+/]*={0,2}/y;

function* findByForm(text: string, known: readonly string[]): Generator<Span> {
  yield* findKnownSecrets(text, known);
  yield* findTokens(text);
  yield* findPrivateKeys(text);
  yield* findCredentialsInPlace(text);
}

/** Words are read both as they are and decoded, because `%40` in a URL's password is not the `@` that ends it. */
function* findPercentEncoded(text: string, known: readonly string[], layers = 2): Generator<Span> {
  for (let end = 0, match = matchFrom(PERCENT, text, end); match; match = matchFrom(PERCENT, text, end)) {
    let start = match.index;
    while (start > end && text.charCodeAt(start - 1) > 32) start--;
    // Words that are near each other are taken together, which bounds the number of passes.
    end = matchFrom(SPACE, text, Math.min(match.index + 256, text.length))?.index ?? text.length;
    const decoded = percentDecoded(text.slice(start, end));
    const view = unescaped(decoded.text);
    const deeper = layers > 1 ? findPercentEncoded(view.text, known, layers - 1) : [];
    for (const found of [...findByForm(view.text, known), ...findNamedSecrets(view), ...deeper]) {
      const span = decoded.original(view.original(found));
      yield { start: start + span.start, end: start + span.end };
    }
  }
}

/** Base64 of a text with a secret in it, as in a Kubernetes secret, is masked whole. */
function* findBase64Encoded(text: string, known: readonly string[]): Generator<Span> {
  for (const { start } of base64Words(text)) {
    const run = matchFrom(ENCODED_ASCII, text, start)?.[0];
    if (!run) continue;
    const { text: decoded } = unescaped(Buffer.from(run, 'base64').toString());
    if (!findByForm(decoded, known).next().done) yield spanAt(start, run);
  }
}

/** Where the secrets of a text are, in no order and perhaps overlapping. */
export function* findSecrets(text: string, known: readonly string[]): Generator<Span> {
  const view = unescaped(text);
  for (const find of [findByForm, findPercentEncoded, findBase64Encoded])
    for (const span of find(view.text, known)) yield view.original(span);
  for (const span of findNamedSecrets(view)) yield view.original(span);
  if (!hasColour(text)) return;
  // A colour code may be inside a token, as grep puts it, or be all that parts a token from the word before.
  const spaced = unescaped(text, ' ');
  for (const span of findTokens(spaced.text)) yield spaced.original(span);
}
