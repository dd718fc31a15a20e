import { isIP } from 'node:net';
import { z } from 'zod';

/** How a setting's text becomes its value. An issue's message completes "It must be …". */
export interface ValueType<Value> {
  /** Shown in help: `--http-address <host:port>`. */
  readonly placeholder: string;
  readonly schema: z.ZodType<Value, string>;
  /** Relative to the config file when it is set there. */
  readonly isPath?: boolean;
  /** Its flag may be repeated. */
  readonly isList?: boolean;
}

export interface Address {
  host: string;
  port: number;
}

/** The URL by which this machine reaches a server that listens on the address. */
export function urlOf({ host, port }: Address): string {
  const reachable = host === '0.0.0.0' ? '127.0.0.1' : host === '::' ? '::1' : host;
  return `http://${reachable.includes(':') ? `[${reachable}]` : reachable}:${port}`;
}

function valueType<Value>(
  placeholder: string,
  expected: string,
  read: (text: string) => Value | undefined,
): ValueType<Value> {
  const schema = z.string().transform((text, context) => {
    const value = read(text);
    if (value !== undefined) return value;
    context.addIssue(expected);
    return z.NEVER;
  });
  return { placeholder, schema };
}

export const address = valueType<Address>(
  'host:port',
  'an address such as 127.0.0.1:8080, [::1]:8080 or :8080',
  (text) => {
    const [, host, port] = /^(\[[\da-f:.]+\]|[\w.-]*):(\d{1,5})$/i.exec(text) ?? [];
    if (host === undefined || Number(port) > 65_535) return undefined;
    return { host: host.replace(/[[\]]/g, '') || '0.0.0.0', port: Number(port) };
  },
);

export function wholeNumber(least: number, most: number): ValueType<number> {
  return valueType('number', `a whole number from ${least} to ${most}`, (text) =>
    /^\d+$/.test(text) && Number(text) >= least && Number(text) <= most ? Number(text) : undefined,
  );
}

export const boolean = valueType('true|false', 'true or false', (text) => {
  if (/^(true|yes|on|1)$/i.test(text)) return true;
  return /^(false|no|off|0)$/i.test(text) ? false : undefined;
});

export function oneOf<const Word extends string>(...words: Word[]): ValueType<Word> {
  return valueType(words.join('|'), `one of ${words.join(', ')}`, (text) =>
    words.find((word) => word === text.toLowerCase()),
  );
}

const UNIT_MS: Readonly<Record<string, number>> = {
  ms: 1,
  s: 1000,
  m: 60_000,
  h: 3_600_000,
  d: 86_400_000,
  w: 604_800_000,
};
const DURATION_PART = /(\d+(?:\.\d+)?)\s*(ms|s|m|h|d|w)\s*/g;

/** Milliseconds of `90s`, `1h30m` or `7d`. A bare number other than 0 has no unit, so it is no duration. */
export function parseDuration(text: string): number | undefined {
  if (text === '0') return 0;
  if (text === '' || text.replace(DURATION_PART, '') !== '') return undefined;
  const parts = [...text.matchAll(DURATION_PART)];
  return Math.round(parts.reduce((sum, [, amount, unit]) => sum + Number(amount) * (UNIT_MS[unit ?? ''] ?? 0), 0));
}

/** Node's timers overflow a little short of 25 days. */
export const timer = valueType(
  'duration',
  'a duration with its unit, such as 30s, 5m or 1h30m, of 24d at most',
  (text) => {
    const milliseconds = parseDuration(text);
    return milliseconds !== undefined && milliseconds <= 24 * 86_400_000 ? milliseconds : undefined;
  },
);

export const duration = valueType(
  'duration',
  'a duration with its unit, such as 12h or 30d, of 3650d at most',
  (text) => {
    const milliseconds = parseDuration(text);
    return milliseconds !== undefined && milliseconds <= 3650 * 86_400_000 ? milliseconds : undefined;
  },
);

export const longTimer = valueType('duration', 'a duration from 3s to 1d', (text) => {
  const milliseconds = parseDuration(text) ?? 0;
  return milliseconds >= 3000 && milliseconds <= 86_400_000 ? milliseconds : undefined;
});

/** A body has to fit in one JavaScript string. */
function size(expected: string, least: number, most: number): ValueType<number> {
  return valueType('size', expected, (text) => {
    const [, amount, unit = ''] = /^(\d+(?:\.\d+)?)\s*(?:([kmg])i?)?b?$/i.exec(text) ?? [];
    const bytes = Math.floor(Number(amount) * 1024 ** (unit ? 'kmg'.indexOf(unit.toLowerCase()) + 1 : 0));
    return bytes >= least && bytes <= most ? bytes : undefined;
  });
}

export const byteSize = size('a size such as 512KB or 128MB, of 500MB at most', 1, 500 * 1024 * 1024);
export const memorySize = size('a size such as 512MB or 4GB, of 128MB at least', 128 * 1024 * 1024, Infinity);

