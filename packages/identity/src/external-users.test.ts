import {
  awaitLink,
  createUser,
  findUser,
  findUserHolders,
  renameUser,
  setAllowedModels,
  settleGroups,
} from '@aibridge/store';
import { beforeAll, describe, expect, test } from 'vitest';
import { openDatabase } from '../../../test/harness/databases.ts';
import { areVouchedFor } from './external-groups.ts';
import { userFor } from './external-users.ts';

const UNREADABLE = { kind: 'unreadable', problem: 'too many' };
const listed = (...names) => ({ kind: 'listed', names });

let database;
const told = [];
beforeAll(async () => {
  database = await openDatabase();
  await setAllowedModels(database, 'group:eng', ['small']);
});

const arrive = (username, more) =>
  userFor(database, { issuer: 'https://id', subjects: [username], username, isFresh: true, ...more }, (event) =>
    told.push(event.username),
  );
const holderOf = async ({ id }) => (await findUserHolders(database, [id]))[0];

describe('groups', () => {
  test('that cannot be read stay as they were, with one report, until they can', async () => {
    await arrive('ann', { groups: listed('/ENG', 'chess') });
    await arrive('ann', { groups: UNREADABLE });
    const ann = await arrive('ann', { groups: UNREADABLE });
    expect(ann).toMatchObject({ groups: ['eng', 'chess'], groups_unknown: 'too many' });
    expect(await holderOf(ann)).toMatchObject({ allowedModels: ['small'], awaitsGroups: false });
    expect(told.filter((name) => name === 'ann')).toHaveLength(1);
    expect(await arrive('ann', { groups: listed() })).toMatchObject({ groups: [], groups_unknown: null });
  });

  test.each([UNREADABLE, { kind: 'unsaid' }])(
    'of a new user are awaited while %j, until an admin settles them',
    async (groups) => {
      await arrive('other', { groups: listed('eng') });
      const user = await arrive(groups.kind, { groups });
      expect((await holderOf(user)).awaitsGroups).toBe(true);
      await settleGroups(database, user.id);
      expect((await arrive(groups.kind, { groups })).groups_unknown).toBe(null);
      expect((await holderOf(user)).awaitsGroups).toBe(false);
    },
  );

  test("are not awaited where no group's limit could hold", async () => {
    const user = await arrive('own-list', { groups: UNREADABLE });
    await setAllowedModels(database, `user:${user.id}`, ['*']);
    expect((await holderOf(user)).awaitsGroups).toBe(false);
  });

  test.each([
    [['eng', 'chess'], { groups: ['eng'], groups_unknown: expect.stringContaining('no longer sends') }],
    [['chess'], { groups: [], groups_unknown: null }],
  ])('%j go when the claim does, except those with a limit', async (names, expected) => {
    await arrive(names[0], { groups: listed(...names) });
    expect(await arrive(names[0], { groups: { kind: 'omitted' } })).toMatchObject(expected);
  });

  test('that have an MCP rule stay when the claim goes, and then grant nothing', async () => {
    const identity = { issuer: 'https://id', subjects: ['ruled'], username: 'ruled', isFresh: true };
    const standingAfter = async (groups) =>
      (await holderOf(await userFor(database, { ...identity, groups }, () => {}, ['INTERNS']))).standing;
    await standingAfter(listed('interns', 'chess'));
    expect(areVouchedFor(await standingAfter(UNREADABLE))).toBe(true);
    const standing = await standingAfter({ kind: 'omitted' });
    expect([standing.groups, areVouchedFor(standing)]).toEqual([['interns'], false]);
  });

  test('that an admin gave stay at an issuer that has none', async () => {
    await createUser(database, { username: 'by-hand', role: 'member', groups: ['chess'] });
    expect((await arrive('by-hand', { groups: { kind: 'omitted' }, linksBy: 'name' })).groups).toEqual(['chess']);
  });
});

describe('a new subject', () => {
  test('is the same user if another of its subjects is known', async () => {
    const { id } = await arrive('bo', { subjects: ['app-1', 'oid:bo'] });
    expect((await arrive('bo', { subjects: ['app-2', 'oid:bo'] })).id).toBe(id);
  });

  test('is refused with advice that works once, and the old subject goes on working', async () => {
    const { id } = await arrive('cy');
    const as = (subject) => arrive('cy', { subjects: [subject], linksBy: 'verified address' });
    await expect(as('new')).rejects.toThrow('aibridge users link');
    await awaitLink(database, id, 1);
    expect([(await as('new')).id, (await as('cy')).id]).toEqual([id, id]);
    await expect(as('third')).rejects.toMatchObject({ code: 'username_taken' });
  });

  test('is linked by name in another case, but not by a look-alike', async () => {
    const { id } = await arrive('mike@example.com');
    expect((await arrive('MIKE@example.com', { linksBy: 'name' })).id).toBe(id);
    await awaitLink(database, id, 1);
    await expect(arrive('mıke@example.com', { linksBy: 'name' })).rejects.toMatchObject({ status: 403 });
  });
});

describe("Coder's names", () => {
  const fromCoder = (id, name) =>
    arrive(name, { issuer: 'https://coder/', subjects: [id], ownsNames: true, linksBy: 'name' });

  test('pass to their next holder, even before the last one is seen again', async () => {
    const [first, second] = [await fromCoder('1', 'sam'), await fromCoder('2', 'sam')];
    expect(second.id).not.toBe(first.id);
    expect((await findUser(database, 'sam')).id).toBe(second.id);
    expect(await fromCoder('1', 'sam-lee')).toMatchObject({ id: first.id, username: 'sam-lee' });
  });

  test("take neither a local user's name nor one that an admin chose", async () => {
    const { id } = await fromCoder('3', 'kit');
    expect((await fromCoder('3', 'admin')).username).toBe('kit');
    await renameUser(database, id, 'katherine', { isChosen: true });
    expect((await fromCoder('3', 'kit')).username).toBe('katherine');
    expect((await fromCoder('4', 'katherine')).username).toMatch(/^katherine-\w{8}$/);
  });
});

test('a login finds the user whom an earlier release knew by it, but does not pass them on with it', async () => {
  const { id } = await arrive('lee@example.com');
  const withToken = (uid) => arrive('lee@example.com', { subjects: [uid], login: 'lee@example.com' });
  expect((await withToken('00u1')).id).toBe(id);
  await expect(withToken('00u2')).rejects.toMatchObject({ code: 'username_taken' });
  await renameUser(database, id, 'former-lee', { isChosen: true });
  expect([(await withToken('00u2')).id === id, (await withToken('00u1')).id]).toEqual([false, id]);
});
