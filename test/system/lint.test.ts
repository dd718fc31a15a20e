import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { ROOT, run, scratch } from '../harness/processes.ts';

const FIRST = "import type { Second } from './second.ts';\nexport type First = Second[];\n";
const SECOND = 'export type Second = string;\n';
const CIRCLE = 'noImportCycles';

const closedBy = (back) => ({ 'first.ts': FIRST, 'second.ts': `${back}\n${SECOND}` });
const alone = (line) => ({ 'stray.ts': line });

/** What is wrong, its files, the words of the refusal, and the package if that matters. */
const FAULTS = [
  ['a circle of types', closedBy("import type { First } from './first.ts';\nexport type Back = First;"), CIRCLE],
  ['a circle by an inline type', closedBy("import { type First } from './first.ts';\nexport type B = First;"), CIRCLE],
  ['a circle by a value', closedBy("import * as first from './first.ts';\nexport const back = first;"), CIRCLE],
  ['a circle by a bare import', closedBy("import './first.ts';"), CIRCLE],
  ['a circle by a re-export', closedBy("export * from './first.ts';"), CIRCLE],
  ['a circle by a re-exported namespace', closedBy("export * as first from './first.ts';"), CIRCLE],
  ['a circle by a re-exported type', closedBy("export type { First } from './first.ts';"), CIRCLE],
  ['a circle by all types re-exported', closedBy("export type * from './first.ts';"), CIRCLE],
  ['a circle by a dynamic import', closedBy("export const back = () => import('./first.ts');"), CIRCLE],
  [
    'a longer circle through a .tsx file',
    {
      'first.ts': FIRST,
      'second.ts': "export type { Second } from './third.tsx';\n",
      'third.tsx': "import type { First } from './first.ts';\nexport type Second = { first: First };\n",
    },
    CIRCLE,
    'apps/dashboard',
  ],
  ['an import() type', closedBy("export type Back = import('./first.ts').First;"), 'could hide a circle'],
  ['a typeof import()', closedBy("export type Back = typeof import('./first.ts');"), 'could hide a circle'],
  ['an import upward', alone("import '@aibridge/bridge';"), 'is not in a lower layer', 'packages/store'],
  ['an app in an app', alone("import '@aibridge/recorder';"), 'only the CLI starts apps', 'apps/gateway'],
  ["another package's file", alone("import '../../../store/src/index.ts';"), 'is outside its package'],
  ['an undeclared dependency', alone("await import('pg');"), 'is not in its package.json'],
].map(([name, files, words, home = 'packages/bridge'], at) => ({ name, files, words, home, folder: `case-${at}/` }));

/** Runs both lint steps, with the project's own configuration, on a project that holds only these cases. */
function lint(cases) {
  const project = scratch();
  const write = (file, text) => {
    fs.mkdirSync(path.dirname(path.join(project, file)), { recursive: true });
    fs.writeFileSync(path.join(project, file), text);
  };
  for (const name of ['biome.json', '.gitignore']) fs.copyFileSync(path.join(ROOT, name), path.join(project, name));
  for (const { home, folder, files } of cases) {
    write(`${home}/package.json`, '{}');
    for (const [name, text] of Object.entries(files)) write(`${home}/src/${folder}${name}`, text);
  }
  const steps = [
    ['node_modules/@biomejs/biome/bin/biome', 'lint', '--colors=off', '--max-diagnostics=none'],
    ['scripts/check-layers.js'],
  ];
  return Promise.all(
    steps.map(([file, ...args]) => run(process.execPath, [path.join(ROOT, file), ...args, '.'], {}, { cwd: project })),
  );
}

let objections;
beforeAll(async () => {
  const failed = (await lint(FAULTS)).filter(({ code }) => code === 1);
  objections = failed.flatMap(({ stdout, stderr }) => (stdout + stderr).split('\n'));
});

test.each(FAULTS)('lint refuses $name', ({ folder, words }) => {
  expect(objections.filter((line) => line.includes(folder))).toContainEqual(expect.stringContaining(words));
});

test('lint refuses a link to a file or a heading that is not there, and no other', async () => {
  const project = scratch();
  const links = ['#its-title', 'README.md#its-title', 'https://example.com/#x', 'gone.ts', '#gone'];
  fs.writeFileSync(path.join(project, 'README.md'), `# Its title?\n${links.map((link) => `[a](${link})`).join('\n')}`);
  expect(await run(process.execPath, [path.join(ROOT, 'scripts/check-links.js'), project])).toMatchObject({
    code: 1,
    stdout: 'README.md: (gone.ts) leads nowhere\nREADME.md: (#gone) leads nowhere\n',
  });
});

test('lint takes imports that point one way', async () => {
  const lazy =
    "export const later = import('./first.ts').then(Object.keys);\nexport type Fs = typeof import('node:fs');";
  const files = { 'first.ts': FIRST, 'second.ts': SECOND, 'lazy.ts': lazy };
  const steps = await lint(['packages/bridge', 'apps/dashboard'].map((home) => ({ home, folder: '', files })));
  expect(steps.map(({ code }) => code)).toEqual([0, 0]);
});
