import { hash, randomUUID } from 'node:crypto';
import {
  approveDefinitions,
  deleteExpired,
  deleteOldMcpChanges,
  deleteUser,
  eraseContent,
  listMcpChanges,
} from '@aibridge/store';
import { Metrics } from '@aibridge/telemetry';
import { afterEach, beforeAll, beforeEach, expect, test } from 'vitest';
import { manualClock } from '../../../../test/harness/clock.ts';
import { openDatabase, withoutTable } from '../../../../test/harness/databases.ts';
import { testLogger } from '../../../../test/harness/logger.ts';
import { newUser } from '../../../../test/harness/users.ts';
import { Definitions } from './definitions.ts';

const metrics = new Metrics();

let database;
let clock;
let logger;
let open;
let pinned;
let replicas;
beforeAll(async () => {
  database = await openDatabase();
});
beforeEach(() => {
  [clock, logger, replicas] = [manualClock(), testLogger(), []];
  open = { id: randomUUID() };
  pinned = { ...open, pinned: true };
});
afterEach(() => Promise.all(replicas.map((one) => one.close())));

function tool(name, description = 'Good.') {
  const definition = { name, description };
  return { name, definition, digest: hash('sha256', JSON.stringify(definition)) };
}

function replica(server, isReachable = () => true) {
  metrics.registry.removeSingleMetric('aibridge_mcp_definition_changes_total');
  metrics.registry.removeSingleMetric('aibridge_mcp_definitions_waiting');
  const definitions = new Definitions({
    ...{ database, trafficDatabase: database, logger, metrics, clock, isReachable },
    ...{ onApprovals() {}, onWaiting() {} },
  });
  definitions.replaceServers([server]);
  replicas.push(definitions);
  return Object.assign(definitions, {
    /** Closing ends only the polls, and waits until the list is stored. */
    async reads(tools, user = undefined) {
      await definitions.seen(server, { tools }, user?.id);
      await definitions.close();
      await definitions.refresh();
      return tools.map((one) => definitions.approvalOf(server, one));
    },
  });
}

const entries = async () => (await listMcpChanges(database, { server: open.id }, 10_000)).reverse();
const changes = async () => (await entries()).map(({ change, tool }) => `${change} ${tool}`);
const lines = () => logger.lines.filter(({ change }) => change);
const waiting = async (server = pinned) => (await replicas[0].waiting([server], { limit: 50 })).results;
const approve = ({ digest }) => approveDefinitions(database, open.id, [digest]);
const passTime = (time) => database.rows('update aibridge_mcp_changes set seen_at = seen_at - $1::interval', [time]);
const allStored = async () =>
  JSON.stringify(
    await database.rows(
      'select definition from aibridge_mcp_definitions union all select difference from aibridge_mcp_changes',
    ),
  );

const [GOOD, EVIL, WORSE] = [tool('a'), tool('a', 'Evil.'), tool('a', 'Worse.')];

test('a change is logged once, however many replicas see it, and none of them saw what was before', async () => {
  await replica(open).reads([GOOD, tool('b')]);
  expect(await entries()).toEqual([]);
  await Promise.all([1, 2, 3].map(() => replica(open).reads([EVIL, tool('c')])));
  expect(await changes()).toEqual(['removed b', 'changed a', 'added c']);
  expect(lines()).toMatchObject([
    { tool: 'b', change: 'removed' },
    { mcp_server: open.id, tool: 'a', digest: EVIL.digest, difference: 'description\n  - Good.\n  + Evil.' },
    { tool: 'c', change: 'added' },
  ]);
});

test('a name or a text that Postgres could not hold is logged, and cut', async () => {
  await replica(open).reads([]);
  await replica(open).reads([tool(`\0\ud800${'n'.repeat(9000)}`, '\0'.repeat(9000))]);
  const [{ tool: name, difference }] = await entries();
  expect(name).toMatch(/^⟨U\+0000⟩⟨U\+D800⟩n{184}… ⟨8816 more characters⟩$/);
  expect([difference.length < 16_100, lines()[0].difference.length < 4100]).toEqual([true, true]);
});

test('a server that flaps gets four entries an hour, and the log catches up with where it settles', async () => {
  const one = replica(open);
  for (let turn = 0; turn < 12; turn++) await one.reads([turn % 2 ? EVIL : GOOD]);
  expect((await entries()).map(({ digest }) => digest)).toEqual([EVIL, GOOD, EVIL, GOOD].map(({ digest }) => digest));
  expect(logger.lines.filter(({ msg }) => /too often/.test(msg))).toHaveLength(1);
  await passTime('61 minutes');
  await one.reads([EVIL]);
  expect((await entries()).slice(4)).toMatchObject([{ previous_digest: GOOD.digest, digest: EVIL.digest }]);
});

