import { fileURLToPath } from 'node:url';
import { anyCase, type Outline, type ValueType, valueType } from './value-type.ts';

const WEB_URL: Outline = { pattern: `${anyCase('https')}?:[\\s\\S]+` };

export const baseUrl = valueType(
  'url',
  'an http:// or https:// URL with no password, query or fragment',
  (text) => {
    const url = URL.parse(text);
    if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password || url.search || url.hash)
      return undefined;
    return `${url.origin}${url.pathname.replace(/\/+$/, '')}/`;
  },
  WEB_URL,
);

export const endpointUrl = valueType(
  'url',
  'an http:// or https:// URL with no password or fragment',
  (given) => {
    const url = URL.parse(given);
    return url && /^https?:$/.test(url.protocol) && !url.username && !url.password && !url.hash ? url.href : undefined;
  },
  WEB_URL,
);

/** Kept as it is written, since an authorization server compares it as text. */
export const oauthResource = valueType('uri|none', 'an absolute URI with no fragment, or none', (given) =>
  given === 'none' || (URL.canParse(given) && !/[#\s]/.test(given)) ? given : undefined,
);

export const urlOrPath: ValueType<string> = {
  ...valueType('url|path', 'a path, or an http:// or https:// URL with no password', (given) => {
    if (!given.includes('://')) return given;
    return given.startsWith('file:///') ? fileURLToPath(given) : endpointUrl.schema.safeParse(given).data;
  }),
  isPath: true,
};

/** As other programs read `HTTPS_PROXY`, the scheme may be left out. */
export const proxyUrl = valueType('url', 'an http:// or https:// URL of a proxy', (given) => {
  const url = URL.parse(given.includes('://') ? given : `http://${given}`);
  return url && /^https?:$/.test(url.protocol) ? url.href : undefined;
});

export function connectionUrl(schemes: string[], isReadable: (url: URL) => boolean = () => true): ValueType<string> {
  const expected = `a URL that starts with ${schemes.map((scheme) => `${scheme}://`).join(' or ')}, with special characters in its password percent-encoded`;
  return valueType('url', expected, (text) => {
    // Postgres allows a user with no host, for a Unix socket; a URL parser does not.
    const url = URL.parse(text.replace('@/', '@host/'));
    return url && schemes.some((scheme) => text.startsWith(`${scheme}://`)) && isReadable(url) ? text : undefined;
  });
}

/** ioredis throws at a `%` that starts no escape, which `pg` takes as it is. */
export const redisUrl = connectionUrl(['redis', 'rediss'], ({ username, password }) => {
  try {
    decodeURIComponent(`${username}:${password}`);
    return true;
  } catch {
    return false;
  }
});
