import { randomUUID } from 'node:crypto';

let lastMs = 0;
let serial = 0;
let timePart = '';

/** A UUID of version 7. A process's ids sort in the order of their making. Libraries pay a system call for each. */
export function recordId(): string {
  const now = Date.now();
  if (now > lastMs || ++serial > 0xfff) {
    lastMs = Math.max(now, lastMs + 1);
    serial = 0;
    const hex = lastMs.toString(16).padStart(12, '0');
    timePart = `${hex.slice(0, 8)}-${hex.slice(8)}-`;
  }
  return timePart + (0x7000 + serial).toString(16) + randomUUID().slice(18);
}
