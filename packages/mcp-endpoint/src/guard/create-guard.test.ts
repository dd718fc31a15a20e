import { randomUUID } from 'node:crypto';
import { BridgeError } from '@aibridge/bridge';
import { RpcError } from '@aibridge/mcp';
import { auditRecordSchema } from '@aibridge/records';
import { Metrics } from '@aibridge/telemetry';
import { beforeEach, describe, expect, test } from 'vitest';
import { manualClock } from '../../../../test/harness/clock.ts';
import { testLogger } from '../../../../test/harness/logger.ts';
import { cleanUp } from '../../../../test/harness/processes.ts';
import { Limiter, SharedState } from '../../../limits/src/index.ts';
import { MAX_ASKING_MS } from './attempt.ts';
import { createGuard } from './create-guard.ts';

const SUBJECT = { server: { id: 'docs', publicUrl: 'https://docs.example/mcp' }, name: 'lookup' };
const DENIAL = { code: 'rule', message: 'A rule denies it.' };
const textResult = (text, more) => ({ content: [{ type: 'text', text }], ...more });
const never = () => new Promise(() => {});
const ok = async () => textResult('ok');
const metrics = new Metrics();

let clock;
let guard;
let logger;
let records;
let refused;
let spans;
let beforeRecording;

function start(limits = {}) {
  metrics.registry.clear();
  [clock, logger, records, refused, spans, beforeRecording] = [manualClock(), testLogger(), [], [], [], () => {}];
  const state = new SharedState(undefined, logger, manualClock());
  cleanUp(() => state.close());
  const settings = { maxConcurrency: 0, userMaxConcurrency: 1, rateLimit: 0, tokenLimit: 0, ...limits };
  guard = createGuard({
    settings: { toolTimeout: 10_000, maxToolResultSize: 100, ...limits },
    recorder: {
      async record(batch, timing) {
        await beforeRecording(timing);
        records.push(...batch.map((record) => auditRecordSchema.parse(record)));
      },
    },
    limiter: new Limiter(state, settings, {}),
    onRefused: ({ code }) => refused.push(code),
    replicaId: 'replica-1',
    tracing: { start: ({ parent }) => ({ traceparent: 'ours', end: (end) => spans.push({ parent, ...end }) }) },
    clock,
    logger,
    metrics,
  });
}
beforeEach(() => start());

const holder = { userId: randomUUID(), username: 'alice', keyId: randomUUID() };
const callWith = ({ asker, client, ...more } = {}) => ({
  caller: { holder },
  client: { name: 'a-script', version: '1', revision: '2026-07-28', headers: {}, ...client },
  method: 'tools/call',
  params: { name: 'docs_lookup', arguments: { q: 'private' } },
  asker: { signal: new AbortController().signal, ...asker },
  ...more,
});
const run = (work, more) => guard.run(callWith(more), SUBJECT, work);
const failureOf = (running) => running.then(() => expect.unreachable()).catch((error) => error);
const last = (kind) => records.findLast((record) => record.kind === kind);

/** The call has ended that way on the record, and has left neither its slot nor a timer behind. */
async function expectEnd(status, outcome, error = null) {
  expect(last('interception')).toMatchObject({ status, metadata: { outcome, ...(error && { error }) } });
  expect(last('tool_usage')).toMatchObject({ invocationError: error, metadata: { outcome } });
  expect(clock.pendingTimers()).toBe(0);
  await run(ok);
}

