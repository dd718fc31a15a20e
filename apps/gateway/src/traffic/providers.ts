import {
  anthropicProvider,
  azureProvider,
  bedrockProvider,
  copilotProvider,
  Dump,
  geminiProvider,
  Network,
  openaiProvider,
  type Provider,
  type ProviderOptions,
  vertexProvider,
} from '@aibridge/bridge';
import { ConfigError, type ProviderSettings, readTextFile, type Settings, variableOf } from '@aibridge/config';
import { type Logger, OutageLog } from '@aibridge/telemetry';

export function networkOf({ httpsProxy, httpProxy, noProxy, upstreamCa }: Settings): Network {
  const ca = upstreamCa && readTextFile(upstreamCa, `${variableOf('upstreamCa')},`);
  if (ca !== undefined && !ca.includes('-----BEGIN CERTIFICATE-----'))
    throw new ConfigError(`${variableOf('upstreamCa')}: ${upstreamCa} holds no PEM certificate.`);
  return new Network({ httpsProxy, httpProxy, noProxy, ca });
}

export function createProviders(
  configured: readonly ProviderSettings[],
  settings: Settings,
  network: Network,
  logger: Logger,
): Provider[] {
  const { dumpDir, upstreamTimeout: timeoutMs } = settings;
  const dumping = new OutageLog(logger, 'dumping upstream exchanges');
  const dump = dumpDir ? new Dump(dumpDir, (error) => dumping.failed(error)) : undefined;
  if (dump) logger.warn({ folder: dumpDir }, 'upstream exchanges are dumped, with their prompts and replies');
  // A ping has to come before the keep-alive comment would.
  return configured.map((one) => createProvider(one, { timeoutMs, network, dump }, settings.keepAliveInterval * 0.6));
}

function createProvider(configured: ProviderSettings, shared: ProviderOptions, pingMs: number): Provider {
  const options = { ...configured, ...shared };
  const { baseUrl = '', region = '', project = '' } = configured;
  switch (configured.type) {
    case 'anthropic':
      return anthropicProvider(options);
    case 'openai':
      return openaiProvider(options);
    case 'gemini':
      return geminiProvider(options);
    case 'copilot':
      return copilotProvider(options);
    case 'azure':
      return azureProvider({ ...options, baseUrl });
    case 'vertex':
      return vertexProvider({ ...options, region, project });
    case 'bedrock':
      return bedrockProvider({ ...options, region, smallModel: configured.smallFastModel, pingMs });
  }
}
