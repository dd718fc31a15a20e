/** What a server's `WWW-Authenticate` says about bearer tokens. */
export interface Challenge {
  resourceMetadata: string | undefined;
  scope: string | undefined;
  error: string | undefined;
}

/** A scheme, or a parameter with its value in quotes or bare. Servers leave even URLs bare, which RFC 9110 forbids. */
const PART = /([^\s,="]+)(?:\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^\s,]*)))?/g;

/** The header may hold several challenges, of any scheme. Of two values for a bearer token, the first counts. */
export function readChallenge(header: string | null): Challenge {
  const parameters = new Map<string, string>();
  let scheme = 'bearer';
  for (const [, word = '', quoted, bare] of (header ?? '').matchAll(PART)) {
    const name = word.toLowerCase();
    const value = quoted?.replace(/\\(.)/g, '$1') ?? bare;
    if (value === undefined) scheme = name;
    else if (value && scheme === 'bearer' && !parameters.has(name)) parameters.set(name, value);
  }
  return {
    resourceMetadata: parameters.get('resource_metadata'),
    scope: parameters.get('scope'),
    error: parameters.get('error'),
  };
}
