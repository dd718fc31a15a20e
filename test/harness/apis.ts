import http from 'node:http';
import { buffer } from 'node:stream/consumers';
import Anthropic from '@anthropic-ai/sdk';
import OpenAI from 'openai';

const SCHEMA = { type: 'object', properties: { path: { type: 'string' } } };

/** A client's options, with the ids of the interceptions that it causes collected in `ids`. */
function clientOptions(baseURL, apiKey, ids) {
  const observedFetch = async (...args) => {
    const response = await fetch(...args);
    ids.push(response.headers.get('x-aibridge-interception-id'));
    return response;
  };
  return { baseURL, apiKey, maxRetries: 0, fetch: observedFetch };
}

function openai(url, key) {
  const ids = [];
  return Object.assign(new OpenAI(clientOptions(`${url}/openai/v1`, key, ids)), { ids });
}

/**
 * The three APIs behind one face, each driven by its official SDK. `ask` returns the reply's `text` and `calls`, and
 * `next(…)` gives the request that continues it: with a result for each call, or with a new prompt.
 */
export const APIS = {
  messages: {
    route: '/anthropic/v1/messages',
    provider: 'anthropic',
    terminal: /"stop_reason":"|message_stop/,
    client(url, key) {
      const ids = [];
      return Object.assign(new Anthropic({ ...clientOptions(`${url}/anthropic`, key, ids), authToken: null }), { ids });
    },
    request: (prompt, more) => ({
      model: 'claude-haiku-4-5',
      max_tokens: 100,
      messages: [{ role: 'user', content: prompt }],
      ...more,
    }),
    tool: (name) => ({ name, input_schema: SCHEMA }),
    async ask(client, request, stream) {
      const reply = await (stream ? client.messages.stream(request).finalMessage() : client.messages.create(request));
      const calls = reply.content.filter((block) => block.type === 'tool_use');
      const results = calls.map(({ id }) => ({ type: 'tool_result', tool_use_id: id, content: 'client result' }));
      return {
        reply,
        text: reply.content.map((block) => block.text ?? '').join(''),
        calls: calls.map(({ name, input }) => [name, input]),
        next: (prompt) => ({
          ...request,
          messages: [
            ...request.messages,
            { role: 'assistant', content: reply.content },
            { role: 'user', content: prompt ?? results },
          ],
        }),
      };
    },
  },
  chat: {
    route: '/openai/v1/chat/completions',
    provider: 'openai',
    terminal: /"finish_reason":"|\[DONE\]/,
    client: openai,
    request: (prompt, more) => ({ model: 'gpt-4.1', messages: [{ role: 'user', content: prompt }], ...more }),
    tool: (name) => ({ type: 'function', function: { name, parameters: SCHEMA } }),
    async ask({ chat: { completions } }, request, stream) {
      const reply = await (stream ? completions.stream(request).finalChatCompletion() : completions.create(request));
      const { message } = reply.choices[0];
      const calls = message.tool_calls ?? [];
      const results = calls.map(({ id }) => ({ role: 'tool', tool_call_id: id, content: 'client result' }));
      return {
        reply,
        text: message.content ?? '',
        calls: calls.map((call) => [call.function.name, JSON.parse(call.function.arguments || '{}')]),
        next: (prompt) => ({
          ...request,
          messages: [...request.messages, message, ...(prompt ? [{ role: 'user', content: prompt }] : results)],
        }),
      };
    },
  },
  responses: {
    route: '/openai/v1/responses',
    provider: 'openai',
    terminal: /response\.completed/,
    client: openai,
    request: (prompt, more) => ({
      model: 'gpt-4.1',
      store: false,
      input: [{ role: 'user', content: prompt }],
      ...more,
    }),
    tool: (name) => ({ type: 'function', name, parameters: SCHEMA, strict: false }),
    async ask({ responses }, request, stream) {
      const reply = await (stream ? responses.stream(request).finalResponse() : responses.create(request));
      const calls = reply.output.filter((item) => item.type === 'function_call');
      const results = calls.map(({ call_id }) => ({ type: 'function_call_output', call_id, output: 'client result' }));
      return {
        reply,
        text: reply.output
          .flatMap((item) => (item.type === 'message' ? item.content.map((part) => part.text) : []))
          .join(''),
        calls: calls.map((call) => [call.name, JSON.parse(call.arguments)]),
        next: (prompt) => ({
          ...request,
          input: [...request.input, ...reply.output, ...(prompt ? [{ role: 'user', content: prompt }] : results)],
        }),
      };
    },
  },
};

export const API_NAMES = Object.keys(APIS);

/** Every API, streamed and blocking. */
export const MODES = API_NAMES.flatMap((api) => [true, false].map((stream) => ({ api, stream })));

/** A plain POST. A string or a buffer is sent as it is. */
export function post(gateway, api, key, body = APIS[api].request('Hi'), { headers, provider, ...init } = {}) {
  return fetch(gateway.url + APIS[api].route.replace(/\w+/, provider ?? '$&'), {
    method: 'POST',
    body: typeof body === 'string' || Buffer.isBuffer(body) ? body : JSON.stringify(body),
    headers: {
      authorization: `Bearer ${key}`,
      'content-type': 'application/json',
      'anthropic-version': '2023-06-01',
      ...headers,
    },
    ...init,
  });
}

/** Starts a streamed request, and keeps reading it into `text`. */
export async function openRequest(gateway, api, key, prompt = 'Hi', more = {}) {
  const controller = new AbortController();
  const response = await post(gateway, api, key, APIS[api].request(prompt, { stream: true, ...more }), {
    signal: controller.signal,
  });
  const open = { response, text: '', leave: () => controller.abort() };
  open.done = (async () => {
    for await (const text of response.body.pipeThrough(new TextDecoderStream())) open.text += text;
    return 'ended';
  })().catch(() => 'broken');
  return open;
}

/** A request whose path and headers go out exactly as given, which `fetch` would not allow. */
export function rawRequest(gateway, { body, ...options }) {
  const { hostname, port } = new URL(gateway.url);
  return new Promise((resolve, reject) => {
    const request = http.request({ hostname, port, agent: false, ...options }, (response) => {
      const { statusCode: status, headers } = response;
      buffer(response).then((bytes) => resolve({ status, headers, bytes, text: bytes.toString() }), reject);
    });
    request.on('error', reject).end(body);
  });
}

export const eventsOf = (text) =>
  text
    .split(/\r\n|\n|\r/)
    .flatMap((line) => (line.startsWith('data:') && line.includes('{') ? JSON.parse(line.slice(5)) : []));
