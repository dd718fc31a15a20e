import { type JsonObject, parseObject } from '../json/values.ts';

/** The commonest event by far, as Anthropic writes it, with a text that has nothing to unescape. */
const TEXT_DELTA =
  /^\{"type":"content_block_delta","index":(0|[1-9]\d?),"delta":\{"type":"text_delta","text":"([ !#-[\]-\uffff]*)"\} *\} *$/;

/** An event's data, if that is a JSON object. */
export function parseData(data: string): JsonObject | undefined {
  const match = data.length < 1000 ? TEXT_DELTA.exec(data) : null;
  if (!match) return parseObject(data);
  return { type: 'content_block_delta', index: Number(match[1]), delta: { type: 'text_delta', text: match[2] } };
}
