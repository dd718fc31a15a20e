import { expect, test } from 'vitest';
import { testLogger } from '../../../test/harness/logger.ts';
import { connectionTo, startRedis } from '../../../test/harness/redis.ts';
import { MAX_PAGE_BYTES, SharedNotes } from './shared-notes.ts';
import { SharedState } from './shared-state.ts';

test("replicas share an owner's notes, within the bounds on a page and on the number of pages", async () => {
  const state = new SharedState(await connectionTo(await startRedis()), testLogger());
  const [one, two] = [new SharedNotes(state, 'topic'), new SharedNotes(state, 'topic')];
  await Promise.all([one.write('ann', 'a', 'é/"', '1'), two.write('ann', 'a', 'gone', '2')]);
  await one.write('ann', 'a', 'gone', '');
  expect(await one.write('ann', 'a', 'large', 'x'.repeat(MAX_PAGE_BYTES))).toBe(false);
  expect([await two.read('ann', 'a'), await two.read('bob', 'a')]).toEqual([{ 'é/"': '1' }, {}]);
  await Promise.all(Array.from({ length: 500 }, (_, at) => one.write('ann', `b${at}`, 'note', 'text')));
  expect([await two.read('ann', 'a'), await two.read('ann', 'b0')]).toEqual([{}, { note: 'text' }]);
});
