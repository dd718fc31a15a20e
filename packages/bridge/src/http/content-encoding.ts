import { finished, type Readable, type Transform } from 'node:stream';
import { constants, createBrotliDecompress, createGunzip, createInflate } from 'node:zlib';
import type { Headers } from '@aibridge/providers';
import { collect } from './bounded.ts';
import { headerValue } from './headers.ts';
import { decodeZstd } from './zstd.ts';

/** `limit` bounds what a decoder may hold itself; the reader still has to count what it is given. */
export type Decoder = (source: Readable, limit: number) => AsyncIterable<Buffer>;

export const identity: Decoder = (source) => source;

/** Data that is cut short gives what it holds, and no error of the decoder's own. */
const gunzip = (): Transform => createGunzip({ finishFlush: constants.Z_SYNC_FLUSH });
const inflate = (): Transform => createInflate({ finishFlush: constants.Z_SYNC_FLUSH });
const unbrotli = (): Transform => createBrotliDecompress({ finishFlush: constants.BROTLI_OPERATION_FLUSH });

/** If the source breaks, what has arrived is still decoded before its error is thrown. */
function through(createTransform: () => Transform): Decoder {
  return async function* (source) {
    const transform = createTransform();
    let broken: unknown;
    finished(source, (error) => {
      broken = error;
      if (error) transform.end();
    });
    yield* source.pipe(transform);
    if (broken) throw broken;
  };
}

const DECODERS = new Map<string, Decoder>([
  ['identity', identity],
  ['gzip', through(gunzip)],
  ['x-gzip', through(gunzip)],
  ['deflate', through(inflate)],
  ['br', through(unbrotli)],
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
