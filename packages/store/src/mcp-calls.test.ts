import { randomUUID } from 'node:crypto';
import { beforeAll, beforeEach, expect, test } from 'vitest';
import { openDatabase } from '../../../test/harness/databases.ts';
import { interception, prompt } from '../../../test/harness/records.ts';
import { rollUp } from './roll-up.ts';
import { listSessionMembers, listSessions } from './sessions.ts';
import { writeRecords } from './write-records.ts';

let database;
let initiatorId;
beforeAll(async () => {
  database = await openDatabase();
});
beforeEach(() => {
  initiatorId = randomUUID();
});

const at = (seconds) => new Date(Date.parse('2026-12-01T09:00:00Z') + seconds * 1000).toISOString();
const request = (seconds, fields) =>
  interception({ initiatorId, client: 'Claude Code', startedAt: at(seconds), endedAt: at(seconds), ...fields });
const answering = (callId) => (callId ? { answers_tool_call_id: callId } : {});
const mcpCall = (seconds, callId, fields) =>
  request(seconds, { provider: 'mcp', providerName: 'mcp', model: '', metadata: answering(callId), ...fields });

function modelsCall(of, callId, seconds) {
  const { prompt: _, ...detail } = prompt(of);
  const call = { providerToolCallId: callId, serverUrl: null, tool: 'mcp__aibridge__x', input: '{}' };
  return { ...detail, ...call, kind: 'tool_usage', injected: false, invocationError: null, createdAt: at(seconds) };
}

async function sessionsAfter(...batches) {
  for (const batch of batches) {
    await writeRecords(database, batch);
    await rollUp(database);
  }
  return listSessions(database, { visibleTo: initiatorId }, 10);
}

test.for([
  ['after the reply', [[0, 1], [2], [3]]],
  ['while the reply is streaming', [[0], [2], [1], [3]]],
  ['before the turn itself', [[2], [3], [0, 1]]],
  ['in one batch', [[0, 1, 2, 3]]],
])("a call that is recorded %s joins the thread of the model's call", async ([, order]) => {
  for (const clientSessionId of ['s', null]) {
    initiatorId = randomUUID();
    const turn = request(0, { clientSessionId, status: 'in_progress', endedAt: null });
    const call = mcpCall(1, 'toolu_1', { status: 'failed' });
    const next = request(200, { clientSessionId, metadata: answering('toolu_1') });
    const ending = [{ ...turn, status: 'completed', endedAt: at(120) }, modelsCall(turn, 'toolu_1', 120)];
    const steps = [turn, ending, call, next];
    const sessions = await sessionsAfter(...order.map((batch) => batch.flatMap((step) => steps[step])));
    expect(sessions).toMatchObject([{ id: clientSessionId ?? turn.id, requests: 3, failed: 1, provider: 'openai' }]);
    expect(await listSessionMembers(database, sessions[0], undefined, 10)).toEqual(
      [turn, call, next].map(({ id }) => ({ id, thread_id: turn.id })),
    );
  }
});

test('calls of one reply wait for it, and do not follow each other', async () => {
  const turn = request(0, { clientSessionId: 's', status: 'in_progress', endedAt: null });
  const ending = [{ ...turn, status: 'completed', endedAt: at(9) }, modelsCall(turn, 'a', 9), modelsCall(turn, 'b', 9)];
  expect(await sessionsAfter([turn], [mcpCall(1, 'a')], [mcpCall(2, 'b')], ending)).toMatchObject([
    { id: 's', requests: 3 },
  ]);
});

test("a call does not join another user's conversation", async () => {
  const turn = request(0, { initiatorId: randomUUID(), clientSessionId: 'theirs' });
  const call = mcpCall(1, 'shared');
  expect(await sessionsAfter([turn, modelsCall(turn, 'shared', 0), call])).toMatchObject([{ id: call.id }]);
});

test.for([
  ['with', true],
  ['without', false],
])("a client's calls %s ids, and with no conversation here, are one session until it rests", async ([, hasIds]) => {
  const calls = [0, 60, 120, 4000].map((seconds) => mcpCall(seconds, hasIds && randomUUID()));
  const ofAnother = mcpCall(90, undefined, { client: 'Unknown' });
  expect(await sessionsAfter([calls[0]], [calls[1], ofAnother, calls[2]], [calls[3]])).toMatchObject([
    { id: calls[3].id, requests: 1 },
    { id: calls[0].id, requests: 3, provider: 'mcp', first_prompt: null },
    { id: ofAnother.id, requests: 1 },
  ]);
});

test('a call that is recorded after the next one is in the same session', async () => {
  const calls = [0, 1, 2].map((seconds) => mcpCall(seconds));
  expect(await sessionsAfter([calls[1], calls[2]], [calls[0]])).toMatchObject([{ id: calls[0].id, requests: 3 }]);
});
