import { readFileSync } from 'node:fs';
import { ConfigError } from './config-error.ts';

const READ_FAILURES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  EACCES: 'permission denied',
  EISDIR: 'it is a folder',
};

/** Reads UTF-8 or UTF-16, with or without a byte-order mark, and gives every line the same ending. */
export function readTextFile(file: string, what: string): string {
  let bytes: Buffer;
  try {
    bytes = readFileSync(file);
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new ConfigError(`Cannot read ${what} ${file}: ${READ_FAILURES[code] ?? message}.`);
  }
  const text = decode(bytes);
  if (text === undefined || text.includes('\0')) {
    throw new ConfigError(`Cannot read ${what} ${file}: it is neither UTF-8 nor UTF-16 text. Save it as UTF-8.`);
  }
  return text.replace(/\r\n?/g, '\n');
}

/** Without a mark, UTF-16 shows in the zero half of the first character, which in these files is ASCII. */
function decode(bytes: Buffer): string | undefined {
  const [first, second] = bytes;
  const bigEndian = first === 0 || (first === 0xfe && second === 0xff);
  const littleEndian = second === 0 || (first === 0xff && second === 0xfe);
  try {
    return new TextDecoder(bigEndian ? 'utf-16be' : littleEndian ? 'utf-16le' : 'utf-8', { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}
