import { ConfigError } from './config-error.ts';
import type { Declaration, ValuesOf } from './declaration.ts';
import { readValue } from './read-value.ts';
import { SETTINGS, type Settings } from './settings.ts';
import type { Source } from './source.ts';
import { variableOf } from './spellings.ts';
import * as types from './value-types/index.ts';

const TYPES = ['anthropic', 'openai', 'bedrock', 'vertex', 'azure', 'gemini', 'copilot'] as const;
type Type = (typeof TYPES)[number];

export const PROVIDER_SETTINGS = {
  name: {
    type: types.identifier,
    description: 'The first segment of its routes. A built-in name replaces that provider.',
  },
  type: { type: types.oneOf(...TYPES), description: `One of ${TYPES.join(', ')}.` },
  baseUrl: {
    type: types.baseUrl,
    unset: "the vendor's",
    description: "Its address. For azure, the resource's endpoint.",
  },
  key: {
    type: types.keyList,
    secret: true,
    description: 'Its key, or several for a pool. For bedrock and vertex, a bearer token.',
  },
  byokOnly: { type: types.boolean, unset: 'false', description: 'Serve only users who bring their own credential.' },
  models: {
    type: types.modelMap,
    description: 'A map from the models that clients ask for, with * for any text, to the names to send.',
  },
  fallbacks: { type: types.nameList, description: 'Providers with the same API to try, in order, when it fails.' },
  region: { type: types.cloudName, description: 'For bedrock and vertex.' },
  project: { type: types.cloudName, description: 'For vertex.' },
  credentials: {
    type: types.jsonObject,
    secret: true,
    unset: "Google's default",
    description: 'For vertex: the JSON of a service account.',
  },
  accessKey: { ...SETTINGS.bedrockAccessKey, description: 'For bedrock: an AWS access key id.' },
  accessKeySecret: { ...SETTINGS.bedrockAccessKeySecret, description: 'For bedrock: its secret.' },
  model: { ...SETTINGS.bedrockModel, description: 'For bedrock: as bedrock_model.' },
  smallFastModel: { ...SETTINGS.bedrockSmallFastModel, description: 'For bedrock: as bedrock_small_fast_model.' },
  apiVersion: {
    type: types.text,
    description:
      'For azure, a dated version in place of the v1 API. For bedrock and vertex, the anthropic_version to send.',
  },
  dropBetas: { ...SETTINGS.bedrockDropBetas, description: 'For bedrock and vertex: beta flags to leave out.' },
  dropFields: { ...SETTINGS.bedrockDropFields, description: 'For bedrock and vertex: fields to leave out.' },
} as const satisfies Record<string, Declaration>;

type Fields = ValuesOf<typeof PROVIDER_SETTINGS>;
type Field = keyof Fields;

export interface ProviderSettings extends Partial<Fields> {
  readonly name: string;
  readonly type: Type;
  /** Set if it has no shared credential: what to tell a user who brings none. */
  readonly noSharedCredential?: string | undefined;
}

const COMMON: Field[] = ['name', 'type', 'baseUrl', 'models'];
const DIRECT: Field[] = [...COMMON, 'key', 'fallbacks', 'byokOnly'];
const HOSTED: Field[] = [...COMMON, 'key', 'fallbacks', 'region', 'apiVersion', 'dropBetas', 'dropFields'];

const RULES: Readonly<Record<Type, { api: string; takes: Field[]; needs?: Field[] }>> = {
  anthropic: { api: 'anthropic', takes: DIRECT },
  openai: { api: 'openai', takes: DIRECT },
  gemini: { api: 'gemini', takes: DIRECT },
  copilot: { api: 'copilot', takes: COMMON },
  azure: { api: 'openai', takes: [...DIRECT, 'apiVersion'], needs: ['baseUrl'] },
  bedrock: {
    api: 'anthropic',
    takes: [...HOSTED, 'accessKey', 'accessKeySecret', 'model', 'smallFastModel'],
    needs: ['region'],
  },
  vertex: { api: 'anthropic', takes: [...HOSTED, 'project', 'credentials'], needs: ['region', 'project'] },
};

/** The first segments of the gateway's own paths. */
const RESERVED_NAMES = ['api', 'mcp', 'auth', 'dashboard', 'healthz', 'readyz', 'metrics'];
const BYOK_ADVICE = 'Send your own credential in Authorization or X-Api-Key, and your gateway key in X-AIBridge-Key.';

/** The built-in providers, then those of the file. */
export function readProviders(entries: readonly Source[], settings: Settings): ProviderSettings[] {
  const vendors = vendorProviders(settings);
  const bedrock = bedrockProvider(settings);
  const builtIn = vendors.map((one) => (one.name === bedrock?.name ? bedrock : one));
  const listed = entries.map((entry) => readProvider(entry, [...builtIn, ...vendors]));
  const twice = listed.findIndex(({ name }, at) => listed.findIndex((one) => one.name === name) !== at);
  if (twice !== -1)
    throw new ConfigError(`${entries[twice]?.spell('name')}: the name "${listed[twice]?.name}" is already taken.`);
  const all = [...builtIn.filter(({ name }) => !listed.some((one) => one.name === name)), ...listed];
  for (const [at, provider] of listed.entries()) checkFallbacks(provider, all, entries[at]?.spell('fallbacks'));
  return all;
}

