import { asArray, asObject, asText, type JsonObject, type ResultPart, type ToolResult } from '@aibridge/protocols';

/** An MCP result as text and images. `structuredContent` repeats the content by convention, so it is a last resort. */
export function readCallResult({ content, structuredContent, isError }: JsonObject): ToolResult {
  const parts = asArray(content).map((part) => readPart(asObject(part)));
  if (parts.length === 0 && structuredContent !== undefined)
    parts.push({ type: 'text', text: JSON.stringify(structuredContent) });
  return { isError: isError === true, content: parts };
}

function readPart(part: JsonObject): ResultPart {
  const source = part.type === 'resource' ? asObject(part.resource) : part;
  const [mediaType, base64] = [asText(source.mimeType), asText(source.data ?? source.blob)];
  if (typeof source.text === 'string') return { type: 'text', text: source.text };
  if (base64 && mediaType?.startsWith('image/')) return { type: 'image', mediaType, base64 };
  const facts = [source.name, source.uri, mediaType, source.description]
    .flatMap((fact) => asText(fact) ?? [])
    .join(', ');
  return {
    type: 'text',
    text: part.type === 'resource_link' ? `Resource: ${facts}` : `[Content that is not text is left out: ${facts}]`,
  };
}
