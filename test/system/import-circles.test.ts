import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';

const ROOT = path.resolve(import.meta.dirname, '../..');
const BIOME = path.join(ROOT, 'node_modules/@biomejs/biome/bin/biome');
const PACKAGE = 'packages/bridge';
const APP = 'apps/dashboard';
const LINT_STEPS = [
  [BIOME, 'lint', '--colors=off', '.'],
  [path.join(ROOT, 'scripts/check-layers.js'), '.'],
];

/** What the lint steps object to, with the project's own configuration, in a project that holds only these sources. */
function objections(folder: string, sources: Record<string, string>): string {
  const project = fs.mkdtempSync(path.join(os.tmpdir(), 'aibridge-circles-'));
  onTestFinished(() => fs.rmSync(project, { recursive: true }));
  for (const name of ['biome.json', '.gitignore']) fs.copyFileSync(path.join(ROOT, name), path.join(project, name));
  for (const member of [PACKAGE, APP]) {
    fs.mkdirSync(path.join(project, member, 'src'), { recursive: true });
    fs.writeFileSync(path.join(project, member, 'package.json'), '{}');
  }
  for (const [name, text] of Object.entries(sources)) fs.writeFileSync(path.join(project, folder, 'src', name), text);
  return LINT_STEPS.map((step) => spawnSync(process.execPath, step, { cwd: project, encoding: 'utf8' }))
    .filter(({ status }) => status !== 0)
    .map(({ status, stdout, stderr }) => `Exit ${status}: ${stdout}${stderr}`)
    .join('');
}

const FIRST = "import type { Second } from './second.ts';\nexport type First = Second[];\n";
const SECOND = 'export type Second = string;\n';

test('lint takes imports that point one way', () => {
  const lazy =
    "export const later = import('./first.ts').then(Object.keys);\nexport type Fs = typeof import('node:fs');\n";
  expect(objections(PACKAGE, { 'first.ts': FIRST, 'second.ts': SECOND, 'lazy.ts': lazy })).toBe('');
});

test.each([
  ['a type import', "import type { First } from './first.ts';\nexport type Back = First;"],
  ['an inline type import', "import { type First } from './first.ts';\nexport type Back = First;"],
  ['a value import', "import * as first from './first.ts';\nexport const back = first;"],
  ['a bare import', "import './first.ts';"],
  ['a re-export', "export * from './first.ts';"],
  ['a namespace re-export', "export * as first from './first.ts';"],
  ['a re-export of a type', "export type { First } from './first.ts';"],
  ['a re-export of all types', "export type * from './first.ts';"],
  ['a dynamic import', "export const back = () => import('./first.ts');"],
])('lint refuses a circle that is closed by %s', (_, back) => {
  expect(objections(PACKAGE, { 'first.ts': FIRST, 'second.ts': `${back}\n${SECOND}` })).toContain('noImportCycles');
});

test.each([
  ['an import() type', "export type Back = import('./first.ts').First;"],
  ['a typeof import()', "export type Back = typeof import('./first.ts');"],
])('lint refuses %s, in which Biome would miss a circle', (_, back) => {
  expect(objections(PACKAGE, { 'first.ts': FIRST, 'second.ts': `${back}\n${SECOND}` })).toContain(
    'could hide a circle',
  );
});

test("lint refuses a longer circle through an app's .tsx file", () => {
  const files = {
    'first.ts': FIRST,
    'second.ts': "export type { Second } from './third.tsx';\n",
    'third.tsx': "import type { First } from './first.ts';\nexport type Second = { first: First };\n",
  };
  expect(objections(APP, files)).toContain('noImportCycles');
});
