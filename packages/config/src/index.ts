export { ConfigError } from './config-error.ts';
export { type LoadedSettings, loadSettings, type SettingLists } from './load-settings.ts';
export { BUILT_IN_SERVER_ID, MCP_SERVER_SETTINGS, type McpServerSettings } from './mcp-servers.ts';
export { PRICE_SETTINGS } from './prices.ts';
export { declarationOf, SETTING_NAMES, SETTINGS, type SettingName, type Settings } from './settings.ts';
export { type Environment, isMcpServerFlag } from './sources.ts';
export { fileKeyOf, flagOf, variableOf } from './spellings.ts';
export { readTextFile } from './text-file.ts';
export { type Address, parseDuration, urlOf } from './value-types.ts';
