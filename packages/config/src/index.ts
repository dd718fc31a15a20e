export { ConfigError } from './config-error.ts';
export { type LoadedSettings, loadSettings } from './load-settings.ts';
export { BUILT_IN_SERVER_ID, MCP_SERVER_SETTINGS, type McpServerSettings } from './mcp-servers.ts';
export { declarationOf, SETTING_NAMES, SETTINGS, type SettingName, type Settings } from './settings.ts';
export { type Environment, isMcpServerFlag } from './sources.ts';
export { fileKeyOf, flagOf, variableOf } from './spellings.ts';
export { type Address, parseDuration, urlOf } from './value-types.ts';
