import {
  declarationOf,
  flagOf,
  type LoadedSettings,
  loadSettings,
  type SettingName,
  variableOf,
} from '@aibridge/config';
import { type Command, Option } from 'commander';

const aliasOf = (name: string): string => `aibridge${name[0]?.toUpperCase()}${name.slice(1)}`;

/** Gives a command the flags of these settings, and returns a function that reads the settings once they are parsed. */
export function settingOptions<Name extends SettingName>(
  command: Command,
  names: readonly Name[],
): () => LoadedSettings<Name> {
  const forms: string[] = [];
  const add = (name: string, argument: string, help?: string): void => {
    forms.push(name);
    command.addOption(new Option(`${flagOf(name)} ${argument}`, help).hideHelp(help === undefined));
    command.addOption(new Option(`${flagOf(aliasOf(name))} ${argument}`).hideHelp());
  };

  add('config', '<file>', `A YAML file of settings. [${variableOf('config')}]`);
  for (const name of names) {
    const { type, description, secret, ...declared } = declarationOf(name);
    const fallback = declared.default ?? declared.unset ?? declared.fallbackVariable;
    const help = `${description}${fallback ? ` Default: ${fallback}.` : ''} [${variableOf(name)}]`;
    add(name, type.placeholder === 'true|false' ? '[true|false]' : `<${type.placeholder}>`, help);
    if (secret) add(`${name}File`, '<file>');
  }

  return () => {
    const given = command.opts();
    return loadSettings(
      names,
      Object.fromEntries(forms.map((name) => [name, given[name] ?? given[aliasOf(name)]])),
      process.env,
    );
  };
}
