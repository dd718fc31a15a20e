import { createWriteStream } from 'node:fs';
import { realpath, rename, rm, stat } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { CliError } from '../cli-error.ts';
import { printableLines } from '../terminal/printable.ts';

const [QUOTE, LINE_FEED] = [0x22, 0x0a];
const PROGRESS_MS = 200;

/** Writes an export and returns its number of rows. A file appears whole or not at all. */
export async function saveExport(
  chunks: AsyncIterable<Uint8Array>,
  format: 'csv' | 'jsonl',
  file: string | undefined,
): Promise<number> {
  let [rows, bytes, isQuoted] = [format === 'csv' ? -1 : 0, 0, false];
  const isShown = !file && process.stdout.isTTY;
  const decoder = new TextDecoder();
  async function* counted(): AsyncGenerator<Uint8Array | string> {
    for await (const chunk of chunks) {
      bytes += chunk.length;
      for (const byte of chunk) {
        if (byte === QUOTE && format === 'csv') isQuoted = !isQuoted;
        else if (byte === LINE_FEED && !isQuoted) rows++;
      }
      yield isShown ? printableLines(decoder.decode(chunk, { stream: true })) : chunk;
    }
  }

  const report = (): boolean =>
    process.stderr.write(`\r${Math.max(rows, 0).toLocaleString('en-US')} rows, ${(bytes / 2 ** 20).toFixed(1)} MB`);
  const progress = process.stderr.isTTY && !isShown ? setInterval(report, PROGRESS_MS) : undefined;
  // A pipe or a device cannot be replaced by a draft.
  const isPlain = file !== undefined && ((await stat(file).catch(() => undefined))?.isFile() ?? true);
  const target = isPlain ? await realpath(file).catch(() => file) : '';
  const draft = isPlain ? `${target}.${process.pid}.partial` : file;
  try {
    await (draft
      ? pipeline(counted(), createWriteStream(draft, { mode: 0o600 }))
      : pipeline(counted(), process.stdout, { end: false }));
    if (isPlain && draft) await rename(draft, target);
    return rows;
  } catch (error) {
    const { code, message, syscall } = error as NodeJS.ErrnoException;
    if (isPlain && draft) await rm(draft).catch(() => {});
    if (code === 'EPIPE') return rows;
    throw new CliError(
      syscall
        ? `Cannot write ${file ?? 'the export'}: ${message.split(',')[0]}.`
        : `The export broke off after ${Math.max(rows, 0)} rows: ${message}.`,
    );
  } finally {
    clearInterval(progress);
    if (progress) process.stderr.write('\r\x1b[K');
  }
}