describe('the record', () => {
  test('has a call before it runs, and its end before the result is given', async () => {
    const steps = [];
    beforeRecording = (timing) => clock.advance(1).then(() => steps.push(timing));
    await run(async () => {
      steps.push(records.map(({ kind, status }) => status ?? kind));
      await clock.advance(250);
      return textResult('ok');
    }).then(() => steps.push('result'));
    expect(steps).toEqual(['before', ['in_progress', 'tool_usage'], 'after', 'result']);
    expect(last('interception')).toMatchObject({
      id: records[0].id,
      provider: 'mcp',
      model: '',
      client: 'Unknown',
      apiKeyId: holder.keyId,
      metadata: { replica: 'replica-1', route: '/mcp', client_name: 'a-script', request_kind: 'tool_call' },
    });
    expect(last('tool_usage')).toMatchObject({
      id: records[1].id,
      tool: 'lookup',
      serverUrl: 'https://docs.example/mcp',
      input: '{"q":"private"}',
      injected: false,
      metadata: { run_by: 'endpoint', scope: 'docs', duration_ms: 250 },
    });
    await expectEnd('completed', 'completed');
  });

  test.for([
    ['before', 0, /try again/],
    ['after', 1, /was made.*withholds the result/],
  ])('that fails %s a call keeps its result from the client', async ([failing, runs, message]) => {
    let ran = 0;
    beforeRecording = (timing) => (timing === failing ? Promise.reject(new Error('down')) : undefined);
    const error = await failureOf(run(async () => textResult(String(++ran))));
    expect([ran, error.code, error.message]).toEqual([runs, 'recording_unavailable', expect.stringMatching(message)]);
    beforeRecording = () => {};
    await run(ok);
  });

  test.for([
    [textResult('No such page.', { isError: true }), 'No such page.'],
    [{ structuredContent: { code: 7 }, isError: true }, '{"code":7}'],
    [{ content: null, isError: true }, 'The tool failed and gave no reason.'],
    [textResult('a\0b', { isError: true }), 'a\uFFFDb'],
  ])("has a tool's own error, which the client gets unchanged: %j", async ([result, error]) => {
    expect(await run(async () => result)).toBe(result);
    await expectEnd('failed', 'tool_error', error);
  });

  test("has a server's error, which the client gets unchanged", async () => {
    const error = new RpcError(-32000, 'Broken.');
    expect(await failureOf(run(() => Promise.reject(error)))).toBe(error);
    await expectEnd('failed', 'server_error', 'Broken.');
  });

  test("has each round of a call that asks, and neither the user's answers nor the server's state", async () => {
    const params = { name: 'x', inputResponses: { a: { content: { pin: 'hunter2' } } }, requestState: 'hunter3' };
    await run(async () => ({ resultType: 'input_required', requestState: 'hunter4' }), { params });
    expect(JSON.stringify([records, logger.lines, spans])).not.toContain('hunter');
    await expectEnd('completed', 'input_required');
  });

  test('has a prompt or a resource with no tool row, and no completion', async () => {
    await run(ok, { method: 'prompts/get' });
    await guard.deny(callWith({ method: 'resources/read', params: {} }), { ...SUBJECT, name: 'file:///a' }, DENIAL);
    await run(ok, { method: 'completion/complete' });
    await guard.deny(callWith({ method: 'completion/complete' }), SUBJECT, DENIAL);
    expect(records.map(({ status, metadata }) => [status, metadata.mcp_method, metadata.context])).toEqual([
      ['in_progress', 'prompts/get', 'lookup\n{"q":"private"}'],
      ['completed', 'prompts/get', 'lookup\n{"q":"private"}'],
      ['failed', 'resources/read', 'file:///a'],
    ]);
  });

  test('has a denial with its reason', async () => {
    await guard.deny(callWith(), SUBJECT, DENIAL);
    expect(records.map(({ metadata }) => metadata.denial)).toEqual(['rule', 'rule']);
    await expectEnd('failed', 'denied', DENIAL.message);
  });

  test("has a call of a server that is down as that server's fault", async () => {
    await guard.deny(callWith(), SUBJECT, { code: 'unavailable', message: 'It is down.' });
    expect(logger.lines).toMatchObject([{ level: 40, reason: 'unavailable' }]);
    expect(logger.lines[0].tool).toBeUndefined();
    await expectEnd('failed', 'server_error', 'It is down.');
  });

  test.for([
    ['claude-code', { 'claudecode/toolUseId': 'toolu_1' }, 'Claude Code', null, 'toolu_1'],
    ['codex-mcp-client', { callId: 'c', 'x-codex-turn-metadata': { session_id: 's' } }, 'Codex', 's', 'c'],
    ['codex-mcp-client', { callId: 7, 'x-codex-turn-metadata': [] }, 'Codex', 'transport', undefined],
    ['gemini-cli-mcp-client', {}, 'Gemini CLI', 'transport', undefined],
    ['qwen-cli-mcp-client-aibridge', null, 'Qwen Code', 'transport', undefined],
    ['copilot-cli', {}, 'GitHub Copilot (CLI)', 'transport', undefined],
    ['Cline', {}, 'Cline', 'transport', undefined],
  ])('names the client %s as its model traffic does', async ([name, _meta, client, clientSessionId, callId]) => {
    await run(ok, { client: { name, sessionId: 'transport' }, params: { _meta } });
    expect(last('interception')).toMatchObject({ client, clientSessionId });
    expect(last('interception').metadata.answers_tool_call_id).toBe(callId);
    expect(last('tool_usage').providerToolCallId).toBeNull();
  });
});

