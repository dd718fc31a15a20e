import { ConfigError } from './config-error.ts';
import { type Declaration, declarationOf, type SettingName, type Settings } from './settings.ts';
import {
  type Environment,
  fileSource,
  flagSource,
  resolvePath,
  type Source,
  unknownVariables,
  variableSource,
} from './sources.ts';
import { VARIABLE_PREFIXES, variableOf } from './spellings.ts';
import { readTextFile } from './text-file.ts';

export interface LoadedSettings<Name extends SettingName> {
  settings: Pick<Settings, Name>;
  /** The settings that were given, as opposed to left at their default. */
  given: ReadonlySet<Name>;
  warnings: string[];
}

/**
 * Reads the named settings from flags (keyed by setting name), then variables, then the file that `config` names.
 * Throws one `ConfigError` that lists every bad value.
 */
export function loadSettings<Name extends SettingName>(
  names: readonly Name[],
  flags: Readonly<Record<string, unknown>>,
  environment: Environment,
): LoadedSettings<Name> {
  const sources = [
    flagSource(flags),
    ...VARIABLE_PREFIXES.map((prefix) => variableSource(environment, (name) => variableOf(name, prefix))),
  ];
  const file = sources.map((source) => source.get('config')).find(Boolean);
  if (file) sources.push(fileSource(resolvePath(file)));

  const settings: Record<string, unknown> = {};
  const given = new Set<Name>();
  const problems: string[] = [];
  for (const name of names) {
    const declaration = declarationOf(name);
    try {
      const found = findText(name, declaration, sources) ?? fallbackText(declaration, environment);
      if (found) given.add(name);
      const { text, origin, resolve } = found ?? { text: declaration.default, origin: name, resolve: resolvePath };
      settings[name] = text && parseValue(declaration, declaration.type.isPath ? resolve(text) : text, origin);
    } catch (error) {
      if (!(error instanceof ConfigError)) throw error;
      problems.push(error.message);
    }
  }
  if (problems.length > 0) throw new ConfigError(problems.join('\n'));
  return { settings: settings as Pick<Settings, Name>, given, warnings: unknownVariables(environment) };
}

interface Found {
  text: string;
  origin: string;
  resolve(text: string): string;
}

function findText(name: string, { secret }: Declaration, sources: readonly Source[]): Found | undefined {
  for (const source of sources) {
    const fileForm = `${name}File`;
    const [direct, file] = [source.get(name), secret ? source.get(fileForm) : undefined];
    if (direct && file) throw new ConfigError(`Give ${source.spell(name)} or ${source.spell(fileForm)}, not both.`);
    const origin = source.spell(file ? fileForm : name);
    const text = file ? readTextFile(source.resolvePath(file), `${origin},`).trim() : direct;
    if (text) return { text, origin, resolve: source.resolvePath };
  }
  return undefined;
}

function fallbackText({ fallbackVariable }: Declaration, environment: Environment): Found | undefined {
  const text = fallbackVariable && environment[fallbackVariable]?.trim();
  return fallbackVariable && text ? { text, origin: fallbackVariable, resolve: resolvePath } : undefined;
}

function parseValue({ type, secret }: Declaration, text: string, origin: string): unknown {
  const result = type.schema.safeParse(text);
  if (result.success) return result.data;
  // A URL may hold a password even where it should not.
  const shown = secret || /[@?]/.test(text) ? '' : `, not ${JSON.stringify(text)}`;
  throw new ConfigError(`${origin} must be ${result.error.issues[0]?.message}${shown}.`);
}
