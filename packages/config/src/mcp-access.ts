import { ConfigError } from './config-error.ts';
import type { Declaration } from './declaration.ts';
import { readValue } from './read-value.ts';
import type { Source } from './source.ts';
import * as types from './value-types/index.ts';

/** Who gets an MCP server, and how. Elsewhere an empty value is unset; here that would open the server, so it is refused. */
export const MCP_ACCESS_SETTINGS = {
  groups: { type: types.groupList, unset: 'everyone', description: 'Only members of these groups get the server.' },
  rules: {
    type: types.entryList,
    description: 'A list of rules that take tools from groups. In a variable or a flag, it is JSON.',
  },
  inject: { type: types.boolean, unset: '`true`', description: 'With "false", it is offered at /mcp alone.' },
  pinned: {
    type: types.boolean,
    unset: '`false`',
    description: 'A new or changed tool waits until an admin has approved it.',
  },
} as const satisfies Record<string, Declaration>;

export const MCP_RULE_SETTINGS = {
  groups: { type: types.groupList, description: 'The rule holds for the members of any of these groups.' },
  toolAllowRegex: {
    type: types.pattern,
    description: 'They get only tools in whose own name this is found, or that another of their rules allows.',
  },
  toolDenyRegex: {
    type: types.pattern,
    description: 'They never get tools in whose own name this is found, whatever else allows them.',
  },
} as const satisfies Record<string, Declaration>;

export interface McpRule {
  readonly groups: readonly string[];
  readonly toolAllowRegex?: RegExp | undefined;
  readonly toolDenyRegex?: RegExp | undefined;
}

export interface McpAccess {
  /** Only their members get the server. Without it, everyone does. */
  readonly groups?: readonly string[] | undefined;
  readonly rules?: readonly McpRule[] | undefined;
  /** `false` offers it on the endpoint alone. */
  readonly inject?: boolean | undefined;
  /** A new or changed tool waits for an administrator. */
  readonly pinned?: boolean | undefined;
}

/** The names that a server's settings have for groups. */
export function groupsNamedBy({ groups = [], rules = [] }: McpAccess): string[] {
  return [...new Set([...groups, ...rules.flatMap((rule) => rule.groups)])];
}

const DIRECTORY_NAME = /^\w+=.*,\s*\w+=/s;
const PIECE_OF_DIRECTORY_NAME = /^(DC|OU|O)=[^,]*$/i;

/** `entries` are those of one server, in their order of precedence. */
export function readMcpAccess(entries: readonly Source[]): McpAccess {
  const { inject, pinned } = MCP_ACCESS_SETTINGS;
  const groups = givenIn('groups', entries, 'Name a group, or leave it out to offer the server to everyone.');
  return {
    groups: groups && readGroups(groups),
    rules: readRules(entries),
    inject: readFilled('inject', inject, entries),
    pinned: readFilled('pinned', pinned, entries),
  };
}

/** The first source that gives a value. */
function givenIn(name: string, sources: readonly Source[], advice: string): Source | undefined {
  const source = sources.find((one) => one.get(name) !== undefined);
  const blank = source ? undefined : sources.find((one) => one.given?.(name) !== undefined);
  if (blank) throw new ConfigError(`${blank.spell(name)} is empty. ${advice}`);
  return source;
}

function readFilled<Value>(
  name: string,
  declaration: Declaration<Value>,
  sources: readonly Source[],
): Value | undefined {
  const source = givenIn(name, sources, `Give ${declaration.type.expected}, or leave it out.`);
  return source && (readValue(name, declaration, [source]) as Value);
}

/** In one text, commas part the names. An item of a list is one name. */
function readGroups(source: Source): string[] {
  const given = source.given?.('groups');
  if (typeof given === 'string' && /^\[.*\]$/s.test(given.trim()))
    throw new ConfigError(`${source.spell('groups')} must be names with commas between, not a list in brackets.`);
  const names = Array.isArray(given)
    ? given.map((item: string) => (DIRECTORY_NAME.test(item.trim()) ? item : item.replaceAll('\\,', ',')).trim())
    : (readValue('groups', MCP_ACCESS_SETTINGS.groups, [source]) as string[]);
  if (names.length === 0 || names.some((name) => /^[\s,]*$/.test(name)))
    throw new ConfigError(`${source.spell('groups')} has an empty name.`);
  const piece = names.length > 1 && names.find((name) => PIECE_OF_DIRECTORY_NAME.test(name));
  if (piece)
    throw new ConfigError(
      `${source.spell('groups')}: ${JSON.stringify(piece)} looks like a piece of a directory's name. Give the whole name as one item of a list, in quotes.`,
    );
  return [...new Set(names)];
}

function readRules(entries: readonly Source[]): McpRule[] | undefined {
  const [first, second] = entries
    .map((entry) => ({ entry, rules: entry.entries?.('rules', Object.keys(MCP_RULE_SETTINGS)) ?? [] }))
    .filter(({ rules }) => rules.length > 0);
  // Either list in place of the other, or both as one, could give back what a rule takes away.
  if (first && second)
    throw new ConfigError(`Give ${first.entry.spell('rules')} or ${second.entry.spell('rules')}, not both.`);
  const blank = first ? undefined : entries.find((entry) => entry.given?.('rules') === '');
  if (blank) throw new ConfigError(`${blank.spell('rules')} is empty. Give a list of rules, or leave it out.`);
  return first?.rules.map(readRule);
}

function readRule(entry: Source): McpRule {
  if (!givenIn('groups', [entry], 'Name the groups that the rule is for.'))
    throw new ConfigError(
      `${entry.spell('groups')} is missing: a rule needs groups. A pattern for everyone belongs on the server itself.`,
    );
  const groups = readGroups(entry);
  // Taken as one name when two were meant, it would leave both without their rule.
  const items = entry.given?.('groups');
  const doubtful = Array.isArray(items) && items.find((item) => /(?<!\\),/.test(item) && !DIRECTORY_NAME.test(item));
  if (doubtful)
    throw new ConfigError(
      `${entry.spell('groups')}: ${JSON.stringify(doubtful)} may be one group or several. Give each an item of its own, or write a name's comma as \\, in single quotes.`,
    );
  const toolAllowRegex = readFilled('toolAllowRegex', MCP_RULE_SETTINGS.toolAllowRegex, [entry]);
  const toolDenyRegex = readFilled('toolDenyRegex', MCP_RULE_SETTINGS.toolDenyRegex, [entry]);
  return { groups, toolAllowRegex, toolDenyRegex };
}
