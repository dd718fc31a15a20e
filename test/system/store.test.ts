import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import {
  Database,
  deleteOldInterceptions,
  listInterceptions,
  listSessionMembers,
  listSessions,
  migrate,
  rollUp,
  sessionOfInterception,
  writeRecords,
} from '@aibridge/store';
import { createLogger } from '@aibridge/telemetry';
import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { cleanUp, ROOT, scratch } from '../harness/processes.ts';
import { interception, prompt, startOf, usage } from '../harness/records.ts';
import { startPostgres } from '../harness/stores.ts';

const MIGRATIONS = path.join(ROOT, 'packages/store/migrations');

let postgres;
beforeAll(async () => {
  postgres = await startPostgres();
});

async function emptyDatabase() {
  const logger = createLogger({ logLevel: 'silent', logFormat: 'json' });
  const database = new Database((await postgres.newDatabase()).url, logger, { connections: 8, timeoutMs: 0 });
  cleanUp(() => database.close());
  return database;
}

function migrationsWith(name, sql) {
  const folder = scratch();
  fs.cpSync(MIGRATIONS, folder, { recursive: true });
  fs.writeFileSync(path.join(folder, name), sql);
  return pathToFileURL(`${folder}/`);
}

test('racing migrations apply each file once', async () => {
  const database = await emptyDatabase();
  const applied = await Promise.all([1, 2, 3, 4, 5].map(() => migrate(database)));
  expect(applied.flat()).toEqual(fs.readdirSync(MIGRATIONS));
});

test('a migration that fails leaves nothing, and is named', async () => {
  const database = await emptyDatabase();
  await expect(migrate(database, migrationsWith('9000-bad.sql', 'create table half (); nonsense'))).rejects.toThrow(
    '9000-bad.sql',
  );
  expect(await database.rows(`select tablename from pg_tables where schemaname = 'public'`)).toEqual([]);
});

test('an older release runs on a newer schema unless that is marked as breaking', async () => {
  const database = await emptyDatabase();
  await migrate(database, migrationsWith('9000-more.sql', 'create table more ()'));
  expect(await migrate(database)).toEqual([]);
  await migrate(database, migrationsWith('9001-less.sql', '-- breaking\ndrop table more'));
  await expect(migrate(database)).rejects.toThrow(/newer aibridge.*9001-less/);
});

test('records give the same rows in any order, however often they come, and in batches that overlap in time', async () => {
  const database = await emptyDatabase();
  await migrate(database);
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

test('paging loses nothing among interceptions that started in the same instant', async () => {
  const database = await emptyDatabase();
  await migrate(database);
  const all = Array.from({ length: 7 }, () => interception());
  await writeRecords(database, all);
  const seen = [];
  for (const _ of [1, 2, 3, 4])
    seen.push(...(await listInterceptions(database, { after_id: seen.at(-1) }, 2)).map(({ id }) => id));
  expect(seen).toEqual(
    all
      .map(({ id }) => id)
      .sort()
      .reverse(),
  );
});

test("an injected call's outcome holds whether it comes before or after its announcement", async () => {
  const database = await emptyDatabase();
  await migrate(database);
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

test('a page with too much text is refused before it is read', async () => {
  const database = await emptyDatabase();
  await migrate(database);
  const owners = [interception(), interception()];
  await writeRecords(
    database,
    owners.flatMap((owner) => [owner, prompt(owner)]),
  );
  await database.rows(`update aibridge_user_prompts set prompt = repeat('x', 34000000)`);
  await expect(listInterceptions(database, {}, 2)).rejects.toThrow('Ask for fewer with limit');
});

test('a thread without a session stays one session while retention deletes it from its start', async () => {
  const database = await emptyDatabase();
  await migrate(database);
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
