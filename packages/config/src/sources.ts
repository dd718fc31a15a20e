import { homedir } from 'node:os';
import path from 'node:path';
import { ConfigError } from './config-error.ts';
import { readConfigFile } from './config-file.ts';
import { SETTING_NAMES } from './settings.ts';
import { fileKeyOf, flagOf, formsOf, nearest, VARIABLE_PREFIXES, variableOf } from './spellings.ts';

export type Environment = Readonly<Record<string, string | undefined>>;

/** One place where settings are given. */
export interface Source {
  /** How the person spelled the name, for messages. */
  spell(name: string): string;
  /** An empty value is unset. */
  get(name: string): string | undefined;
  resolvePath(text: string): string;
}

const ALL_FORMS = SETTING_NAMES.flatMap(formsOf);
/** Read by commands rather than by the server. */
const OTHER_VARIABLES = ['config', 'url', 'token'];
/** Kubernetes sets these for a Service whose name starts with "aibridge". */
const SERVICE_LINK = /_(SERVICE_HOST|SERVICE_PORT|PORT)(_|$)/;

export function resolvePath(text: string, base = '.'): string {
  return path.resolve(
    base,
    text.replace(/^~(?=$|[/\\])/, () => homedir()),
  );
}

export function flagSource(flags: Readonly<Record<string, unknown>>): Source {
  const textOf = (value: unknown): string | undefined =>
    value === undefined ? undefined : String(value).trim() || undefined;
  return { spell: flagOf, get: (name) => textOf(flags[name]), resolvePath };
}

export function variableSource(environment: Environment, spell: (name: string) => string): Source {
  return { spell, get: (name) => environment[spell(name)]?.trim() || undefined, resolvePath };
}

export function fileSource(file: string): Source {
  const values = readConfigFile(file, ALL_FORMS.map(fileKeyOf));
  const spell = (name: string): string => `${fileKeyOf(name)} in ${file}`;
  return {
    spell,
    get(name) {
      const items = [values.get(fileKeyOf(name)) ?? []].flat();
      if (items.every((item) => typeof item === 'string')) return items.join(',').trim() || undefined;
      throw new ConfigError(`${spell(name)} must be a plain value. Put it in quotes if it holds ": " or brackets.`);
    },
    resolvePath: (text) => resolvePath(text, path.dirname(file)),
  };
}

/** Warnings and not errors, because an environment is shared with other programs and other versions. */
export function unknownVariables(environment: Environment): string[] {
  return VARIABLE_PREFIXES.flatMap((prefix) => {
    const known = [...ALL_FORMS, ...OTHER_VARIABLES].map((name) => variableOf(name, prefix));
    return Object.keys(environment)
      .filter(
        (name) => name.startsWith(prefix) && environment[name] && !known.includes(name) && !SERVICE_LINK.test(name),
      )
      .map((name) => `${name} is not a setting and has no effect. The nearest known one is ${nearest(name, known)}.`);
  });
}
