import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, run, scratch } from '../harness/processes.ts';

test.each([
  ['packages/store', "import '@aibridge/bridge';", 'is not in a lower layer'],
  ['apps/gateway', "import { x } from '@aibridge/recorder';", 'only the CLI starts apps'],
  ['packages/records', "import { x } from '../../store/src/index.ts';", 'is outside its package'],
  ['packages/bridge', "await import('pg');", 'is not in its package.json'],
])('the layer check refuses %s with %s', async (folder, line, words) => {
  const copy = scratch();
  const filter = (source) => !/node_modules|dist/.test(path.basename(source));
  for (const top of ['apps', 'packages'])
    fs.cpSync(path.join(ROOT, top), path.join(copy, top), { recursive: true, filter });
  fs.writeFileSync(path.join(copy, folder, 'src/stray.ts'), line);
  const result = await run(process.execPath, [path.join(ROOT, 'scripts/check-layers.js'), copy]);
  expect(result).toMatchObject({ code: 1, stdout: expect.stringContaining(words) });
});
