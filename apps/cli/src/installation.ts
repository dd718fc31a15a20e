import { readFileSync } from 'node:fs';
import path from 'node:path';

/** Every file of the bundle is directly in `dist/`, as this one is in `src/`. */
const FOLDER = path.resolve(import.meta.dirname, '..');

export const COMMAND_FILE = path.join(FOLDER, 'bin/aibridge.js');

export function ownVersion(): string {
  return (JSON.parse(readFileSync(path.join(FOLDER, 'package.json'), 'utf8')) as { version: string }).version;
}
