export class TooLargeError extends Error {}

/** Reads all of a source, and throws `TooLargeError` as soon as it passes `limit` bytes. */
export async function collect(
  source: AsyncIterable<Buffer>,
  limit: number,
  onSize?: (size: number) => void,
): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of source) {
    size += chunk.length;
    if (size > limit) throw new TooLargeError();
    onSize?.(size);
    chunks.push(chunk);
  }
  return joined(chunks);
}

export function joined(chunks: readonly Buffer[]): Buffer {
  return chunks.length === 1 && chunks[0] ? chunks[0] : Buffer.concat(chunks);
}
