import leven from 'leven';
import { declarationOf, type SettingName } from './settings.ts';

export const VARIABLE_PREFIXES = ['AIBRIDGE_', 'CODER_AIBRIDGE_', 'CODER_AI_GATEWAY_'] as const;

export const fileKeyOf = (name: string): string => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
export const flagOf = (name: string): string => `--${fileKeyOf(name).replaceAll('_', '-')}`;
export const variableOf = (name: string, prefix: string = VARIABLE_PREFIXES[0]): string =>
  prefix + fileKeyOf(name).toUpperCase();

/** The setting's name and, for a secret, the name of its `_FILE` form. */
export function formsOf(name: SettingName): string[] {
  return declarationOf(name).secret ? [name, `${name}File`] : [name];
}

export function nearest(unknown: string, known: readonly string[]): string {
  const distance = (word: string): number => leven(unknown.toLowerCase(), word.toLowerCase());
  return known.reduce((best, word) => (distance(word) < distance(best) ? word : best));
}
