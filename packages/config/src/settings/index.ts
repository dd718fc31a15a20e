import type { Declaration, Topic, ValuesOf } from '../declaration.ts';
import { BEDROCK } from './bedrock.ts';
import { LIMITS } from './limits.ts';
import { MONITORING } from './monitoring.ts';
import { OUTBOUND } from './outbound.ts';
import { PROVIDERS } from './providers.ts';
import { RECORDS } from './records.ts';
import { SERVER } from './server.ts';
import { SIGN_IN } from './sign-in.ts';
import { STORES } from './stores.ts';
import { TIMEOUTS } from './timeouts.ts';
import { TOOLS } from './tools.ts';

/** In the order of the help and of the manual. */
export const TOPICS = [
  SERVER,
  STORES,
  SIGN_IN,
  RECORDS,
  LIMITS,
  PROVIDERS,
  BEDROCK,
  OUTBOUND,
  TOOLS,
  TIMEOUTS,
  MONITORING,
] as const;

type SettingsOf<Topics> = Topics extends readonly [infer First extends Topic, ...infer Rest]
  ? First['settings'] & SettingsOf<Rest>
  : unknown;

/** Every setting. Its flag, variable, file key, help text and entry in the manual all come from its one declaration. */
export const SETTINGS: SettingsOf<typeof TOPICS> = Object.assign({}, ...TOPICS.map(({ settings }) => settings));

export type SettingName = keyof typeof SETTINGS;

/** Durations are in milliseconds, sizes in bytes and paths absolute. */
export type Settings = ValuesOf<typeof SETTINGS>;

export const SETTING_NAMES = Object.keys(SETTINGS) as SettingName[];

export function declarationOf(name: SettingName): Declaration {
  return SETTINGS[name];
}
