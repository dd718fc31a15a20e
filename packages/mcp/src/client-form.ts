import { asObject, isObject, type JsonObject } from '@aibridge/protocols';
import { ToolSchema } from '@modelcontextprotocol/sdk/types.js';
import { AjvJsonSchemaValidator } from '@modelcontextprotocol/sdk/validation/ajv';

const OPTIONAL_FIELDS = ['title', 'description', 'annotations', 'icons', 'execution', '_meta'] as const;

/**
 * A client on the official SDK refuses a whole list for one tool that is malformed. This gives each definition as it
 * is, less any field for which that would happen.
 */
export class ClientForms {
  /** It keeps all that it has compiled, so it lives for one list. */
  #validator: AjvJsonSchemaValidator | undefined;

  /** Nothing if its input schema is of no use, and there is no `repaired` one. */
  of(definition: JsonObject, repaired: JsonObject | undefined): JsonObject | undefined {
    const inputSchema = [definition.inputSchema, repaired].find((one) => fits('inputSchema', one));
    if (!inputSchema) return undefined;
    const form: Record<string, unknown> = { ...definition, inputSchema };
    for (const field of OPTIONAL_FIELDS) if (!fits(field, form[field])) delete form[field];
    if ('outputSchema' in form && !this.#compiles(form.outputSchema)) delete form.outputSchema;
    return form;
  }

  #compiles(schema: unknown): boolean {
    if (!isObject(schema)) return false;
    try {
      this.#validator ??= new AjvJsonSchemaValidator();
      this.#validator.getValidator(schema);
      return true;
    } catch {
      return false;
    }
  }
}

/** Before the revision of 2026-07-28, a tool's output could only be an object. */
export function forOlderClients(form: JsonObject): JsonObject {
  const { outputSchema, ...rest } = form;
  return outputSchema === undefined || fits('outputSchema', asObject(outputSchema)) ? form : rest;
}

function fits(field: keyof typeof ToolSchema.shape, value: unknown): boolean {
  return ToolSchema.shape[field].safeParse(value).success;
}
