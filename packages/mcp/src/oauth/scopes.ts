const MAX_SCOPE_LENGTH = 8000;

/** Each scope of these lists once, in order. They go into a URL, so there is a bound. */
export function unionOf(...lists: (string | undefined)[]): string | undefined {
  const union = [...new Set(lists.flatMap((list) => list?.match(/\S+/g) ?? []))].join(' ');
  if (union.length > MAX_SCOPE_LENGTH)
    throw new Error(`it asks for more than ${MAX_SCOPE_LENGTH} characters of scopes`);
  return union || undefined;
}
