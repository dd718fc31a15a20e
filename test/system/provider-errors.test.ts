import { frame } from '@aibridge/stand-in';
import { beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { APIS, eventsOf, post } from '../harness/apis.ts';
import { ADMIN_KEY, createStack } from '../harness/stack.ts';
import { call, startMcp, text } from '../harness/tools.ts';
import { openStream, PROVIDER_KEY, sendJson } from '../harness/upstream.ts';

let upstream;
let gateway;
beforeAll(async () => {
  const [stack, mcp] = await Promise.all([createStack('redis'), startMcp()]);
  upstream = stack.upstream;
  gateway = await stack.server({ MCP_0_ID: 'docs', MCP_0_URL: mcp.url });
});
beforeEach(() => upstream.reset());

const message = 'It went wrong.';

/** The error in the last event of a stream whose round of this number fails. */
async function closingError(api, round, fail) {
  upstream.answer = (seen) =>
    upstream.calls.length < round ? { parts: [text('Looking.'), call('bmcp_docs_lookup')] } : void fail(seen);
  const body = APIS[api].request('Hi', { stream: true });
  const last = eventsOf(await (await post(gateway, api, ADMIN_KEY, body)).text()).at(-1);
  expect(upstream.calls).toHaveLength(round);
  return api === 'responses' ? last.response.error : last.error;
}

const SPENT = { type: 'rate_limit_error', message, details: { error_code: 'enforced_spend_limit_reached' } };
const TOO_LONG = { type: 'invalid_request_error', code: 'context_length_exceeded', param: 'messages', message };
const NO_QUOTA = { type: 'insufficient_quota', code: 'insufficient_quota', message };
const PLAN_USED = { type: 'usage_limit_reached', resets_at: 1800000000, message };
const OVERLOADED = { type: 'overloaded_error', message };

test.each([
  ['messages', 429, { type: 'error', error: SPENT }, SPENT],
  ['messages', 500, { type: 'error', error: OVERLOADED }, OVERLOADED],
  ['messages', 200, { type: 'error', error: OVERLOADED }, OVERLOADED],
  ['messages', 402, { message }, { type: 'billing_error', message }],
  ['messages', 429, [{ error: { code: 429, status: 'RESOURCE_EXHAUSTED', message } }], { type: 'rate_limit_error' }],
  ['chat', 400, { error: TOO_LONG }, TOO_LONG],
  ['chat', 429, { error: NO_QUOTA }, NO_QUOTA],
  ['chat', 200, { error: { code: 402, message } }, { code: 402, message }],
  [
    'chat',
    400,
    { object: 'error', type: 'BadRequestError', code: 400, message },
    { type: 'BadRequestError', code: 400 },
  ],
  ['responses', 400, { error: TOO_LONG }, TOO_LONG],
  ['responses', 200, { status: 'failed', output: [], error: NO_QUOTA }, NO_QUOTA],
  ['responses', 429, { error: PLAN_USED }, { ...PLAN_USED, code: 'usage_limit_reached' }],
  ['responses', 429, { error: message }, { code: 'rate_limit_exceeded', message }],
  ['responses', 502, '<html>', { code: 'server_error' }],
])("%s: a later round's %i with %j keeps its name as an event", async (api, status, body, expected) => {
  expect(await closingError(api, 2, (seen) => sendJson(seen, body, status))).toMatchObject(expected);
});

describe.each([1, 2])('an error inside the stream of round %i', (round) => {
  test.each([
    ['messages', { type: 'error', error: SPENT }, SPENT],
    ['chat', { error: TOO_LONG }, TOO_LONG],
    ['responses', { type: 'error', code: TOO_LONG.code, message }, { code: TOO_LONG.code, message }],
    ['responses', { type: 'error', error: NO_QUOTA }, NO_QUOTA],
    ['responses', { type: 'error', error: PLAN_USED }, { code: 'usage_limit_reached' }],
    ['responses', { type: 'response.failed', response: { status: 'failed', error: TOO_LONG } }, TOO_LONG],
  ])('%s: %j keeps its name', async (api, event, expected) => {
    expect(await closingError(api, round, (seen) => openStream(seen).end(frame(event)))).toMatchObject(expected);
  });
});

test("no member of an error that is passed on shows the provider's key", async () => {
  const error = { ...TOO_LONG, metadata: { sent: PROVIDER_KEY } };
  const passed = await closingError('chat', 2, (seen) => sendJson(seen, { error }));
  expect(passed.metadata.sent).not.toContain(PROVIDER_KEY);
});
