import { asObject, asText, isObject, type JsonObject } from '@aibridge/protocols';
import {
  PromptArgumentSchema,
  PromptSchema,
  ResourceSchema,
  ResourceTemplateSchema,
} from '@modelcontextprotocol/sdk/types.js';

type Shape = Readonly<Record<string, { safeParse(value: unknown): { success: boolean } }>>;

const SHAPES = {
  prompts: PromptSchema.shape,
  resources: ResourceSchema.shape,
  resourceTemplates: ResourceTemplateSchema.shape,
};

/**
 * A prompt, a resource or a template, less any field for which a client on the official SDK would refuse the whole
 * list, and with it the items of every other server. `key` stands in for a missing name.
 */
export function itemForm(list: keyof typeof SHAPES, key: string, item: JsonObject): JsonObject {
  const form: Record<string, unknown> = { ...item, name: asText(item.name) ?? key };
  if (list === 'prompts' && Array.isArray(item.arguments))
    form.arguments = item.arguments
      .filter((one) => isObject(one) && typeof one.name === 'string')
      .map((one) => fitting(PromptArgumentSchema.shape, asObject(one)));
  return fitting(SHAPES[list], form);
}

/** No field of these items may be null, not even one that only a later revision knows. */
function fitting(shape: Shape, item: JsonObject): JsonObject {
  const fits = (field: string, value: unknown): boolean =>
    value !== null && (!Object.hasOwn(shape, field) || Boolean(shape[field]?.safeParse(value).success));
  return Object.fromEntries(Object.entries(item).filter(([field, value]) => fits(field, value)));
}
