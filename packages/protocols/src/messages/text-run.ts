import type { TextRun } from '../sse/text-run.ts';

/** A text delta as Anthropic writes it, which pads its events with spaces. Any other spelling is left to the parser. */
const TEXT_EVENT =
  /event: content_block_delta\ndata: \{"type":"content_block_delta","index":(0|[1-9]\d?),"delta":\{"type":"text_delta","text":"([ !#-[\]-\uffff]*(?:\\["\\/bfnrt][ !#-[\]-\uffff]*)*)"\} *\} *\n\n/y;
/** Keeps the pattern's stack small. */
const MAX_BYTES = 16_384;

/** Reads a piece of a stream that is whole text deltas of one block and nothing else, as most of a reply is. */
export function readTextRun(chunk: Buffer): TextRun | undefined {
  if (chunk.length > MAX_BYTES) return undefined;
  const events = chunk.toString();
  let index: string | undefined;
  let text = '';
  TEXT_EVENT.lastIndex = 0;
  do {
    const match = TEXT_EVENT.exec(events);
    index ??= match?.[1];
    if (!match || match[1] !== index) return undefined;
    const piece = match[2] ?? '';
    text += piece.includes('\\') ? JSON.parse(`"${piece}"`) : piece;
  } while (TEXT_EVENT.lastIndex < events.length);
  return { index: Number(index), text };
}
