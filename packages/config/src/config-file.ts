import { LineCounter, parseDocument } from 'yaml';
import { ConfigError } from './config-error.ts';
import { nearest } from './spellings.ts';
import type { ReadFile } from './text-file.ts';

/** Every scalar stays text, so a key such as `0123` or `1e5` is not turned into a number. */
export function parseYaml(text: string, file: string): unknown {
  const lineCounter = new LineCounter();
  // A pretty error quotes the line, which may hold a secret.
  const options = { schema: 'failsafe', customTags: ['null' as const], prettyErrors: false, lineCounter };
  const document = parseDocument(text, options);
  const [problem] = [...document.errors, ...document.warnings];
  if (problem) {
    throw new ConfigError(
      `${file}, line ${lineCounter.linePos(problem.pos[0]).line}: not valid YAML: ${problem.message}.`,
    );
  }

  try {
    return document.toJS();
  } catch (error) {
    throw new ConfigError(`${file}: not valid YAML: ${(error as Error).message}.`);
  }
}

/** The file's values by key. */
export function readConfigFile(file: string, read: ReadFile): ReadonlyMap<string, unknown> {
  const content = parseYaml(read(file, 'the config file'), file) ?? {};
  if (typeof content !== 'object' || content === null || Array.isArray(content)) {
    throw new ConfigError(`${file} must hold lines such as "log_level: info", with a space after each colon.`);
  }
  return new Map(Object.entries(content));
}

export function rejectUnknownKeys(keys: readonly string[], known: readonly string[], place: string): void {
  const problems = keys
    .filter((key) => !known.includes(key))
    .map((key) => `${place}: unknown key ${JSON.stringify(key)}. The nearest known key is "${nearest(key, known)}".`);
  if (problems.length > 0) throw new ConfigError(problems.join('\n'));
}