describe('limits', () => {
  test.for([
    [{ userMaxConcurrency: 1 }, 'concurrency_limit'],
    [{ userMaxConcurrency: 0, maxConcurrency: 1 }, 'at_capacity'],
    [{ userMaxConcurrency: 0, rateLimit: 1 }, 'rate_limit'],
  ])('%j refuses a second call, and has that counted', async ([limits, code]) => {
    start(limits);
    await run(async () => {
      for (const method of ['tools/call', 'completion/complete'])
        expect(await failureOf(run(never, { method }))).toMatchObject({ code });
      return {};
    });
    expect([refused, records.length]).toEqual([[code, code], 4]);
  });

  test('a denial counts toward the rate, so denials cannot flood the record', async () => {
    start({ rateLimit: 1 });
    await guard.deny(callWith(), SUBJECT, DENIAL);
    expect(await failureOf(guard.deny(callWith(), SUBJECT, DENIAL))).toBeInstanceOf(BridgeError);
    expect([refused, records.length]).toEqual([['rate_limit'], 2]);
  });
});

describe('time', () => {
  test('ends a call at tool_timeout, though its server ignores the signal', async () => {
    const askers = [];
    const failure = failureOf(run((asker) => never(askers.push(asker))));
    await clock.advance(9999);
    const [{ signal }] = askers;
    expect(signal.aborted).toBe(false);
    await clock.advance(1);
    const message = 'The tool did not answer within 10 s. It may still have acted.';
    expect([(await failure).message, signal.aborted]).toEqual([message, true]);
    await expectEnd('failed', 'timeout', message);
  });

  test('has no bound at a tool_timeout of 0', async () => {
    start({ toolTimeout: 0 });
    expect(await run(() => clock.advance(86_400_000).then(ok))).toEqual(textResult('ok'));
  });

  const after = (milliseconds) => new Promise((resolve) => clock.setTimeout(resolve, milliseconds));

  test('stands still while any question is open, and then goes on from where it was', async () => {
    async function work({ ask, signal }) {
      await after(4000);
      await Promise.all([60_000, 120_000].map((params) => ask({ params }, signal)));
      return never();
    }
    const failure = failureOf(run(work, { asker: { ask: ({ params }) => after(params) } }));
    await clock.advance(130_000);
    await failure;
    expect(last('tool_usage').metadata).toMatchObject({ outcome: 'timeout', duration_ms: 130_000 });
  });

  test("bounds the wait for all of a call's answers together", async () => {
    const signals = [];
    async function work({ ask, signal }) {
      for (;;) await ask({}, signal);
    }
    const ask = (_, signal) => (signals.push(signal) < 3 ? after(MAX_ASKING_MS / 3) : never());
    const failure = failureOf(run(work, { asker: { ask } }));
    await clock.advance(MAX_ASKING_MS);
    expect(signals.at(-1).aborted).toBe(true);
    await expectEnd('failed', 'unanswered', (await failure).message);
  });

  test.for([
    ['runs', 1],
    ['is being recorded', 0],
  ])('ends a call that is cancelled while it %s', async ([, runs]) => {
    const client = new AbortController();
    const signals = [];
    if (runs === 0) beforeRecording = () => client.abort();
    await failureOf(
      run(({ signal }) => never(signals.push(signal), client.abort()), { asker: { signal: client.signal } }),
    );
    expect(signals.map(({ aborted }) => aborted)).toEqual(Array(runs).fill(true));
    await expectEnd('cancelled', 'cancelled', 'The client cancelled the call.');
  });

  test('a shutdown refuses new calls, waits for running ones, and ends them at its deadline', async () => {
    const deadline = new AbortController();
    const failure = failureOf(run(never));
    await clock.advance(1);
    const closed = guard.close(deadline.signal).then(() => last('interception'));
    expect(await failureOf(run(ok))).toMatchObject({ code: 'shutting_down' });
    deadline.abort();
    expect(await closed).toMatchObject({ status: 'failed', metadata: { outcome: 'shutdown' } });
    expect((await failure).message).toMatch(/shut down.*may still have acted/);
  });
});

