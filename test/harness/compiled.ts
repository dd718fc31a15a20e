import path from 'node:path';
import { buildSync } from 'esbuild';
import { scratch } from './processes.ts';

/** A script as a file that plain Node runs. A loader of TypeScript would add a thread to a process that is measured. */
export function compiled(file) {
  const outfile = path.join(scratch(), 'script.mjs');
  buildSync({ entryPoints: [file], outfile, bundle: true, platform: 'node', format: 'esm' });
  return outfile;
}
