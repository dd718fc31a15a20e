import { frame } from './render.ts';
import type { StandInCall } from './server.ts';
import { type Json, list } from './turn.ts';

/** A PNG of one pixel. */
export const PIXEL = 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg==';
const VECTOR = [0.5, -0.25];
const IMAGE_MEMBERS =
  'background moderation n output_compression output_format partial_images quality size stream user';

interface Endpoint {
  required: string;
  optional: string;
  /** A body, or the events of a stream. */
  reply(request: Json, usage: Json | undefined): Json | Json[];
}

const ENDPOINTS = new Map<string, Endpoint>([
  ['/v1/embeddings', { required: 'model input', optional: 'dimensions encoding_format user', reply: embeddings }],
  [
    '/v1/images/generations',
    { required: 'prompt', optional: `model response_format style ${IMAGE_MEMBERS}`, reply: images('image_generation') },
  ],
  [
    '/v1/images/edits',
    { required: 'prompt images', optional: `model mask input_fidelity ${IMAGE_MEMBERS}`, reply: images('image_edit') },
  ],
  [
    '/v1/alpha/search',
    {
      required: 'id model',
      optional: 'commands input max_output_tokens reasoning settings',
      reply: (_, usage) => ({ output: 'A page was found.', encrypted_output: 'sealed', usage }),
    },
  ],
]);

/** Answers a call for embeddings, images or a search, reporting `usage` if there is any. Refuses unknown members. */
export function answerSingleCall({ method, url, body, response }: StandInCall, usage?: Json): undefined {
  const send = (status: number, json: Json): undefined =>
    void response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(json));
  const refuse = (status: number, message: string): undefined =>
    send(status, { error: { type: 'invalid_request_error', message } });

  // ChatGPT's base URL has no version in it.
  const endpoint = method === 'POST' ? ENDPOINTS.get(url.replace(/^(\/v1)?([^?]*).*/, '/v1$2')) : undefined;
  if (!endpoint) return refuse(404, 'not found');
  const known = `${endpoint.required} ${endpoint.optional}`.split(' ');
  const missing = endpoint.required.split(' ').find((name) => !body[name]);
  const unknown = Object.keys(body).find((name) => !known.includes(name));
  if (missing) return refuse(400, `Missing required parameter: '${missing}'.`);
  if (unknown) return refuse(400, `Unknown parameter: '${unknown}'.`);

  const reply = endpoint.reply(body, usage);
  if (!Array.isArray(reply)) return send(200, reply);
  response.writeHead(200, { 'content-type': 'text/event-stream' }).end(reply.map(frame).join(''));
  return undefined;
}

function embeddings({ model, input, encoding_format }: Json, usage: Json | undefined): Json {
  const inputs = Array.isArray(input) && typeof input[0] !== 'number' ? list(input) : [input];
  const embedding =
    encoding_format === 'base64' ? Buffer.from(Float32Array.from(VECTOR).buffer).toString('base64') : VECTOR;
  return { object: 'list', model, data: inputs.map((_, index) => ({ object: 'embedding', index, embedding })), usage };
}

function images(kind: string): Endpoint['reply'] {
  const times = (count: unknown): number[] => [...Array(Number(count)).keys()];
  return ({ n = 1, stream, partial_images = 0 }, usage) =>
    stream
      ? [
          ...times(partial_images).map((at) => ({
            type: `${kind}.partial_image`,
            partial_image_index: at,
            b64_json: PIXEL,
          })),
          { type: `${kind}.completed`, b64_json: PIXEL, usage },
        ]
      : { created: 1, data: times(n).map(() => ({ b64_json: PIXEL })), usage };
}
