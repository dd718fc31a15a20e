import { children, type JsonPath, locate } from './scan.ts';

/** The value at `path` as it was written, so that big integers and key order survive. */
export function rawValue(bytes: Buffer, path: JsonPath): string | undefined {
  const span = locate(bytes, path);
  return span && bytes.toString('utf8', span.start, span.end);
}

/** Sets one member of the object at `path` to the JSON text `value`, and leaves every other byte as it is. */
export function setMember(bytes: Buffer, path: JsonPath, key: string, value: string): Buffer {
  const object = locate(bytes, path);
  if (!object) throw new Error(`no object at ${path.join('.')}`);
  const members = [...children(bytes, object.start)];
  const existing = members.findLast((member) => member.key === key);
  if (existing) return splice(bytes, existing.start, existing.end, value);
  const end = object.end - 1;
  return splice(bytes, end, end, `${members.length > 0 ? ',' : ''}${JSON.stringify(key)}:${value}`);
}

function splice(bytes: Buffer, start: number, end: number, text: string): Buffer {
  return Buffer.concat([bytes.subarray(0, start), Buffer.from(text), bytes.subarray(end)]);
}