describe('size', () => {
  test.for([
    ['text', textResult('€'.repeat(34)), 102, '€'.repeat(33)],
    [
      'an embedded text',
      { content: [{ type: 'resource', resource: { text: 'a'.repeat(101) } }] },
      101,
      'a'.repeat(100),
    ],
    ['structured content', textResult('few', { structuredContent: ['a'.repeat(97)] }), 101, 'few'],
  ])('%s over the limit is an error with the start of the result', async ([, given, bytes, begins]) => {
    const error = `The tool ran, but its result of ${bytes} bytes is over the gateway's limit of 100 (max_tool_result_size).`;
    expect(await run(async () => given)).toEqual({
      isError: true,
      content: [expect.stringContaining(error), begins].map((text) => ({ type: 'text', text })),
    });
    await expectEnd('failed', 'too_large', error);
  });

  test.for([
    ['tools/call', textResult('a'.repeat(100), { structuredContent: ['a'.repeat(96)] })],
    ['tools/call', { content: [{ type: 'image', data: 'A'.repeat(1000) }] }],
    ['resources/read', { contents: [{ text: 'a'.repeat(1000) }] }],
  ])('a result at the limit, an image and a resource pass whole (%#)', async ([method, result]) => {
    expect(await run(async () => result, { method })).toBe(result);
  });
});

test('metrics, the log and the span name a tool only if it was run, and hold no content', async () => {
  const params = { arguments: { q: 'private' }, _meta: { traceparent: 'theirs' } };
  await run(async () => textResult('private', { isError: true }), { params });
  await run(ok, { method: 'resources/read' });
  await guard.deny(callWith(), { server: undefined, name: 'private' }, { code: 'not_found', message: 'private' });
  const { text } = await metrics.scrape();
  expect(text.match(/^aibridge_mcp_calls_.*/gm)).toEqual([
    'aibridge_mcp_calls_total{server="docs",method="tools/call",name="lookup",outcome="tool_error"} 1',
    'aibridge_mcp_calls_total{server="docs",method="resources/read",name="",outcome="completed"} 1',
    'aibridge_mcp_calls_total{server="",method="tools/call",name="",outcome="denied"} 1',
    'aibridge_mcp_calls_inflight 0',
  ]);
  expect(logger.lines[0]).toMatchObject({ interception: records[0].id, user: 'alice', tool: 'lookup' });
  expect(spans[0]).toMatchObject({ parent: 'theirs', name: 'tools/call lookup', errorType: 'tool_error' });
  expect(JSON.stringify([text, logger.lines, spans])).not.toContain('private');
});
