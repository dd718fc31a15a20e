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
