import { expect, test, vi } from 'vitest';
import { Batcher } from './batcher.ts';

const record = (id, prompt = '') => ({ id, prompt, metadata: {} });

test('what arrives during a write shares the next one, and settles with it', async () => {
  const writes = [];
  const batcher = new Batcher(
    (records) => new Promise((resolve, reject) => writes.push({ ids: records.map(({ id }) => id), resolve, reject })),
  );
  const first = batcher.add([record(1)]);
  await vi.waitUntil(() => writes[0]);
  const later = Promise.allSettled([batcher.add([record(2), record(3)]), batcher.add([record(4)])]);
  writes[0].resolve();
  await first;
  (await vi.waitUntil(() => writes[1])).reject(new Error('down'));
  expect((await later).map(({ status }) => status)).toEqual(['rejected', 'rejected']);
  expect(writes.map(({ ids }) => ids)).toEqual([[1], [2, 3, 4]]);
});

test('batches are bounded in size, but the records of one call are never parted', async () => {
  const sizes = [];
  const batcher = new Batcher(async (records) => void sizes.push(records.length));
  const large = record(0, 'x'.repeat(3e6));
  await Promise.all([[large], [large], [large], [large, large, large, large]].map((records) => batcher.add(records)));
  expect(sizes).toEqual([2, 1, 4]);
});
