import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { RefusalTally } from './refusal-tally.ts';

test('a tally is bounded however many users and models there are, and gives up names before counts', () => {
  const tally = new RefusalTally();
  for (let user = 0; user < 2000; user++)
    for (let model = 0; model < 20; model++) tally.add(`u${user}`, 'model_forbidden', `m${model}`, 0);
  let added = 0;
  while (tally.add(`v${added}`, 'rate_limit', undefined, 0)) added++;
  expect(tally.add('v0', 'rate_limit', undefined, 0)).toBe(true);
  const counts = tally.take();
  expect([counts.length, counts.reduce((sum, { count }) => sum + count, 0)]).toEqual([50_000, 40_000 + added + 1]);
  expect(counts.filter(({ model }) => model?.startsWith('m')).length).toBeLessThanOrEqual(10_000);
  expect([tally.add('w', 'rate_limit', undefined, 0), tally.take().length]).toEqual([true, 1]);
});

test('huge model names are not kept in memory by the part that is counted', () => {
  const program = `
    import { RefusalTally } from '${new URL('../dist/refusal-tally.js', import.meta.url)}';
    const tally = new RefusalTally();
    for (let user = 0; user < 200; user++) tally.add('u' + user, 'model_forbidden', JSON.parse('"' + 'm'.repeat(1e6) + '"'), 0);
    process.stdout.write(String(tally.take().length));`;
  const flags = ['--max-old-space-size=64', '--input-type=module', '--eval', program];
  expect(execFileSync(process.execPath, flags, { encoding: 'utf8', env: {} })).toBe('200');
});
