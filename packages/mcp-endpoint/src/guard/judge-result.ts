import { startOf } from '@aibridge/bridge/internal';
import { asArray, asObject, asText, type JsonObject } from '@aibridge/protocols';
import type { Settled } from './ending.ts';

/** What a server's answer comes to. Only a tool's result has a bound of its own. */
export function judgeResult(method: string, result: JsonObject, maxBytes: number): Settled {
  if (result.resultType === 'input_required') return { outcome: 'input_required', result };
  if (method !== 'tools/call') return { outcome: 'completed', result };
  const texts = asArray(result.content).flatMap((part) => textOf(asObject(part)) ?? []);
  const { structuredContent, isError } = result;
  const structured = structuredContent === undefined ? '' : JSON.stringify(structuredContent);
  // By convention the one repeats the other, and a model is given only one of them.
  const bytes = Math.max(
    texts.reduce((sum, text) => sum + Buffer.byteLength(text), 0),
    Buffer.byteLength(structured),
  );
  if (bytes <= maxBytes && isError !== true) return { outcome: 'completed', result };
  const text = texts.join('\n').trim() || structured;
  if (bytes <= maxBytes) return { outcome: 'tool_error', error: text || 'The tool failed and gave no reason.', result };

  // As an error, so that no program takes the part for the whole, and no client checks it against the output schema.
  const error =
    `The tool ${isError === true ? 'failed' : 'ran'}, but its result of ${bytes} bytes is over the gateway's limit of ` +
    `${maxBytes} (max_tool_result_size).`;
  const start = startOf(Buffer.from(text.slice(0, maxBytes)), maxBytes);
  const content = [`${error} Only its start follows. To see the rest, ask for less at a time.`, start];
  return {
    outcome: 'too_large',
    error,
    result: { isError: true, content: content.map((one) => ({ type: 'text', text: one })) },
  };
}

function textOf(part: JsonObject): string | undefined {
  return asText(part.type === 'resource' ? asObject(part.resource).text : part.text);
}
