import { type ValueType, valueType } from './value-type.ts';

const HEADER_SAFE = /^[\x21-\x7e]+$/;

export function secretKey(shortest: number, longest = 512): ValueType<string> {
  return valueType('key', `${shortest} to ${longest} ASCII characters with no spaces`, (text) =>
    HEADER_SAFE.test(text) && text.length >= shortest && text.length <= longest ? text : undefined,
  );
}

export const keyList = valueType(
  'key,…',
  'one or more keys of ASCII characters with no spaces, separated by commas',
  (text) => {
    const keys = text
      .split(/[,\n]/)
      .map((key) => key.trim())
      .filter(Boolean);
    return keys.length > 0 && keys.every((key) => HEADER_SAFE.test(key)) ? keys : undefined;
  },
);

export const passphrase = valueType('text', '32 or more characters', (given) =>
  given.length >= 32 ? given : undefined,
);