function vendorProviders(settings: Settings): ProviderSettings[] {
  // A server of one's own may need no key.
  const vendor = (type: 'anthropic' | 'openai'): ProviderSettings => {
    const [key, baseUrl] = [settings[`${type}Key`], settings[`${type}BaseUrl`]];
    const advice = `This gateway has no key for ${type}. Its administrator can set ${variableOf(`${type}Key`)}.`;
    return {
      name: type,
      type,
      key,
      baseUrl,
      noSharedCredential: key || baseUrl !== SETTINGS[`${type}BaseUrl`].default ? undefined : advice,
    };
  };
  return [
    vendor('anthropic'),
    vendor('openai'),
    { name: 'copilot', type: 'copilot', baseUrl: settings.copilotBaseUrl, noSharedCredential: BYOK_ADVICE },
    {
      name: 'chatgpt',
      type: 'openai',
      baseUrl: settings.chatgptBaseUrl,
      noSharedCredential: `This route is for your own ChatGPT subscription. ${BYOK_ADVICE}`,
    },
  ];
}

function bedrockProvider(settings: Settings): ProviderSettings | undefined {
  const {
    bedrockRegion,
    bedrockBaseUrl: baseUrl,
    bedrockKey: key,
    bedrockAccessKey: accessKey,
    bedrockAccessKeySecret: accessKeySecret,
  } = settings;
  if (!bedrockRegion && !baseUrl && !key && !accessKey) return undefined;
  const region = bedrockRegion ?? (baseUrl && (/\.([a-z]{2}(?:-[a-z]+)+-\d)\./.exec(baseUrl)?.[1] ?? 'us-east-1'));
  if (!region)
    throw new ConfigError(`${variableOf('bedrockRegion')} is missing: Bedrock needs a region, such as us-east-1.`);
  if (Boolean(accessKey) !== Boolean(accessKeySecret))
    throw new ConfigError(
      `Give ${variableOf('bedrockAccessKey')} and ${variableOf('bedrockAccessKeySecret')} together.`,
    );
  const {
    bedrockModel: model,
    bedrockSmallFastModel: smallFastModel,
    bedrockDropBetas: dropBetas,
    bedrockDropFields: dropFields,
  } = settings;
  return {
    name: 'anthropic',
    type: 'bedrock',
    region,
    baseUrl,
    key,
    accessKey,
    accessKeySecret,
    model,
    smallFastModel,
    dropBetas,
    dropFields,
  };
}

function readProvider(entry: Source, builtIn: readonly ProviderSettings[]): ProviderSettings {
  const values = Object.entries(PROVIDER_SETTINGS).map(([field, declared]) => [
    field,
    readValue(field, declared, [entry]),
  ]);
  const given = Object.fromEntries(values.filter(([, value]) => value !== undefined)) as Partial<Fields>;
  const { name, type } = given;
  if (!name || !type)
    throw new ConfigError(`${entry.spell(name ? 'type' : 'name')} is missing: a provider needs a name and a type.`);
  if (RESERVED_NAMES.includes(name.toLowerCase()))
    throw new ConfigError(`${entry.spell('name')}: the gateway itself uses the path /${name}.`);
  const { takes, needs = [] } = RULES[type];
  const stray = (Object.keys(given) as Field[]).find((field) => !takes.includes(field));
  if (stray) throw new ConfigError(`${entry.spell(stray)} does not apply to a provider of the type ${type}.`);

  // An entry can add fallbacks to a built-in provider whose key stays in a variable. The key does not follow it elsewhere.
  const replaced = given.baseUrl ? undefined : builtIn.find((one) => one.name === name && one.type === type);
  const fields = { ...replaced, ...given, name, type };
  const missing = needs.find((field) => fields[field] === undefined);
  if (missing) throw new ConfigError(`${entry.spell(missing)} is missing: a provider of the type ${type} needs it.`);
  if (Boolean(fields.accessKey) !== Boolean(fields.accessKeySecret))
    throw new ConfigError(`Give ${entry.spell('accessKey')} and ${entry.spell('accessKeySecret')} together.`);
  if (fields.byokOnly || type === 'copilot')
    return { ...fields, key: undefined, noSharedCredential: `The provider ${name} has no shared key. ${BYOK_ADVICE}` };
  if (fields.key) return { ...fields, noSharedCredential: undefined };
  if (takes.includes('byokOnly') && (!fields.baseUrl || type === 'azure'))
    throw new ConfigError(`${entry.spell('key')} is missing. For users' own credentials alone, set byok_only: true.`);
  return fields;
}

function checkFallbacks(
  { name, type, fallbacks = [] }: ProviderSettings,
  all: readonly ProviderSettings[],
  place: string | undefined,
): void {
  for (const wanted of fallbacks) {
    const found = all.find((one) => one.name === wanted && one.name !== name);
    if (!found) throw new ConfigError(`${place}: there is no other provider named "${wanted}".`);
    if (RULES[found.type].api !== RULES[type].api)
      throw new ConfigError(`${place}: "${wanted}" does not speak the API of ${RULES[type].api}.`);
    if (found.noSharedCredential) throw new ConfigError(`${place}: "${wanted}" has no key.`);
  }
}
