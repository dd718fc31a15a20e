import { asArray, asObject, asText, isObject, type JsonObject } from '@aibridge/protocols';
import { Ajv2020 } from 'ajv/dist/2020.js';

const COMBINATORS = ['allOf', 'anyOf', 'oneOf'];
/** Refused at the root. The MCP server still checks its input against its own schema. */
const NOT_AT_ROOT = new Set([...COMBINATORS, 'enum', 'const', 'not', 'if', 'then', 'else', '$ref', '$schema']);
const ONE_SCHEMA = ['items', 'additionalProperties', 'not', 'contains', 'if', 'then', 'else'];
const SCHEMA_LISTS = [...COMBINATORS, 'prefixItems'];
const SCHEMA_MAPS = ['properties', 'patternProperties', '$defs', 'definitions'];
/** Anthropic's rule for the names of parameters. */
const PARAMETER_NAME = /^[\w.-]{1,64}$/;
const MAX_DEPTH = 32;

interface Parameters {
  properties: JsonObject;
  required: unknown[];
}

export class UnusableSchemaError extends Error {}

/** Makes tools' input schemas fit for every provider. One schema that a provider refuses would fail every request. */
export class SchemaRepairer {
  readonly #validator = new Ajv2020({ strict: false, logger: false });

  /** Throws `UnusableSchemaError` for a schema that cannot be mended. */
  repair(given: unknown): JsonObject {
    const whole = asObject(modernise(given ?? {}, 0));
    if (![whole.type ?? 'object'].flat().includes('object'))
      throw new UnusableSchemaError('its input is not an object');
    const { properties, required } = flatten(whole, whole, new Map(), 0);
    const rest = Object.entries(whole).filter(([key]) => !NOT_AT_ROOT.has(key) && key !== 'required');
    const schema = {
      ...Object.fromEntries(rest),
      type: 'object',
      properties,
      ...(required.length > 0 && { required }),
    };

    const odd = Object.keys(properties).find((name) => !PARAMETER_NAME.test(name));
    if (odd !== undefined)
      throw new UnusableSchemaError(`providers refuse its parameter name ${JSON.stringify(odd.slice(0, 80))}`);
    if (!this.#validator.validateSchema(schema)) {
      throw new UnusableSchemaError(
        `its input schema is not valid: ${this.#validator.errorsText(this.#validator.errors?.slice(0, 1))}`,
      );
    }
    const dangling = [...JSON.stringify(schema).matchAll(/"\$ref":"([^"]*)"/g)].find(
      ([, pointer]) => resolve(schema, pointer) === undefined,
    );
    if (dangling)
      throw new UnusableSchemaError(`its input schema refers to ${dangling[1]?.slice(0, 80)}, which is not in it`);
    return schema;
  }
}

/** Brings forms of older drafts to 2020-12, and gives arrays the `items` that OpenAI insists on. */
function modernise(value: unknown, depth: number): unknown {
  if (depth > MAX_DEPTH) throw new UnusableSchemaError('its input schema is nested too deeply');
  if (!isObject(value)) return value;
  const schema: Record<string, unknown> = { ...value };
  if (Array.isArray(schema.items)) [schema.prefixItems, schema.items] = [schema.items, {}];
  if ([schema.type].flat().includes('array')) schema.items ??= {};
  for (const key of ['required', 'properties'])
    if (schema[key] === null || typeof schema[key] === 'boolean') delete schema[key];
  for (const key of ['exclusiveMinimum', 'exclusiveMaximum']) if (typeof schema[key] === 'boolean') delete schema[key];

  const within = (child: unknown): unknown => modernise(child, depth + 1);
  for (const [key, child] of Object.entries(schema)) {
    if (ONE_SCHEMA.includes(key)) schema[key] = within(child);
    else if (SCHEMA_LISTS.includes(key) && Array.isArray(child)) schema[key] = child.map(within);
    else if (SCHEMA_MAPS.includes(key) && isObject(child)) {
      schema[key] = Object.fromEntries(Object.entries(child).map(([name, one]) => [name, within(one)]));
    }
  }
  return schema;
}

/** The parameters of a schema and of its branches. One is required only if every alternative requires it. */
function flatten(schema: JsonObject, root: JsonObject, seen: Map<JsonObject, Parameters>, depth: number): Parameters {
  if (depth > MAX_DEPTH) throw new UnusableSchemaError('its input schema is nested too deeply');
  const known = seen.get(schema);
  if (known) return known;
  // A branch that leads back here adds nothing more.
  seen.set(schema, { properties: {}, required: [] });
  const branches = (values: readonly unknown[]): Parameters[] =>
    values.map((one) => flatten(asObject(one), root, seen, depth + 1));
  const all = branches([...asArray(schema.allOf), ...(schema.$ref ? [resolve(root, asText(schema.$ref))] : [])]);
  const alternatives = branches([...asArray(schema.anyOf), ...asArray(schema.oneOf)]);
  const inEvery = (name: unknown): boolean => alternatives.every((branch) => branch.required.includes(name));

  const variants = new Map<string, Map<string, unknown>>();
  for (const [name, one] of alternatives.flatMap((branch) => Object.entries(branch.properties))) {
    const forms = variants.get(name) ?? new Map<string, unknown>();
    const isOnlyAlternatives = Object.keys(asObject(one)).join() === 'anyOf';
    for (const form of isOnlyAlternatives ? asArray(asObject(one).anyOf) : [one]) forms.set(JSON.stringify(form), form);
    variants.set(name, forms);
  }
  const either = [...variants].map(([name, forms]) => [
    name,
    forms.size > 1 ? { anyOf: [...forms.values()] } : [...forms.values()][0],
  ]);
  const parameters = {
    properties: Object.assign(
      Object.fromEntries(either),
      ...all.map((branch) => branch.properties),
      asObject(schema.properties),
    ),
    required: [
      ...new Set([
        ...asArray(schema.required),
        ...all.flatMap((branch) => branch.required),
        ...(alternatives[0]?.required.filter(inEvery) ?? []),
      ]),
    ],
  };
  seen.set(schema, parameters);
  return parameters;
}

function resolve(root: JsonObject, pointer: string | undefined): unknown {
  if (pointer !== '#' && !pointer?.startsWith('#/')) return undefined;
  const steps = pointer
    .split('/')
    .slice(1)
    .map((step) => unescape(step).replaceAll('~1', '/').replaceAll('~0', '~'));
  return steps.reduce<unknown>(
    (value, step) => (Array.isArray(value) ? value[Number(step)] : asObject(value)[step]),
    root,
  );
}
