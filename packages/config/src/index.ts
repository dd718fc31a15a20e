export { ConfigError } from './config-error.ts';
export { type LoadedSettings, loadSettings } from './load-settings.ts';
export { declarationOf, SETTING_NAMES, SETTINGS, type SettingName, type Settings } from './settings.ts';
export type { Environment } from './sources.ts';
export { fileKeyOf, flagOf, variableOf } from './spellings.ts';
export { type Address, parseDuration } from './value-types.ts';
