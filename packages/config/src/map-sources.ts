import path from 'node:path';
import { ConfigError } from './config-error.ts';
import { parseYaml, rejectUnknownKeys } from './config-file.ts';
import { resolvePath, type Source } from './source.ts';
import { fileKeyOf } from './spellings.ts';

interface MapReader {
  /** `within` is the map's place, as messages show it before a key. */
  mapSource(map: ReadonlyMap<string, unknown>, within: string): Source;
  mapsOf(list: string, forms: readonly string[], given?: unknown): object[];
  entriesOf(list: string, forms: readonly string[], given?: unknown): Source[];
}

/** Makes sources of the maps in a document. `values` are those at its top. */
export function mapReader(file: string, values: ReadonlyMap<string, unknown>): MapReader {
  function mapSource(map: ReadonlyMap<string, unknown>, within: string): Source {
    const spell = (name: string): string => `${within}${fileKeyOf(name)} in ${file}`;
    const get = (name: string): string | undefined => {
      const value = map.get(fileKeyOf(name)) ?? '';
      // In YAML, a pattern such as [abc] is a list. Joined again, it would be another pattern.
      if (Array.isArray(value) && /Regex$|^model$/.test(name))
        throw new ConfigError(`${spell(name)} must be one pattern, in quotes.`);
      if (name === 'headers' && typeof value === 'object') return JSON.stringify(value);
      const isMap = name === 'models' && typeof value === 'object' && !Array.isArray(value);
      const items = isMap ? Object.entries(value).map(([asked, sent]) => `${asked}=${sent ?? ''}`) : [value].flat();
      if (items.every((item) => typeof item === 'string')) return items.join(',').trim() || undefined;
      throw new ConfigError(`${spell(name)} must be a plain value. Put it in quotes if it holds ": " or brackets.`);
    };
    const given = (name: string): unknown => (map.has(fileKeyOf(name)) ? (map.get(fileKeyOf(name)) ?? []) : undefined);
    const entries: Source['entries'] = (name, keys) => entriesOf(within + name, keys, map.get(name) || []);
    return {
      spell,
      get,
      given,
      entries,
      resolvePath: (text) => resolvePath(text, path.dirname(file)),
      mcpServers: () => [],
    };
  }

  function mapsOf(list: string, forms: readonly string[], given = values.get(list)): object[] {
    const entries = given ?? [];
    if (!Array.isArray(entries) || entries.some((entry) => typeof entry !== 'object' || entry === null)) {
      throw new ConfigError(`${list} in ${file} must be a list, with "- ${forms[0]}: …" at the start of each entry.`);
    }
    for (const [at, entry] of entries.entries())
      rejectUnknownKeys(Object.keys(entry), forms.map(fileKeyOf), `${file}, ${list}[${at}]`);
    return entries;
  }

  function entriesOf(list: string, forms: readonly string[], given?: unknown): Source[] {
    return mapsOf(list, forms, given).map((entry, at) => mapSource(new Map(Object.entries(entry)), `${list}[${at}].`));
  }

  return { mapSource, mapsOf, entriesOf };
}

/** Lets a variable or a flag hold a list of maps, as JSON, which is read as the file's YAML is. */
export function withJsonEntries(source: Source): Source {
  const entries: Source['entries'] = (name, keys) => {
    const [text, origin] = [source.get(name), source.spell(name)];
    return text ? mapReader(origin, new Map()).entriesOf(name, keys, parseYaml(text, origin) ?? text) : [];
  };
  return { ...source, entries };
}
