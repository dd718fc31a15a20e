import { asObject, isObject, type JsonObject } from '@aibridge/protocols';

const KEYWORD = 'x-mcp-header';
const HEADER_NAME = /^[!#$%&'*+.^_`|~\w-]+$/;
const TYPES = ['string', 'integer', 'boolean'];
/** Their values are data, in which the keyword means nothing. */
const DATA_KEYWORDS = ['const', 'default', 'enum', 'examples'];
/** Their keys are names, and not keywords. */
const MAPS = ['properties', 'patternProperties', 'dependentSchemas', '$defs', 'definitions'];
/** Printable ASCII with no space at either end, that does not look encoded itself. */
const PLAIN_VALUE = /^(?!=\?base64\?.*\?=$)[!-~]([ -~]*[!-~])?$/;

interface Annotation {
  name: unknown;
  type: unknown;
  /** Nothing unless `properties` alone lead to it. */
  path: string[] | undefined;
}

/** Why a client of 2026-07-28 must leave out a tool with this input schema, if it must. */
export function headerFault(inputSchema: unknown): string | undefined {
  const seen = new Set<string>();
  for (const { name, type, path } of annotations(inputSchema, [])) {
    const subject = `its ${KEYWORD} ${JSON.stringify(name).slice(0, 80)}`;
    if (typeof name !== 'string' || !HEADER_NAME.test(name)) return `${subject} is not a header's name`;
    if (!path?.length) return `${subject} is not on a plain property`;
    if (!TYPES.includes(type as string)) return `${subject} is not on a string, an integer or a boolean`;
    if (seen.has(name.toLowerCase())) return `${subject} is used twice`;
    seen.add(name.toLowerCase());
  }
  return undefined;
}

/** The `Mcp-Param-*` headers that repeat a call's arguments. */
export function paramHeaders(definition: JsonObject | undefined, input: unknown): Record<string, string> {
  const headers: Record<string, string> = {};
  if (!definition || headerFault(definition.inputSchema)) return headers;
  for (const { name, path = [] } of annotations(definition.inputSchema, [])) {
    const value = path.reduce((holder, key) => asObject(holder)[key], input);
    if (!['string', 'number', 'boolean'].includes(typeof value)) continue;
    const text = String(value);
    headers[`Mcp-Param-${name}`] = PLAIN_VALUE.test(text) ? text : `=?base64?${Buffer.from(text).toString('base64')}?=`;
  }
  return headers;
}

function* annotations(schema: unknown, path: string[] | undefined): Generator<Annotation> {
  if (Array.isArray(schema)) for (const one of schema) yield* annotations(one, undefined);
  if (!isObject(schema)) return;
  for (const [keyword, value] of Object.entries(schema)) {
    if (keyword === KEYWORD) yield { name: value, type: schema.type, path };
    else if (MAPS.includes(keyword))
      for (const [key, one] of Object.entries(asObject(value)))
        yield* annotations(one, path && keyword === 'properties' ? [...path, key] : undefined);
    else if (!DATA_KEYWORDS.includes(keyword)) yield* annotations(value, undefined);
  }
}
