import { once } from 'node:events';
import http from 'node:http';
import { Client as NewClient, StreamableHTTPClientTransport as NewTransport } from '@modelcontextprotocol/client';
import { Client as OldClient } from '@modelcontextprotocol/sdk/client/index.js';
import { StreamableHTTPClientTransport as OldTransport } from '@modelcontextprotocol/sdk/client/streamableHttp.js';
import * as oldTypes from '@modelcontextprotocol/sdk/types.js';
import { cleanUp } from './processes.ts';
import { roundRobin } from './round-robin.ts';

export const GENERATIONS = ['old', 'new'];
export const NEW_REVISION = '2026-07-28';

const QUESTIONS = {
  elicitation: ['elicitation/create', oldTypes.ElicitRequestSchema],
  sampling: ['sampling/createMessage', oldTypes.CreateMessageRequestSchema],
  roots: ['roots/list', oldTypes.ListRootsRequestSchema],
};

/**
 * The official client of a generation, connected to `url`. Each of `elicitation`, `sampling` and `roots` that is given
 * is declared, and answers the parameters of such a question. The client gains `heard`, its notifications, and
 * `call(name, input, { signal, onprogress })`, which is the same in both generations.
 */
export async function connectMcp(generation, url, key, { name = 'test-client', headers, ...answers } = {}) {
  const isOld = generation === 'old';
  const capabilities = Object.fromEntries(Object.keys(answers).map((kind) => [kind, {}]));
  const info = { name, version: '1.0.0' };
  const client = isOld
    ? new OldClient(info, { capabilities })
    : new NewClient(info, { capabilities, versionNegotiation: { mode: { pin: NEW_REVISION } } });
  for (const [kind, answer] of Object.entries(answers))
    client.setRequestHandler(QUESTIONS[kind][Number(isOld)], ({ params }) => answer(params));
  const heard = [];
  client.fallbackNotificationHandler = async (notification) => void heard.push(notification);
  const requestInit = { headers: { ...(key && { authorization: `Bearer ${key}` }), ...headers } };
  cleanUp(() => client.close());
  await client.connect(new (isOld ? OldTransport : NewTransport)(new URL(url), { requestInit }));
  const call = (tool, input = {}, options = undefined) =>
    client.callTool({ name: tool, arguments: input }, ...(isOld ? [undefined, options] : [options]));
  return Object.assign(client, { heard, call });
}

/** One request without a client, and without a session unless `headers` name one. Resolves to the `Response`. */
export function postMcp(generation, url, key, method, params = {}, { headers, id = 1, signal } = {}) {
  const name = params.name ?? params.uri;
  const _meta = {
    'io.modelcontextprotocol/protocolVersion': NEW_REVISION,
    'io.modelcontextprotocol/clientCapabilities': {},
    ...params._meta,
  };
  const ofNew = { 'mcp-protocol-version': NEW_REVISION, 'mcp-method': method, ...(name && { 'mcp-name': name }) };
  return fetch(url, {
    method: 'POST',
    signal,
    headers: {
      'content-type': 'application/json',
      accept: 'application/json, text/event-stream',
      ...(key && { authorization: `Bearer ${key}` }),
      ...(generation === 'new' && ofNew),
      ...headers,
    },
    body: JSON.stringify({ jsonrpc: '2.0', id, method, params: generation === 'new' ? { ...params, _meta } : params }),
  });
}

/** Every JSON-RPC message of a response that ends, whether it is a stream or not. */
export async function messagesOf(response) {
  const text = await response.text();
  if (!response.headers.get('content-type')?.startsWith('text/event-stream')) return [JSON.parse(text)].flat();
  return [...text.matchAll(/^data: (.+)$/gm)].map(([, data]) => JSON.parse(data));
}

/** A balancer that gives each request to the next of `gateways`, whatever its connection. `served` counts theirs. */
export async function startFront(gateways) {
  const { listener, served } = roundRobin(gateways.map(({ url }) => url));
  const server = http.createServer(listener).listen(0, '127.0.0.1');
  await once(server, 'listening');
  cleanUp(() => void server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}`, served };
}
