import { children, locate, type Span } from './scan.ts';

/** `JSON.parse` and `JSON.stringify` for values that are sent on: an integer too large for a number becomes a bigint. */

const MAY_OVERFLOW = /[:,[]\s*-?\d{16}/;

export function parseExact(text: string): unknown {
  const value: unknown = JSON.parse(text);
  if (!MAY_OVERFLOW.test(text)) return value;
  const bytes = Buffer.from(text);
  return read(bytes, locate(bytes, []) as Span);
}

function read(bytes: Buffer, { start, end }: Span): unknown {
  const first = String.fromCharCode(bytes[start] ?? 0);
  if (first === '[' || first === '{') {
    const entries = [...children(bytes, start)].map((child) => [child.key, read(bytes, child)] as const);
    return first === '[' ? entries.map(([, value]) => value) : Object.fromEntries(entries);
  }
  const text = bytes.toString('utf8', start, end);
  return /^-?\d+$/.test(text) && !Number.isSafeInteger(Number(text)) ? BigInt(text) : JSON.parse(text);
}

export function stringifyExact(value: unknown): string {
  try {
    return JSON.stringify(value);
  } catch {
    // There is a bigint in it.
    return write(value);
  }
}

function write(value: unknown): string {
  if (typeof value === 'bigint') return value.toString();
  if (typeof value !== 'object' || value === null) return JSON.stringify(value ?? null);
  if (Array.isArray(value)) return `[${value.map(write).join(',')}]`;
  const members = Object.entries(value).filter(([, member]) => member !== undefined);
  return `{${members.map(([key, member]) => `${JSON.stringify(key)}:${write(member)}`).join(',')}}`;
}
