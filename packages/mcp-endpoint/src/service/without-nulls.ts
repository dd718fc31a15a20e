import { isObject, type JsonObject } from '@aibridge/protocols';

/** The fields that hold the protocol's own objects, and not a server's data. */
const PARTS = ['content', 'contents', 'messages', 'resource', 'annotations', 'completion'];
/** As in a prompt's message, whose content is a resource. */
const MAX_DEPTH = 4;

/**
 * Some servers write a field that they leave out as null. A client would refuse the result for that, or show the null in
 * place of the text. It stays only as the output of a tool whose `definition` allows other outputs than objects.
 */
export function withoutNulls(result: JsonObject, { outputSchema }: JsonObject = {}): JsonObject {
  const isOutput = result.structuredContent === null && isObject(outputSchema) && outputSchema.type !== 'object';
  return { ...lean(result, 0), ...(isOutput && { structuredContent: null }) };
}

function lean(value: JsonObject, depth: number): JsonObject {
  const inner = (part: unknown): unknown => (isObject(part) && depth < MAX_DEPTH ? lean(part, depth + 1) : part);
  return Object.fromEntries(
    Object.entries(value).flatMap(([field, one]) => {
      if (one === null) return [];
      return [[field, !PARTS.includes(field) ? one : Array.isArray(one) ? one.map(inner) : inner(one)]];
    }),
  );
}
