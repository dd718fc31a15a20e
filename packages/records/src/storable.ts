/** Postgres refuses NUL and half surrogates, in text and in jsonb alike. Both become U+FFFD. */
export function storableText(text: string): string {
  return text.toWellFormed().replaceAll('\0', '\uFFFD');
}

/** A JSON value with `storableText` applied to every key and string. It is copied only if that changes it. */
export function storable<Value>(value: Value): Value {
  if (isStorable(value)) return value;
  if (typeof value === 'string') return storableText(value) as Value;
  if (Array.isArray(value)) return value.map(storable) as Value;
  const members = Object.entries(value as object).map(([key, item]) => [storableText(key), storable(item)]);
  return Object.fromEntries(members) as Value;
}

function isStorable(value: unknown): boolean {
  if (typeof value === 'string') return value.isWellFormed() && !value.includes('\0');
  if (typeof value !== 'object' || value === null) return true;
  for (const key in value) if (!isStorable(key) || !isStorable((value as Record<string, unknown>)[key])) return false;
  return true;
}
