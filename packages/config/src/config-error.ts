/** A fault in the settings. Its message names the setting and is meant for the person who set it. */
export class ConfigError extends Error {}
