import { type CoderFile, isCoderVariable } from './coder/coder-settings.ts';
import { codersKeys } from './coder/file.ts';
import { ConfigError } from './config-error.ts';
import { readConfigFile, rejectUnknownKeys } from './config-file.ts';
import { mapReader, withJsonEntries } from './map-sources.ts';
import { MCP_SERVER_SETTINGS } from './mcp-servers.ts';
import { MODEL_ROUTE_SETTINGS, type ModelRouteEntry, TARGET_SETTINGS } from './model-routes.ts';
import { PRICE_SETTINGS, type PriceSettings, readPrices } from './prices.ts';
import { PROVIDER_SETTINGS } from './providers/provider-settings.ts';
import { SETTINGS } from './settings/index.ts';
import { type Environment, numbersAfter, type Source, tableSource, variablesGiven } from './source.ts';
import { FLAG_PREFIXES, fileKeyOf, flagOf, formsOf, nearest, VARIABLE_PREFIXES, variableOf } from './spellings.ts';
import type { ReadFile } from './text-file.ts';

const FORMS = formsOf(SETTINGS);
const MCP_FORMS = formsOf(MCP_SERVER_SETTINGS);
const LISTS = ['mcp_servers', 'model_routes', 'prices', 'providers'];
/** Read by commands rather than by the server, and under our own prefix alone. */
const OF_COMMANDS = ['url', 'token'].map((name) => variableOf(name));
/** Kubernetes sets these for a Service whose name starts with "aibridge". */
const SERVICE_LINK = /_(SERVICE_HOST|SERVICE_PORT|PORT)(_|$)/;

/** A flag is keyed by its setting's name, or as it is spelled, such as `--mcp-0-url`. */
export function flagSources(flags: Readonly<Record<string, unknown>>): Source[] {
  const values = Object.fromEntries(
    Object.entries(flags).map(([name, value]) => [name.startsWith('--') ? name : flagOf(name), value]),
  );
  const server = (number: string): Source =>
    withJsonEntries(tableSource(values, (name) => flagOf(`mcp_${number}_${name}`)));
  return [
    tableSource(values, flagOf, () => numbersAfter('--mcp-', values).map(server)),
    ...FLAG_PREFIXES.slice(1).map((prefix) => ({
      ...tableSource(values, (name) => flagOf(name, prefix)),
      isCoders: true,
    })),
  ];
}

export function isMcpServerFlag(flag: string): boolean {
  return MCP_FORMS.some((name) => flag.replace(/\d+/, '0') === flagOf(`mcp_0_${name}`));
}

export function variableSources(environment: Environment): Source[] {
  return VARIABLE_PREFIXES.map((prefix, at) => {
    const server = (number: string): Source =>
      withJsonEntries(tableSource(environment, (name) => variableOf(name, `${prefix}MCP_${number}_`)));
    const servers = (): Source[] => {
      rejectMisspeltAccess(prefix, environment);
      return numbersAfter(`${prefix}MCP_`, environment).map(server);
    };
    return { ...tableSource(environment, (name) => variableOf(name, prefix), servers), isCoders: at > 0 };
  });
}

/** Other unknown variables are only warned of. Passing over one of these would leave a server open. */
function rejectMisspeltAccess(prefix: string, environment: Environment): void {
  for (const name of variablesGiven(`${prefix}MCP_`, environment)) {
    const [, start, rest = ''] = /^(.*?MCP_\d+_)(.*(?:GROUP|RULE|PINN?(?:ED)?$).*)$/.exec(name) ?? [];
    const known = ['GROUPS', 'RULES', 'PINNED'];
    if (start && !known.includes(rest))
      throw new ConfigError(`${name} is not a setting. The nearest known one is ${start}${nearest(rest, known)}.`);
  }
}

export function fileSource(
  file: string,
  read: ReadFile,
): Source & { prices(): PriceSettings[]; providers(): Source[]; modelRoutes(): ModelRouteEntry[]; coders: CoderFile } {
  const values = readConfigFile(file, read);
  const [keys, known] = [[...values.keys()], [...FORMS.map(fileKeyOf), ...LISTS]];
  const coders = codersKeys(keys, known);
  rejectUnknownKeys(
    keys.filter((key) => !coders.includes(key)),
    known,
    file,
  );

  const { mapSource, mapsOf, entriesOf } = mapReader(file, values);

  function modelRoute(entry: object, at: number): ModelRouteEntry {
    const [fields, within] = [new Map(Object.entries(entry)), `model_routes[${at}].`];
    const targets = entriesOf(`${within}targets`, Object.keys(TARGET_SETTINGS), fields.get('targets'));
    return { ...mapSource(fields, within), targets };
  }

  return {
    ...mapSource(values, ''),
    coders: { name: file, entries: coders.map((key) => [key, values.get(key)]) },
    mcpServers: () => entriesOf('mcp_servers', MCP_FORMS),
    modelRoutes: () => mapsOf('model_routes', Object.keys(MODEL_ROUTE_SETTINGS)).map(modelRoute),
    prices: () => readPrices(mapsOf('prices', Object.keys(PRICE_SETTINGS)), file),
    providers: () => entriesOf('providers', [...formsOf(PROVIDER_SETTINGS), 'profiles']),
  };
}

/** Warnings and not errors, because an environment is shared with other programs and other versions. */
export function unknownVariables(environment: Environment): string[] {
  return VARIABLE_PREFIXES.flatMap((prefix) => {
    const servers = ['0', ...numbersAfter(`${prefix}MCP_`, environment)].flatMap((number) =>
      MCP_FORMS.map((name) => `mcp_${number}_${name}`),
    );
    const known = [...FORMS, ...servers, 'config'].map((name) => variableOf(name, prefix)).concat(OF_COMMANDS);
    return Object.keys(environment)
      .filter(
        (name) => name.startsWith(prefix) && environment[name] && !known.includes(name) && !SERVICE_LINK.test(name),
      )
      .filter((name) => !isCoderVariable(name))
      .map((name) => `${name} is not a setting and has no effect. The nearest known one is ${nearest(name, known)}.`);
  });
}
