import { render } from '@aibridge/stand-in';
import { beforeAll, beforeEach, expect, test } from 'vitest';
import { APIS, eventsOf, openRequest, post } from '../harness/apis.ts';
import { AWS, awsFrame, chunkFrame, exceptionFrame } from '../harness/aws.ts';
import { CLOUD_KEY, openEventStream, startCloud } from '../harness/clouds.ts';
import { until } from '../harness/processes.ts';
import { ADMIN_KEY, createStack } from '../harness/stack.ts';
import { says, sendJson } from '../harness/upstream.ts';

const MAIN = 'arn:aws:bedrock:eu-west-1:123456789012:application-inference-profile/abc';
const SMALL = 'eu.anthropic.claude-haiku-4-5-20251001-v1:0';
const SESSION_TOKEN = 'session-token-of-the-tests';
const FRAMES = render('messages', says('Hello, 世界.'), {})
  .events.filter(({ type }) => type !== 'ping')
  .map(chunkFrame);

let stack;
let cloud;
let gateway;
let settings;
beforeAll(async () => {
  stack = await createStack('redis');
  cloud = await startCloud('bedrock', stack.upstream);
  settings = {
    BEDROCK_REGION: AWS.region,
    BEDROCK_BASE_URL: cloud.url,
    BEDROCK_MODEL: MAIN,
    BEDROCK_SMALL_FAST_MODEL: SMALL,
    KEEP_ALIVE_INTERVAL: '200ms',
  };
  const variables = {
    AWS_ACCESS_KEY_ID: AWS.accessKey,
    AWS_SECRET_ACCESS_KEY: AWS.secret,
    AWS_SESSION_TOKEN: SESSION_TOKEN,
  };
  gateway = await stack.server({ ...settings, variables });
});
beforeEach(() => {
  stack.upstream.reset();
  cloud.intercept = undefined;
});

test('serves /anthropic with the default chain, and maps the main and the small model', async () => {
  for (const model of ['claude-opus-4-6', 'claude-haiku-4-5'])
    await post(gateway, 'messages', ADMIN_KEY, APIS.messages.request('Hi', { model }));
  expect(stack.upstream.calls.map(({ body }) => body.model)).toEqual([MAIN, SMALL]);
  expect(cloud.calls.at(-1).headers['x-amz-security-token']).toBe(SESSION_TOKEN);
});

test('takes a bearer key, and lists of what to drop', async () => {
  const own = await stack.inProcess({
    ...settings,
    BEDROCK_KEY: CLOUD_KEY,
    BEDROCK_DROP_BETAS: 'context-*',
    BEDROCK_DROP_FIELDS: 'tools.*.input_examples',
  });
  const body = APIS.messages.request('Hi', {
    context_management: {},
    tools: [{ ...APIS.messages.tool('read'), input_examples: [] }],
  });
  expect(
    (await post(own, 'messages', ADMIN_KEY, body, { headers: { 'anthropic-beta': 'context-management-2025-06-27' } }))
      .status,
  ).toBe(200);
  expect(cloud.calls.at(-1).raw.toString()).not.toMatch(/context.management|input_examples/);
});

test("an error takes Anthropic's form, without the session token that it quotes", async () => {
  cloud.intercept = (call) => sendJson(call, { message: `Expected ${SESSION_TOKEN}` }, 403);
  expect(await (await post(gateway, 'messages', ADMIN_KEY)).json()).toEqual({
    type: 'error',
    error: { type: 'permission_error', message: 'Expected [provider key]' },
  });
});

test.each([1, 7, 300])('frames are put together from pieces of %i bytes', async (size) => {
  cloud.intercept = async (call) => {
    const response = openEventStream(call);
    for (let rest = Buffer.concat(FRAMES); rest.length > 0; rest = rest.subarray(size))
      await new Promise((done) => response.write(rest.subarray(0, size), () => setImmediate(done)));
    response.end();
  };
  expect(
    (await APIS.messages.ask(APIS.messages.client(gateway.url, ADMIN_KEY), APIS.messages.request('Hi'), true)).text,
  ).toBe('Hello, 世界.');
});

test.each([
  ['an exception', exceptionFrame('throttlingException', 'Slow down.'), 'rate_limit_error', 'Slow down.'],
  [
    'an error',
    awsFrame({ ':message-type': 'error', ':error-code': 'Odd', ':error-message': 'It broke.' }, {}),
    'api_error',
    'It broke.',
  ],
  ['a bad checksum', Buffer.concat([FRAMES[2].subarray(0, -4), Buffer.alloc(4)]), 'api_error', 'checksum'],
  ['a huge length', Buffer.alloc(8, 0xff), 'api_error', '4294967295 bytes'],
  ['half a frame', FRAMES[2].subarray(0, 30), 'api_error', 'before it was complete'],
])('%s ends the stream with one error, after what came before it', async (_, last, type, words) => {
  cloud.intercept = (call) => openEventStream(call).end(Buffer.concat([FRAMES[0], last]));
  const open = await openRequest(gateway, 'messages', ADMIN_KEY);
  await open.done;
  expect(eventsOf(open.text)).toMatchObject([
    { type: 'message_start' },
    { error: { type, message: expect.stringContaining(words) } },
  ]);
  expect(await stack.stored(open.response)).toMatchObject({ status: 'failed', tokens: [{ input_tokens: 100 }] });
});

test('a silent stream gets pings, and is cancelled when the client leaves', async () => {
  cloud.intercept = (call) => openEventStream(call).write(FRAMES[0]);
  const open = await openRequest(gateway, 'messages', ADMIN_KEY);
  await until('a ping', () => open.text.includes('event: ping'));
  open.leave();
  await until('the cancellation', () => cloud.calls.at(-1).response.destroyed);
  expect((await stack.stored(open.response)).status).toBe('cancelled');
});
