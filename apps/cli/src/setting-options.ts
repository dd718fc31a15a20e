import {
  CODER_FLAGS,
  declarationOf,
  FLAG_PREFIXES,
  flagOf,
  isMcpServerFlag,
  type LoadedSettings,
  loadSettings,
  type ReadFile,
  type SettingName,
  variableOf,
} from '@aibridge/config';
import { type Command, InvalidArgumentError, Option } from 'commander';

const withoutAlias = (flag: string): string => flag.replace(/^--aibridge-/, '--');

/** Of a repeated flag the last counts, but an MCP server must not lose a group or a rule that way. */
function parserOf(mcpFlag: string): (text: string, earlier: string | undefined) => string {
  return (text, earlier) => {
    if (earlier && mcpFlag.endsWith('-rules')) throw new InvalidArgumentError('Give all rules in one list.');
    return earlier && mcpFlag.endsWith('-groups') ? `${earlier},${text}` : text;
  };
}

/** Gives a command the flags of these settings, and returns a function that reads the settings once they are parsed. */
export function settingOptions<Name extends SettingName>(
  command: Command,
  names: readonly Name[],
): (read?: ReadFile) => LoadedSettings<Name> {
  const options: Option[] = [];
  const addFlag = (flag: string, argument: string, help?: string, isList = false): void => {
    const parse = (text: string, earlier: string | undefined): string =>
      isList && earlier ? `${earlier},${text}` : text;
    const option = new Option(`${flag} ${argument}`, help).hideHelp(help === undefined).argParser(parse);
    // Commander would take --no-proxy for the negation of a switch that is on.
    option.negate = false;
    options.push(option);
    command.addOption(option);
  };
  const add = (name: string, argument: string, help?: string, isList = false): void => {
    for (const [at, prefix] of FLAG_PREFIXES.entries())
      addFlag(flagOf(name, prefix), argument, at === 0 ? help : undefined, isList);
  };

  add('config', '<file>', `A YAML file of settings. [${variableOf('config')}]`);
  for (const name of names) {
    const { type, description, secret, ...declared } = declarationOf(name);
    const fallback = declared.default ?? declared.unset ?? declared.fallbackVariable;
    const help = `${description}${fallback ? ` Default: ${fallback}.` : ''} [${variableOf(name)}]`;
    const argument = type.placeholder === 'true|false' ? '[true|false]' : `<${type.placeholder}>`;
    add(name, argument, help, type.isList);
    if (secret) add(`${name}File`, '<file>');
  }

  // There can be any number of MCP servers, so their flags are declared as they are met.
  const isServer = (names as readonly string[]).includes('maxRounds');
  const met = isServer ? process.argv.map((word) => word.replace(/=.*/s, '')) : [];
  const mcpFlags = [...new Set(met)]
    .filter((flag) => isMcpServerFlag(withoutAlias(flag)))
    .map((flag) => new Option(`${flag} <value>`).argParser(parserOf(flag)));
  for (const option of mcpFlags) command.addOption(option.hideHelp());
  for (const { flag, isSwitch } of isServer ? CODER_FLAGS : []) addFlag(flag, isSwitch ? '[true|false]' : '<value>');

  return (read) => {
    const given = command.optsWithGlobals();
    return loadSettings(
      names,
      Object.fromEntries([
        ...options.map((option) => [option.long, given[option.attributeName()]]),
        ...mcpFlags.map((option) => [withoutAlias(option.long ?? ''), given[option.attributeName()]]),
      ]),
      process.env,
      read,
    );
  };
}
