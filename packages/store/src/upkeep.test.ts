import { expect, test } from 'vitest';
import { openDatabase } from '../../../test/harness/databases.ts';
import { interception, prompt } from '../../../test/harness/records.ts';
import { rollUp } from './roll-up.ts';
import { listSessionMembers, listSessions, sessionOfInterception } from './sessions.ts';
import { deleteOldInterceptions } from './upkeep.ts';
import { writeRecords } from './write-records.ts';

test('a thread without a session stays one session while retention deletes it from its start', async () => {
  const database = await openDatabase();
  const { initiatorId } = interception();
  const thread = [40, 30, 20, 10].map((minutes, at) => {
    const startedAt = new Date(Date.now() - minutes * 60_000).toISOString();
    return interception({ initiatorId, startedAt, metadata: at > 0 ? { answers_tool_call_id: `call_${at - 1}` } : {} });
  });
  const calls = thread.map((one, at) => ({
    ...prompt(one),
    ...{ kind: 'tool_usage', providerToolCallId: `call_${at}`, tool: 'read', input: '{}', injected: false },
    createdAt: one.startedAt,
  }));
  await writeRecords(database, [...thread, ...calls]);
  await rollUp(database);
  const ids = thread.map(({ id }) => id);

  for (const [deleted, minutes] of [45, 35, 25, 15].entries()) {
    await deleteOldInterceptions(database, minutes * 60_000);
    const [session, ...others] = await listSessions(database, {}, 10);
    const members = await listSessionMembers(database, session, undefined, 10);
    expect([session.id, others, members.map(({ id }) => id)]).toEqual([ids[0], [], ids.slice(deleted)]);
    expect((await sessionOfInterception(database, ids[3], undefined)).id).toBe(ids[0]);
  }
});
