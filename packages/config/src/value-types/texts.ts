import { type ValueType, valueType } from './value-type.ts';

export const text = valueType('text', 'text', (given) => given);

export const path: ValueType<string> = { ...valueType('path', 'a path', (text) => text), isPath: true };

/** Go's `(?i)` at the start is taken too, since patterns come over from Coder. */
export const pattern = valueType('regex', 'a regular expression, such as ^(get|list)_', (given) => {
  try {
    return given.startsWith('(?i)') ? new RegExp(given.slice(4), 'i') : new RegExp(given);
  } catch {
    return undefined;
  }
});

export const jsonObject = valueType<object>('json', 'a JSON object', (given) => {
  try {
    return given.startsWith('{') ? JSON.parse(given) : undefined;
  } catch {
    return undefined;
  }
});

/** As JSON, which is how a map in the config file arrives, or as lines. A value may hold commas. */
export const headerMap = valueType<Record<string, string>>(
  'map',
  'a map of header names to text, or lines such as "X-Team: tools"',
  (given) => {
    const json = given.startsWith('{') && jsonObject.schema.safeParse(given).data;
    const lines = given.split(/\r?\n/).filter((line) => line.trim());
    const entries: unknown[][] = json
      ? Object.entries(json)
      : lines.map((line) => /^\s*([^\s:{]+):(.*)$/.exec(line)?.slice(1) ?? []);
    if (!entries.every(([, value]) => typeof value === 'string')) return undefined;
    const map = Object.fromEntries(entries.map(([name, value]) => [name, String(value).trim()]));
    return Object.keys(map).length === entries.length ? map : undefined;
  },
);

/** A list of maps, which is read through `Source.entries` and not as text. */
export const entryList = valueType('json', 'a list', (given) => given);
