import type { ResultPart, ToolResult } from '@aibridge/protocols';
import { checkedImage } from './image-type.ts';

/** For all of a result's images, in base64. It is also the most that Anthropic takes for one. */
const MAX_IMAGE_BYTES = 5 * 1024 * 1024;
const MAX_IMAGES = 10;

/** A streaming decoder keeps back the bytes of a character that the cut has split. */
export function startOf(text: Buffer, maxBytes: number): string {
  return new TextDecoder().decode(text.subarray(0, Math.max(0, maxBytes)), { stream: true });
}

/** A result that no provider refuses: not empty, not too large, with no half surrogate and no odd image. */
export function boundedResult({ isError, content }: ToolResult, maxTextBytes: number): ToolResult {
  const parts: ResultPart[] = [];
  let [textBytes, imageBytes, images] = [0, 0, 0];
  for (const given of content) {
    const image = given.type === 'image' && images < MAX_IMAGES ? checkedImage(given.base64) : undefined;
    if (image && imageBytes + image.base64.length <= MAX_IMAGE_BYTES) {
      images++;
      imageBytes += image.base64.length;
      parts.push(image);
      continue;
    }
    const bytes = Buffer.from(
      given.type === 'text' ? given.text : `[An image (${given.mediaType.slice(0, 64)}) is left out.]`,
    );
    const text = startOf(bytes, maxTextBytes - textBytes);
    textBytes += bytes.length;
    if (text.trim() !== '') parts.push({ type: 'text', text });
  }
  if (textBytes > maxTextBytes)
    parts.push({ type: 'text', text: `[The result was cut to ${maxTextBytes} of its ${textBytes} bytes.]` });
  const needsWords = isError ? !parts.some((part) => part.type === 'text') : parts.length === 0;
  if (needsWords)
    parts.push({ type: 'text', text: isError ? 'The tool failed and gave no reason.' : 'The tool gave no output.' });
  return { isError, content: parts };
}
