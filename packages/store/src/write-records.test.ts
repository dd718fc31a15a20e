import fc from 'fast-check';
import { expect, test } from 'vitest';
import { openDatabase } from '../../../test/harness/databases.ts';
import { interception, prompt, startOf, usage } from '../../../test/harness/records.ts';
import { listInterceptions } from './interceptions.ts';
import { rollUp } from './roll-up.ts';
import { listSessions } from './sessions.ts';
import { writeRecords } from './write-records.ts';

test('records give the same rows in any order, however often they come, and in batches that overlap in time', async () => {
  const database = await openDatabase();
  const deliveries = fc.shuffledSubarray([0, 0, 1, 1, 2, 2, 3, 3], { minLength: 7 });
  const property = fc.asyncProperty(
    deliveries,
    fc.integer({ min: 1, max: 8 }),
    fc.boolean(),
    async (order, size, together) => {
      const [a, b] = [interception(), interception()];
      const moments = (ended) => [
        [startOf(ended), prompt(ended)],
        [ended, usage(ended)],
      ];
      const jobs = [...moments(a), ...moments(b)];
      const writes = [];
      for (let at = 0; at < order.length; at += size) {
        writes.push(
          writeRecords(
            database,
            order.slice(at, at + size).flatMap((job) => jobs[job]),
          ),
        );
        if (!together) await writes.at(-1);
      }
      await Promise.all(writes);
      for (const { id } of [a, b]) {
        expect(await listInterceptions(database, { ids: [id] }, 10)).toMatchObject([
          {
            status: 'completed',
            metadata: { http_status: 200 },
            user_prompts: [{ prompt: 'Hi', provider_response_id: 'resp_1' }],
            token_usages: [
              { input_tokens: 1, output_tokens: 2, cache_read_input_tokens: 3, cache_write_input_tokens: 4 },
            ],
          },
        ]);
      }
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

test("an injected call's outcome holds whether it comes before or after its announcement", async () => {
  const database = await openDatabase();
  for (const batches of [[[0], [1]], [[1], [0]], [[1, 0]]]) {
    const owner = interception();
    const announced = {
      ...prompt(owner),
      kind: 'tool_usage',
      tool: 'a',
      input: '{}',
      injected: true,
      invocationError: null,
    };
    const forms = [announced, { ...announced, invocationError: 'No.', metadata: { duration_ms: 1 } }];
    for (const batch of batches) await writeRecords(database, [owner, ...batch.map((at) => forms[at])]);
    expect((await listInterceptions(database, { ids: [owner.id] }, 1))[0].tool_usages).toMatchObject([
      { invocation_error: 'No.' },
    ]);
  }
});

test('a retried prompt and a repeated text end up once, in whatever order their records come', async () => {
  const database = await openDatabase();
  const property = fc.asyncProperty(fc.shuffledSubarray([0, 0, 1, 2, 3, 4, 4, 5], { minLength: 8 }), async (order) => {
    const { initiatorId, id: attempt_key } = interception();
    const keys = { attempt_key, prompt_key: attempt_key };
    const attempts = ['failed', 'cancelled', 'completed'].map((status, at) => {
      const time = `2026-12-01T09:00:0${at}.000Z`;
      return interception({ initiatorId, status, startedAt: time, endedAt: time, metadata: keys });
    });
    const context_texts = [{ digest: 'd', role: 'system', text: 'Be brief' }];
    const jobs = attempts.flatMap((ended) => [
      [{ ...startOf(ended), metadata: { ...keys, context_texts } }, prompt(ended)],
      [ended],
    ]);
    await Promise.all(order.map((job) => writeRecords(database, jobs[job]).then(() => rollUp(database))));
    await rollUp(database);
    expect(await listSessions(database, { visibleTo: initiatorId }, 10)).toMatchObject([{ requests: 3 }]);
    const stored = (await listInterceptions(database, { visibleTo: initiatorId }, 10)).reverse();
    expect(stored.map((one) => [one.user_prompts.length, one.context_texts.length])).toEqual([
      [0, 1],
      [0, 0],
      [1, 0],
    ]);
  });
  await fc.assert(property, { seed: 1, numRuns: 25 });
});
