import { TooLargeError } from './bounded.ts';

const FRAME_MAGIC = 0xfd2fb528;
const SKIPPABLE_MAGIC = 0x184d2a5;
const MAX_BLOCK_BYTES = 128 * 1024;
const RUN_LENGTH_BLOCK = 1;
const COMPRESSED_BLOCK = 2;

/**
 * Node 20 has no zstd, so this is libzstd as WebAssembly. It decodes into a buffer whose size we choose: nothing that
 * a frame declares about its window or its size is ever allocated.
 */
export async function decodeZstd(bytes: Buffer, limit: number): Promise<Buffer> {
  const bound = decodedSizeBound(bytes);
  if (bound === 0) return Buffer.alloc(0);
  const { ZSTDDecoder } = await import('zstddec');
  const decoder = new ZSTDDecoder();
  await decoder.init();
  const decoded = decoder.decode(bytes, Math.min(bound, limit));
  // The decoder reports every failure, a full buffer included, as an empty result.
  if (decoded.length === 0) throw bound > limit ? new TooLargeError() : new Error('corrupt zstd data');
  return Buffer.from(decoded.buffer, decoded.byteOffset, decoded.length);
}

/** Adds up the most that each block can decode to (RFC 8878, section 3.1). Throws if the frames are not whole. */
function decodedSizeBound(bytes: Buffer): number {
  let bound = 0;
  let at = 0;
  while (at < bytes.length) {
    const magic = bytes.readUInt32LE(at);
    if (magic >>> 4 === SKIPPABLE_MAGIC) {
      at += 8 + bytes.readUInt32LE(at + 4);
      continue;
    }
    if (magic !== FRAME_MAGIC) throw new Error('not zstd data');
    const descriptor = bytes.readUInt8(at + 4);
    at += 5 + optionalHeaderBytes(descriptor);
    for (let last = false; !last; ) {
      const header = bytes.readUIntLE(at, 3);
      const [type, size] = [(header >> 1) & 3, header >> 3];
      last = (header & 1) === 1;
      bound += type === COMPRESSED_BLOCK ? MAX_BLOCK_BYTES : size;
      at += 3 + (type === RUN_LENGTH_BLOCK ? 1 : size);
    }
    const hasChecksum = (descriptor & 4) !== 0;
    if (hasChecksum) at += 4;
  }
  if (at > bytes.length) throw new Error('zstd data is cut short');
  return bound;
}

function optionalHeaderBytes(descriptor: number): number {
  const singleSegment = (descriptor & 0x20) !== 0;
  const windowBytes = singleSegment ? 0 : 1;
  const dictionaryBytes = (1 << (descriptor & 3)) >> 1;
  const sizeFlag = descriptor >> 6;
  const sizeBytes = sizeFlag === 0 ? Number(singleSegment) : 1 << sizeFlag;
  return windowBytes + dictionaryBytes + sizeBytes;
}
