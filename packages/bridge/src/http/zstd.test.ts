import { expect, test } from 'vitest';
import { TooLargeError } from './bounded.ts';
import { decodeZstd } from './zstd.ts';

/** `TEXT` as the zstd program compresses it: from a pipe, with no declared size, and from a file, with one. */
const TEXT = 'a gateway between agents and providers, '.repeat(5000);
const FROM_PIPE = Buffer.from(
  '28b52ffd04589401008402612067617465776179206265747765656e206167656e747320616e642070726f7669646572732c200100a8fe5fb92a034d0000087601003c0d39100290cc1b4f',
  'hex',
);
const FROM_FILE = Buffer.from(
  '28b52ffda4400d03009401008402612067617465776179206265747765656e206167656e747320616e642070726f7669646572732c200100a8fe5fb92a034d0000087601003c0d39100290cc1b4f',
  'hex',
);
const SKIPPABLE = Buffer.from('502a4d1802000000ffff', 'hex');

test('compressed frames decode, one after another', async () => {
  const decoded = await decodeZstd(Buffer.concat([FROM_PIPE, SKIPPABLE, FROM_FILE]), 1e6);
  expect(decoded.toString()).toBe(TEXT + TEXT);
});

test('the limit is exact', async () => {
  expect(await decodeZstd(FROM_PIPE, TEXT.length)).toHaveLength(TEXT.length);
  await expect(decodeZstd(FROM_PIPE, TEXT.length - 1)).rejects.toThrow(TooLargeError);
});

test('data that is cut anywhere, or has a wrong checksum, is refused as corrupt', async () => {
  const cuts = Array.from({ length: FROM_PIPE.length - 1 }, (_, at) => FROM_PIPE.subarray(0, at + 1));
  for (const bytes of [...cuts, Buffer.concat([FROM_PIPE.subarray(0, -4), Buffer.alloc(4)])]) {
    const outcome = await decodeZstd(bytes, 1e6).catch((error) => error);
    expect([outcome instanceof Error, outcome instanceof TooLargeError]).toEqual([true, false]);
  }
});
