import { text } from 'node:stream/consumers';
import type { Provider } from '@aibridge/bridge';
import type { ProviderSettings } from '@aibridge/config';
import { describeError } from '@aibridge/telemetry';
import { type Finding, failure } from './finding.ts';

const TIMEOUT_MS = 20_000;

/** One request for each key, which costs nothing: a list of models, or a count of tokens where there is no list. */
export async function checkProvider(provider: Provider, configured: ProviderSettings): Promise<Finding[]> {
  const { name, platform, keys, noSharedCredential } = provider;
  const subject = `provider ${name}${platform === name ? '' : ` (${platform})`}`;
  if (noSharedCredential)
    return [{ subject, status: 'skipped', detail: "it has no shared key, and serves only users' own credentials" }];
  const models = provider.passage ? [undefined] : modelsToTry(configured);
  const trials = keys.all.flatMap((key, at) =>
    models.map((model) => ({ key, model, label: keys.all.length > 1 ? `, key ${at + 1}` : '' })),
  );
  return Promise.all(trials.map(({ key, model, label }) => ask(provider, key, model, subject + label)));
}

/** Names that a client might ask for, one for each model that they are mapped to. */
function modelsToTry({ models = [], model, smallFastModel, type }: ProviderSettings): string[] {
  const asked = [
    ...models.map(([pattern]) => pattern.replaceAll('*', '')),
    ...(model ? ['main'] : []),
    ...(smallFastModel ? ['haiku'] : []),
  ];
  return asked.length > 0
    ? asked
    : [type === 'bedrock' ? 'anthropic.claude-haiku-4-5-20251001-v1:0' : 'claude-haiku-4-5-20251001'];
}

async function ask(
  provider: Provider,
  credential: Provider['keys']['all'][number],
  model: string | undefined,
  subject: string,
): Promise<Finding> {
  const call =
    model === undefined
      ? { method: 'GET', path: provider.type === 'anthropic' ? 'v1/models' : 'models', body: undefined }
      : {
          method: 'POST',
          path: 'v1/messages/count_tokens',
          body: Buffer.from(JSON.stringify({ model, messages: [{ role: 'user', content: 'Hi' }] })),
        };
  const headers = { 'anthropic-version': '2023-06-01', 'content-type': 'application/json' };
  try {
    const { status, body } = await provider.send({
      ...call,
      headers,
      model,
      credential,
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    const answer = provider.redact(await text(body));
    const what = model === undefined ? 'its list of models' : `a count of tokens for ${provider.modelFor(model)}`;
    if (status === 200 && answer.trimStart().startsWith('{')) return { subject, status: 'ok', detail: `gave ${what}` };
    const words = /"message":\s*"((?:[^"\\]|\\.)*)/.exec(answer)?.[1] ?? answer;
    return {
      subject,
      detail: `answered ${status} when asked for ${what}: ${words.slice(0, 200)}`,
      ...judge(status, words, model !== undefined),
    };
  } catch (error) {
    return failure(subject, provider.redact(describeError(error)));
  }
}

function judge(status: number, words: string, namesModel: boolean): Pick<Finding, 'status' | 'advice'> {
  if (status === 401 || status === 403 || /api key/i.test(words))
    return {
      status: 'failed',
      advice: 'Check that the credential is current, and that it may use this service and model.',
    };
  if (status === 429 || status >= 500) return { status: 'warning', advice: 'It is busy or failing. Try again later.' };
  if (namesModel && status !== 400)
    return { status: 'failed', advice: 'Check its base URL, the region and the name of the model.' };
  return namesModel
    ? {
        status: 'warning',
        advice: 'Check the name of the model and the region. Some models work, but cannot count tokens.',
      }
    : {
        status: 'failed',
        advice: "Check its base URL. An OpenAI-compatible one usually ends in /v1, and Anthropic's does not.",
      };
}