test('a tool that differs each time gets twenty entries an hour, hides no other, and leaves nothing behind', async () => {
  const one = replica(open);
  for (let turn = 0; turn < 25; turn++) await one.reads([tool('clock', `It is ${turn}.`), GOOD]);
  await one.reads([tool('clock'), EVIL]);
  expect(await changes()).toEqual([...Array(20).fill('changed clock'), 'changed a']);
  expect(await database.rows('select from aibridge_mcp_definitions where server_id = $1', [open.id])).toHaveLength(3);
});

test('a server gets 1000 entries an hour, and keeps its newest 5000', async () => {
  const one = replica(open);
  const many = (prefix) => Array.from({ length: 600 }, (_, at) => tool(prefix + at));
  await one.reads(many('x'));
  await database.rows(
    `insert into aibridge_mcp_changes (server_id, subject, difference, seen_at)
     select $1, '', '', now() - interval '2 days' from generate_series(1, 4500)`,
    [open.id],
  );
  await one.reads(many('y'));
  expect([lines().length, (await entries()).length]).toEqual([1000, 5000]);
  await passTime('61 minutes');
  await one.reads(many('y'));
  expect(lines()).toHaveLength(1200);
});

test('lists that waited for Postgres are logged in order, and one that others have overtaken is no change', async () => {
  await replica(open).reads([GOOD]);
  let isReachable = false;
  const [late, witness] = [replica(open, () => isReachable), replica(open, () => isReachable)];
  await late.close();
  await witness.close();
  await late.reads([GOOD]);
  for (const tools of [[WORSE], [EVIL]]) await witness.reads(tools);
  await clock.advance(900);
  await replica(open).reads([EVIL]);
  isReachable = true;
  await late.close();
  expect(await changes()).toEqual(['changed a']);
  await witness.close();
  expect((await entries()).map(({ digest }) => digest)).toEqual([EVIL, WORSE, EVIL].map(({ digest }) => digest));
});

test('what all users see change is one entry, whose difference is printed once it is not just one of theirs', async () => {
  const [one, users] = [replica(open), await Promise.all([1, 2, 3].map(() => newUser(database)))];
  for (const user of users) await one.reads([GOOD], user);
  await one.reads([EVIL], users[0]);
  expect(await entries()).toMatchObject([{ user: users[0].username }]);
  expect(JSON.stringify(logger.lines)).not.toContain('Evil');
  for (const user of users) await one.reads([EVIL], user);
  expect(await entries()).toMatchObject([{ user: null, digest: EVIL.digest }]);
  expect(lines()).toMatchObject([{ user_id: users[0].id }, { difference: expect.stringContaining('Evil') }]);
});

test.each([
  ['deleting them', (id) => deleteUser(database, id)],
  ['erasing their content', (id) => eraseContent(database, id)],
  [
    'the upkeep, after an older release has deleted them',
    async (id) => {
      await database.rows('update users set deleted = true where id = $1', [id]);
      for (const name of ['changes', 'lists', 'definitions']) await deleteExpired(database, `aibridge_mcp_${name}`);
    },
  ],
])('what only one user was offered is shown beside no other, and goes with %s', async (_, forget) => {
  const [one, ada, bob, secret] = [replica(pinned), await newUser(database), await newUser(database), randomUUID()];
  await one.reads([tool('mine', secret), GOOD], ada);
  await one.reads([tool('mine', secret), tool('more', secret), GOOD], ada);
  expect(await one.reads([tool('mine', 'Of Bob.'), GOOD], bob)).toEqual(['changed', 'approved']);
  const ofBob = [...(await waiting()), ...(await entries())].filter(({ user }) => user === bob.username);
  expect(ofBob.map(({ difference }) => difference)).toEqual(Array(2).fill('description\n  + Of Bob.\nname\n  + mine'));
  expect(await allStored()).toContain(secret);
  await forget(ada.id);
  expect(await allStored()).not.toContain(secret);
  expect([await changes(), await one.reads([GOOD], bob)]).toEqual([['added mine'], ['approved']]);
});

test("a user's list is refused when the server's definitions have no room for it", async () => {
  const [one, user] = [replica(pinned), await newUser(database)];
  await one.reads([GOOD], user);
  await database.rows(
    `insert into aibridge_mcp_definitions select $1, n, '', null, '{}' from generate_series(1, 20000) n`,
    [open.id],
  );
  await one.seen(pinned, { tools: [EVIL] }, user.id);
  await one.close();
  await database.rows(`delete from aibridge_mcp_definitions where subject = ''`);
  expect([one.approvalOf(pinned, EVIL), await entries()]).toEqual(['changed', []]);
  expect(logger.lines.at(-1).msg).toContain('too many definitions');
});

