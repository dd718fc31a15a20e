import { SECTIONS } from '../coder/file.ts';
import { GROUPS } from '../coder/options.ts';
import type { Declaration } from '../declaration.ts';
import { MCP_RULE_SETTINGS } from '../mcp-access.ts';
import { MCP_SERVER_SETTINGS } from '../mcp-servers.ts';
import { MODEL_ROUTE_SETTINGS, TARGET_SETTINGS } from '../model-routes.ts';
import { PROFILE_SETTINGS, PROFILES } from '../providers/profiles.ts';
import { PROVIDER_SETTINGS } from '../providers/provider-settings.ts';
import { SETTINGS } from '../settings/index.ts';
import { fileKeyOf } from '../spellings.ts';
import { modelMap } from '../value-types/names.ts';
import { type Define, priceSchema } from './prices.ts';
import { ANY_TEXT, type JsonSchema, mapOf, SCALAR, schemaOfType } from './values.ts';

/**
 * A JSON Schema that passes every config file that the reader takes, and finds unknown keys and values of the wrong form.
 * `pointer` is its place in the document that holds it. The values of the keys in `unchecked` may be anything.
 */
export function configFileSchema(pointer: string, unchecked: readonly string[]): JsonSchema {
  const definitions: Record<string, JsonSchema> = {};
  const define: Define = (name, schema) => {
    definitions[name] = schema;
    return { $ref: `${pointer}/definitions/${name}` };
  };

  function checkOf({ type, secret }: Declaration): JsonSchema {
    if (type.outline) return define(type.expected.replace(/\W+/g, '-').toLowerCase(), schemaOfType(type));
    if (type === modelMap) return { ...ANY_TEXT, type: [...SCALAR, 'null', 'array', 'object'] };
    return secret ? {} : define('text', ANY_TEXT);
  }

  function fieldsOf(
    declarations: Readonly<Record<string, Declaration>>,
    free: readonly string[] = [],
  ): Record<string, JsonSchema> {
    const fields: Record<string, JsonSchema> = {};
    for (const [name, declaration] of Object.entries(declarations)) {
      const key = fileKeyOf(name);
      const { description, secret, default: value } = declaration;
      fields[key] = { description, ...(value && { default: value }), ...(!free.includes(key) && checkOf(declaration)) };
      if (secret) fields[`${key}_file`] = { description: `A file that holds ${key}.`, ...define('text', ANY_TEXT) };
    }
    return fields;
  }

  const listOf = (description: string, items: JsonSchema): JsonSchema => ({
    description,
    type: ['array', 'null'],
    items,
  });
  const { model, targets } = MODEL_ROUTE_SETTINGS;
  const modelRoute = {
    ...fieldsOf({ model }),
    targets: { ...targets, type: 'array', minItems: 1, items: mapOf(fieldsOf(TARGET_SETTINGS), ['provider']) },
  };
  const profiles = listOf(PROFILES.description, mapOf(fieldsOf(PROFILE_SETTINGS), ['model']));
  const rules = listOf(MCP_SERVER_SETTINGS.rules.description, mapOf(fieldsOf(MCP_RULE_SETTINGS), ['groups']));
  const properties = {
    ...Object.fromEntries([...SECTIONS].map((key) => [key, { description: "Of Coder's file: see docs/coder.md." }])),
    ...fieldsOf(SETTINGS, unchecked),
    providers: listOf(
      'Providers beside the built-in ones.',
      mapOf({ ...fieldsOf(PROVIDER_SETTINGS), profiles }, ['name', 'type']),
    ),
    model_routes: listOf('Where each model goes at /v1.', mapOf(modelRoute, ['model', 'targets'])),
    mcp_servers: listOf(
      'MCP servers whose tools are offered.',
      mapOf({ ...fieldsOf(MCP_SERVER_SETTINGS), rules }, ['id']),
    ),
    prices: listOf("Prices that come before the list's.", priceSchema(define)),
  };
  return {
    type: 'object',
    properties,
    // A file with Coder's group may be Coder's whole configuration, whose keys are not known here.
    if: { anyOf: GROUPS.map((group) => ({ required: [group] })) },
    else: mapOf(Object.fromEntries(Object.keys(properties).map((key) => [key, {}]))),
    definitions,
  };
}