export const path: ValueType<string> = { ...valueType('path', 'a path', (text) => text), isPath: true };

export const baseUrl = valueType('url', 'an http:// or https:// URL with no password, query or fragment', (text) => {
  const url = URL.parse(text);
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password || url.search || url.hash)
    return undefined;
  return `${url.origin}${url.pathname.replace(/\/+$/, '')}/`;
});

export function connectionUrl(...schemes: string[]): ValueType<string> {
  const expected = `a URL that starts with ${schemes.map((scheme) => `${scheme}://`).join(' or ')}, with special characters in its password percent-encoded`;
  // Postgres allows a user with no host, for a Unix socket; a URL parser does not.
  return valueType('url', expected, (text) =>
    schemes.some((scheme) => text.startsWith(`${scheme}://`)) && URL.canParse(text.replace('@/', '@host/'))
      ? text
      : undefined,
  );
}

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

export const text = valueType('text', 'text', (given) => given);

export const passphrase = valueType('text', '32 or more characters', (given) =>
  given.length >= 32 ? given : undefined,
);

export const identifier = valueType('id', '1 to 32 letters, digits, _ or -', (given) =>
  /^[\w-]{1,32}$/.test(given) ? given : undefined,
);

export const scopes = valueType('scope,…', 'scopes', (given) =>
  given
    .split(/[\s,]+/)
    .filter(Boolean)
    .join(' '),
);

export const endpointUrl = valueType('url', 'an http:// or https:// URL with no password or fragment', (given) => {
  const url = URL.parse(given);
  return url && /^https?:$/.test(url.protocol) && !url.username && !url.password && !url.hash ? url.href : undefined;
});

/** Go's `(?i)` at the start is taken too, since patterns come over from Coder. */
export const pattern = valueType('regex', 'a regular expression, such as ^(get|list)_', (given) => {
  try {
    return given.startsWith('(?i)') ? new RegExp(given.slice(4), 'i') : new RegExp(given);
  } catch {
    return undefined;
  }
});

export const dollars = valueType('usd', 'an amount in US dollars, such as 3 or 0.25', (given) =>
  /^\$?\d{1,6}(\.\d+)?$/.test(given) ? Number(given.replace('$', '')) : undefined,
);

function listOf<Item>(
  placeholder: string,
  expected: string,
  read: (item: string) => Item | undefined,
  order: 'sorted' | 'as given' = 'sorted',
): ValueType<Item[]> {
  const type = valueType(placeholder, `${expected}, separated by commas`, (given) => {
    const texts = [...new Set(given.split(',').map((item) => item.trim()))].filter(Boolean);
    const items = (order === 'sorted' ? texts.sort() : texts).map(read);
    return items.every((item) => item !== undefined) ? items : undefined;
  });
  return { ...type, isList: true };
}

export const addressList = listOf(
  'host:port',
  'addresses such as 10.0.0.1:26379',
  (item) => address.schema.safeParse(item).data,
);

export const tagList = listOf('key=value', 'tags such as region=eu, of letters, digits and . _ - /', (item) =>
  /^[\w./-]{1,63}=[\w./-]{1,63}$/.test(item) ? item : undefined,
);

export const networkList = listOf('cidr', 'addresses or networks such as 10.0.0.0/8', (item) => {
  const [, host = '', bits = '1'] = /^([^/]+)(?:\/([1-9]\d*))?$/.exec(item) ?? [];
  return Number(bits) <= ({ 4: 32, 6: 128 }[isIP(host)] ?? 0) ? item : undefined;
});

export const nameList = listOf(
  'name',
  'names with no spaces',
  (item) => (/\s/.test(item) ? undefined : item),
  'as given',
);

export const modelMap = listOf(
  'asked=sent',
  'a map of models, or pairs such as claude-*=my-model',
  (item) => {
    const [, pattern, name] = /^([^\s=]+)\s*=\s*(\S+)$/.exec(item) ?? [];
    return pattern && name ? ([pattern, name] as const) : undefined;
  },
  'as given',
);

export const cloudName = valueType('name', 'a name of letters, digits and - . : such as us-east-1', (given) =>
  /^[a-z\d][a-z\d.:-]*$/i.test(given) ? given : undefined,
);

export const jsonObject = valueType<object>('json', 'a JSON object', (given) => {
  try {
    return given.startsWith('{') ? JSON.parse(given) : undefined;
  } catch {
    return undefined;
  }
});

/** As other programs read `HTTPS_PROXY`, the scheme may be left out. */
export const proxyUrl = valueType('url', 'an http:// or https:// URL of a proxy', (given) => {
  const url = URL.parse(given.includes('://') ? given : `http://${given}`);
  return url && /^https?:$/.test(url.protocol) ? url.href : undefined;
});

export const groupList = listOf('group', 'names of groups', (item) => item);

export const ratio = valueType('ratio', 'a number from 0 to 1', (given) =>
  /^[\d.]+$/.test(given) && Number(given) <= 1 ? Number(given) : undefined,
);
