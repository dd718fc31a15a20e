import type { Recorder } from '@aibridge/bridge';
import type { SettingLists, Settings } from '@aibridge/config';
import { withoutContent, withSecretsMasked } from '@aibridge/records';

/** A shorter one is a placeholder, and masking it would garble ordinary words. */
const SHORTEST_SECRET = 16;

/** Takes content or secrets out of records before they leave this process. */
export function privateRecorder(
  recorder: Recorder,
  settings: Settings,
  { providers, mcpServers }: SettingLists,
): Recorder {
  if (settings.recordContent === 'full') return recorder;
  if (settings.recordContent === 'none')
    return { record: (records, timing) => recorder.record(withoutContent(records), timing) };
  const known = [
    settings.adminKey,
    settings.encryptionKey,
    ...providers.flatMap(({ key = [], accessKeySecret }) => [...key, accessKeySecret]),
    ...mcpServers.map(({ token }) => token),
  ].flatMap((secret) => (secret && secret.length >= SHORTEST_SECRET ? secret : []));
  return { record: (records, timing) => recorder.record(withSecretsMasked(records, known), timing) };
}
