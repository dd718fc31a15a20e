import { pipeline, type Readable, type Transform } from 'node:stream';
import { createBrotliDecompress, createGunzip, createInflate } from 'node:zlib';
import type { Headers } from '@aibridge/providers';
import { collect } from './bounded.ts';
import { headerValue } from './headers.ts';
import { decodeZstd } from './zstd.ts';

/** `limit` bounds what a decoder may hold itself; the reader still has to count what it is given. */
export type Decoder = (source: Readable, limit: number) => AsyncIterable<Buffer>;

export const identity: Decoder = (source) => source;

/** An error of the source or the decoder reaches whoever reads the result. */
const through =
  (createTransform: () => Transform): Decoder =>
  (source) =>
    pipeline(source, createTransform(), () => {});

const DECODERS = new Map<string, Decoder>([
  ['identity', identity],
  ['gzip', through(createGunzip)],
  ['x-gzip', through(createGunzip)],
  ['deflate', through(createInflate)],
  ['br', through(createBrotliDecompress)],
  [
    'zstd',
    async function* (source, limit) {
      yield decodeZstd(await collect(source, limit), limit);
    },
  ],
]);

export function decoderFor(headers: Headers): Decoder | undefined {
  return DECODERS.get(headerValue(headers, 'content-encoding')?.trim().toLowerCase() ?? 'identity');
}
