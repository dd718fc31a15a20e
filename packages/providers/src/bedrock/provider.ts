import { buffer } from 'node:stream/consumers';
import { asCount, asObject, asText, messagesDialect, parseObject, stringifyExact } from '@aibridge/protocols';
import { jsonReply, providerBase } from '../base-provider.ts';
import { bearer } from '../direct.ts';
import { type HostedCall, type HostedOptions, hostedCall } from '../hosted-messages.ts';
import { modelSegment } from '../model-segment.ts';
import type { Provider, UpstreamReply } from '../provider.ts';
import { UpstreamError, withCredential } from '../upstream-error.ts';
import { eventStreamAsSse } from './event-stream.ts';
import { type AwsKeys, awsSigner } from './signer.ts';

export interface BedrockOptions extends HostedOptions, AwsKeys {
  /** Serves every request that `models` and `smallModel` do not. */
  model?: string | undefined;
  /** Serves the requests for a Haiku model. */
  smallModel?: string | undefined;
  /** The silence after which a stream gets a ping. Defaults to 10 s; 0 sends none. */
  pingMs?: number | undefined;
}

const EVENT_STREAM = 'application/vnd.amazon.eventstream';
/** Access to one model is refused with the same status. */
const BAD_CREDENTIAL = /^(The security token included|Invalid API Key|Authentication failed|Bearer token has expired)/i;
/** CountTokens takes a model, and not an inference profile. */
const PROFILE_PREFIX = /^(global|us|eu|apac|jp|au|ca|us-gov)\./;

/** Claude on Bedrock's InvokeModel. A key is sent as a bearer token; without one, calls are signed. */
export function bedrockProvider(options: BedrockOptions): Provider {
  const { region, model, smallModel, pingMs = 10_000 } = options;
  const models = [
    ...(options.models ?? []),
    ...(smallModel ? [['*haiku*', smallModel] as const] : []),
    ...(model ? [['*', model] as const] : []),
  ];
  const base = providerBase(
    { type: 'anthropic', platform: 'bedrock' },
    `https://bedrock-runtime.${region}.amazonaws.com/`,
    { ...options, models },
  );
  const sign = awsSigner(base, region, options);

  return {
    ...base.members,
    takesOwnCredential: false,
    passage: undefined,
    refusesCredential: (status, message) => status === 403 && BAD_CREDENTIAL.test(message),
    async send(call) {
      const hosted = hostedCall(call, options, 'bedrock-2023-05-31');
      if (hosted.refusal) return hosted.refusal;
      const { path, body } = invocation(hosted, modelSegment(base.members.modelFor(call.model ?? ''), 'aws'));
      // Headers of AWS's own would choose guardrails and service tiers in the gateway's name.
      const own = Object.entries(hosted.headers).filter(([name]) => !name.startsWith('x-amz'));
      const key = 'secret' in call.credential && call.credential.secret;
      const headers = {
        ...Object.fromEntries(own),
        accept: 'application/json',
        'content-type': 'application/json',
        ...(key ? bearer(key) : await withCredential('AWS', sign(path, body), call.signal)),
      };
      const reply = await base.request(call, { path, headers, body });
      if (reply.status >= 400 || (hosted.countsTokens && reply.status === 200)) return translated(reply);
      if (!String(reply.headers['content-type']).startsWith(EVENT_STREAM)) return reply;
      return {
        ...reply,
        headers: { ...reply.headers, 'content-type': 'text/event-stream' },
        body: eventStreamAsSse(reply.body, pingMs),
      };
    },
  };
}

function invocation({ countsTokens, body, betas }: HostedCall, model: string): { path: string; body: Buffer } {
  const { model: _, stream, ...rest } = body;
  const fields = { ...rest, anthropic_beta: betas.length > 0 ? betas : undefined };
  if (!countsTokens) {
    const action = stream === true ? 'invoke-with-response-stream' : 'invoke';
    return { path: `model/${model}/${action}`, body: Buffer.from(stringifyExact(fields)) };
  }
  // What is counted has to be a whole invocation, with room for its thinking.
  const max_tokens = 1024 + (asCount(asObject(body.thinking).budget_tokens) ?? 0);
  const counted = Buffer.from(stringifyExact({ max_tokens, ...fields })).toString('base64');
  return {
    path: `model/${model.replace(PROFILE_PREFIX, '')}/count-tokens`,
    body: Buffer.from(JSON.stringify({ input: { invokeModel: { body: counted } } })),
  };
}

/** A count or an error, in Anthropic's form. An error keeps its status and its words. */
async function translated({ status, headers, body }: UpstreamReply): Promise<UpstreamReply> {
  const bytes = await buffer(body).catch((error: unknown) => {
    throw new UpstreamError(error);
  });
  const json = parseObject(bytes.toString()) ?? {};
  if (status === 200) return jsonReply(status, { input_tokens: json.inputTokens }, headers);
  const message = asText(json.message ?? json.Message) ?? `Bedrock answered ${status}.`;
  return jsonReply(status, json.error ? json : messagesDialect.errorBody({ status, code: '', message }), headers);
}
