import { homedir } from 'node:os';
import path from 'node:path';
import type { ReadFile } from './text-file.ts';

export type Environment = Readonly<Record<string, string | undefined>>;

/** One place where settings are given. */
export interface Source {
  /** How the person spelled the name, for messages. */
  spell(name: string): string;
  /** An empty value is unset. */
  get(name: string): string | undefined;
  /** The value as it stands there: also an empty one, and a list as its items. */
  given?(name: string): unknown;
  resolvePath(text: string): string;
  /** For the files of secrets, in place of reading them from the disk. */
  readFile?: ReadFile;
  /** Its names are Coder's, where they may mean something else. */
  isCoders?: boolean;
  /** A source for each entry of a list of maps with these keys. Only a file and an MCP server can have one. */
  entries?(name: string, keys: readonly string[]): Source[];
  /** A source of its own for each MCP server that is given here. */
  mcpServers(): Source[];
}

export function readingWith(readFile: ReadFile, source: Source): Source {
  return { ...source, readFile, mcpServers: () => source.mcpServers().map((one) => readingWith(readFile, one)) };
}

export function resolvePath(text: string, base = '.'): string {
  return path.resolve(
    base,
    text.replace(/^~(?=$|[/\\])/, () => homedir()),
  );
}

export function tableSource(
  values: Readonly<Record<string, unknown>>,
  spell: Source['spell'],
  mcpServers: Source['mcpServers'] = () => [],
): Source {
  const given = (name: string): string | undefined => values[spell(name)]?.toString().trim();
  return { spell, given, get: (name) => given(name) || undefined, resolvePath, mcpServers };
}

/** The variables with this start that are not blank. */
export function variablesGiven(start: string, environment: Environment): string[] {
  return Object.keys(environment).filter((name) => name.startsWith(start) && environment[name]?.trim());
}

/** The numbers that follow `start` in the names that have a value, in order. */
export function numbersAfter(start: string, values: Readonly<Record<string, unknown>>): string[] {
  const names = Object.keys(values).filter((name) => name.startsWith(start) && values[name]);
  const numbers = names.flatMap((name) => /^\d+(?=[-_])/.exec(name.slice(start.length)) ?? []);
  return [...new Set(numbers)].sort((a, b) => Number(a) - Number(b));
}

export function singleSource(name: string, spelling: string, text: string | undefined): Source {
  return tableSource({ [spelling]: text }, (asked) => (asked === name ? spelling : `${spelling}_FILE`));
}
