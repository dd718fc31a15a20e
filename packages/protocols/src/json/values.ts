/** Readers for JSON from outside: a value of the wrong type reads as absent. */

export type JsonObject = Readonly<Record<string, unknown>>;

/** A vendor's type with its field names kept and nothing promised about their values. */
export type Untrusted<Shape> = { readonly [Key in Shape extends unknown ? keyof Shape : never]?: unknown };

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function asObject<Shape = JsonObject>(value: unknown): Untrusted<Shape> {
  return (isObject(value) ? value : {}) as Untrusted<Shape>;
}

export function asArray(value: unknown): readonly unknown[] {
  return Array.isArray(value) ? value : [];
}

/** An empty string reads as absent too: providers send `""` for ids and names that they do not have. */
export function asText(value: unknown): string | undefined {
  return typeof value === 'string' && value !== '' ? value : undefined;
}

export function asCount(value: unknown): number | undefined {
  return typeof value === 'number' && value >= 0 && value < 1e12 ? Math.round(value) : undefined;
}

export function parseObject(text: string): JsonObject | undefined {
  try {
    const value: unknown = JSON.parse(text);
    return isObject(value) ? value : undefined;
  } catch {
    return undefined;
  }
}
