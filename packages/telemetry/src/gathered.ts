import type { Writable } from 'node:stream';

/** Gathers the lines of one turn of the event loop into one write, which under load saves most of the system calls. */
export function gathered(stream: Writable): { write(line: string): void } {
  let lines = '';
  const flush = (): void => {
    if (lines) stream.write(lines);
    lines = '';
  };
  process.on('exit', flush);
  return {
    write(line) {
      if (!lines) setImmediate(flush);
      lines += line;
    },
  };
}