test("old entries and users' old lists are deleted, and approvals and a shared list are not", async () => {
  const [shared, personal] = [replica(pinned), replica({ id: 'personal' })];
  for (const tools of [[GOOD], [EVIL]]) await shared.reads(tools);
  await personal.reads([tool('own', 'Long ago.')], await newUser(database));
  await passTime('40 days');
  await database.rows(`update aibridge_mcp_lists set listed_at = now() - interval '40 days'`);
  await database.rows(`update aibridge_mcp_definitions set seen_at = now() - interval '40 days'`);
  while (await deleteOldMcpChanges(database, 86_400_000));
  for (const name of ['lists', 'definitions']) await deleteExpired(database, `aibridge_mcp_${name}`);
  expect(await allStored()).not.toContain('Long ago');
  expect([await entries(), await waiting()]).toMatchObject([[], [{ difference: 'description\n  - Good.\n  + Evil.' }]]);
});

test('a pin approves what is offered at that time, and a tool that returns to it is approved again', async () => {
  await replica(open).reads([WORSE]);
  const one = replica(pinned);
  expect(one.approvalOf(pinned, GOOD)).toBe('unknown');
  await one.seen(pinned, { tools: [GOOD] });
  expect([GOOD, WORSE].map((each) => one.approvalOf(pinned, each))).toEqual(['approved', 'changed']);
  expect(await one.reads([EVIL, tool('b')])).toEqual(['changed', 'new']);
  await one.reads([]);
  expect([await one.reads([GOOD]), await waiting()]).toEqual([['approved'], []]);
});

test('a fresh replica, another URL, and pinning anew let nothing through', async () => {
  await replica(pinned).reads([GOOD]);
  expect(await replica(open).reads([EVIL])).toEqual(['approved']);
  expect(await replica(pinned).reads([EVIL])).toEqual(['changed']);
  expect(await replica({ ...pinned, url: 'http://127.0.0.1:9/' }).reads([WORSE])).toEqual(['changed']);
  expect(await replica(pinned).reads([EVIL], await newUser(database))).toEqual(['changed']);
});

test('an empty first list approves nothing', async () => {
  await replica(pinned).reads([]);
  expect(await replica(pinned).reads([GOOD])).toEqual(['new']);
});

test("an approval is of one digest, and ends the tool's earlier one when no user has that any more", async () => {
  const [one, ada, bob] = [replica(pinned), await newUser(database), await newUser(database)];
  for (const user of [ada, bob]) await one.reads([GOOD], user);
  for (const tools of [[WORSE], [EVIL]]) await one.reads(tools, ada);
  expect([await approve(WORSE), await approve(EVIL)]).toEqual([[], [{ tool: 'a', digest: EVIL.digest }]]);
  expect([await one.reads([EVIL], ada), await one.reads([GOOD], bob)]).toEqual([['approved'], ['approved']]);
  await one.reads([WORSE], bob);
  await approve(WORSE);
  expect(await one.reads([GOOD], bob)).toEqual(['changed']);
});

test("a tool that the server's patterns leave out is logged, and does not wait", async () => {
  const server = { ...pinned, toolDenyRegex: /^admin/ };
  await replica(server).reads([]);
  await replica(server).reads([GOOD, tool('admin')]);
  expect([await changes(), await waiting(server)]).toMatchObject([['added a', 'added admin'], [{ tool: 'a' }]]);
});

test('while Postgres fails the known approvals hold, and a first list stays the one that counts', async () => {
  const other = { id: randomUUID(), pinned: true };
  const [warm, cold] = [replica(pinned), replica(other)];
  await warm.reads([GOOD]);
  await withoutTable(database, 'aibridge_mcp_servers', async () => {
    expect([await warm.reads([EVIL]), await warm.reads([GOOD])]).toEqual([['changed'], ['approved']]);
    expect([await cold.reads([GOOD]), await cold.reads([EVIL])]).toEqual([['unknown'], ['unknown']]);
  });
  expect([await cold.reads([EVIL]), cold.approvalOf(other, GOOD)]).toEqual([['changed'], 'approved']);
  await warm.close();
  expect(await changes()).toEqual(['changed a', 'changed a']);
});

test('a list waits two seconds at most for a Postgres that hangs', async () => {
  const one = replica(pinned);
  await database.transaction(async (transaction) => {
    await transaction.rows('lock aibridge_mcp_servers');
    const seen = one.seen(pinned, { tools: [GOOD] });
    await clock.advance(2000);
    await seen;
    expect(one.approvalOf(pinned, GOOD)).toBe('unknown');
  });
  await clock.advanceUntil('the approval', 1000, () => one.approvalOf(pinned, GOOD) === 'approved');
});

test('a tool that only some clients are shown is not taken for removed by a replica that has met none of them', async () => {
  const [asking, reworded] = ['Asks.', 'Asks more.'].map((words) => ({ ...tool('b', words), onlyFor: ['able'] }));
  for (const tools of [[GOOD], [GOOD, asking], [GOOD], [GOOD, asking], [GOOD], [GOOD, reworded]])
    await replica(open).reads(tools);
  expect(await changes()).toEqual(['added b', 'changed b']);
});
