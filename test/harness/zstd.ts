const MAGIC_AND_HEADER = Buffer.from('28b52ffd0058', 'hex');

function block(type, size, content, last) {
  const header = Buffer.alloc(3);
  header.writeUIntLE((size << 3) | (type << 1) | Number(last), 0, 3);
  return Buffer.concat([header, content]);
}

/** A zstd frame of one raw block, with no declared size. Node 20 has no encoder. */
export const zstdFrame = (bytes) => Buffer.concat([MAGIC_AND_HEADER, block(0, bytes.length, bytes, true)]);

/** A frame of four bytes for each 128 KB of spaces that it decodes to. */
export const zstdBomb = (blocks) =>
  Buffer.concat([
    MAGIC_AND_HEADER,
    ...Array.from({ length: blocks }, (_, at) => block(1, 1 << 17, Buffer.from(' '), at === blocks - 1)),
  ]);
