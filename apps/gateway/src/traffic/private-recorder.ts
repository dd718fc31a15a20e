import type { Recorder } from '@aibridge/bridge';
import { type Environment, ownSecrets, type SettingLists, type Settings } from '@aibridge/config';
import { withoutContent, withSecretsMasked } from '@aibridge/records';

/** Masking a stand-in such as `postgres` or `not-needed` would garble ordinary text, and show what the secret is. */
function isDistinctive(secret: string): boolean {
  return secret.length >= 16 || (secret.length >= 8 && !/^(?:[A-Za-z][a-z_-]*|[A-Z_-]+|\d+)$/.test(secret));
}

/** Takes content or secrets out of records before they leave this process. */
export function privateRecorder(
  recorder: Recorder,
  settings: Settings,
  lists: SettingLists,
  environment: Environment = process.env,
): Recorder {
  if (settings.recordContent === 'full') return recorder;
  if (settings.recordContent === 'none')
    return { record: (records, timing) => recorder.record(withoutContent(records), timing) };
  const known = ownSecrets(settings, lists, environment).filter(isDistinctive);
  return { record: (records, timing) => recorder.record(withSecretsMasked(records, known), timing) };
}
