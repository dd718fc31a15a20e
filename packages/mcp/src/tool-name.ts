import { hash } from 'node:crypto';
import { INJECTED_PREFIX } from '@aibridge/protocols';

const MAX_INJECTED_LENGTH = 64;
/** Providers take 64 characters, and a client puts up to 16 before a name, such as `mcp__aibridge__`. */
const MAX_ENDPOINT_LENGTH = 48;
const UNSAFE = /[^\w-]/g;
const HASHED = /_[\da-f]{8}$/;

/** `bmcp_<server>_<tool>` where every provider takes that; otherwise `hashedName`. Names are looked up, never split. */
export function injectedName(server: string, tool: string): string {
  const name = `${INJECTED_PREFIX}${server}_${tool}`;
  return name.length <= MAX_INJECTED_LENGTH && name.search(UNSAFE) === -1 ? name : hashedName(server, tool);
}

/** A safe name that depends on nothing but the server and the tool, so it is the same on every replica. */
export function hashedName(server: string, tool: string): string {
  return withHash(INJECTED_PREFIX, server, tool, MAX_INJECTED_LENGTH);
}

/**
 * The name of a tool or a prompt at `/mcp`: `<server>_<name>`, or that with a hash. It does not depend on what other
 * servers offer, so a name never passes to another tool while a server is down.
 */
export function endpointName(server: string, name: string, serverIds: readonly string[]): string {
  const plain = `${server}_${name}`;
  const couldBeAnothers = serverIds.some((id) => id.length > server.length && plain.startsWith(`${id}_`));
  const isFit = plain.length <= MAX_ENDPOINT_LENGTH && plain.search(UNSAFE) === -1 && !HASHED.test(plain);
  return isFit && !couldBeAnothers ? plain : withHash('', server, name, MAX_ENDPOINT_LENGTH);
}

function withHash(prefix: string, server: string, tool: string, maxLength: number): string {
  const suffix = `_${hash('sha256', JSON.stringify([server, tool])).slice(0, 8)}`;
  return `${prefix}${server}_${tool}`.replace(UNSAFE, '_').slice(0, maxLength - suffix.length) + suffix;
}
