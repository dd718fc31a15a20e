import { anthropicProvider, openaiProvider, type Provider, type UnavailableProvider } from '@aibridge/bridge';
import { SETTINGS, type Settings, variableOf } from '@aibridge/config';

const BUILT_IN = [
  { type: 'anthropic', create: anthropicProvider, key: 'anthropicKey', baseUrl: 'anthropicBaseUrl' },
  { type: 'openai', create: openaiProvider, key: 'openaiKey', baseUrl: 'openaiBaseUrl' },
] as const;

export interface ConfiguredProviders {
  providers: Provider[];
  unavailable: UnavailableProvider[];
}

/** A provider is on when it has a key, or an address other than the vendor's. */
export function configuredProviders(settings: Settings): ConfiguredProviders {
  const configured: ConfiguredProviders = { providers: [], unavailable: [] };
  for (const { type, create, key, baseUrl } of BUILT_IN) {
    if (settings[key] || settings[baseUrl] !== SETTINGS[baseUrl].default) {
      configured.providers.push(
        create({ key: settings[key], baseUrl: settings[baseUrl], timeoutMs: settings.upstreamTimeout }),
      );
    } else {
      const reason = `This gateway has no key for ${type}. Its administrator can set ${variableOf(key)}.`;
      configured.unavailable.push({ name: type, type, reason });
    }
  }
  return configured;
}
