import { createHash } from 'node:crypto';
import { INJECTED_PREFIX } from '@aibridge/protocols';

const MAX_LENGTH = 64;
const UNSAFE = /[^\w-]/g;

/** `bmcp_<server>_<tool>` where every provider takes that; otherwise `hashedName`. Names are looked up, never split. */
export function injectedName(server: string, tool: string): string {
  const name = `${INJECTED_PREFIX}${server}_${tool}`;
  return name.length <= MAX_LENGTH && name.search(UNSAFE) === -1 ? name : hashedName(server, tool);
}

/** A safe name that depends on nothing but the server and the tool, so it is the same on every replica. */
export function hashedName(server: string, tool: string): string {
  const hash = createHash('sha256')
    .update(JSON.stringify([server, tool]))
    .digest('hex')
    .slice(0, 8);
  return `${`${INJECTED_PREFIX}${server}_${tool}`.replace(UNSAFE, '_').slice(0, MAX_LENGTH - hash.length - 1)}_${hash}`;
}
