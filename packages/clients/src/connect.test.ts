import fs from 'node:fs';
import { expect, test } from 'vitest';
import { CONNECTABLE, findConnectable } from './connect.ts';

const inRoot = (file) => fs.readFileSync(new URL(`../../../${file}`, import.meta.url), 'utf8');

test.each([
  ['claude', 'claude-code'],
  ['Claude Code', 'claude-code'],
  ['anthropic', 'anthropic-sdk'],
  ['OPENAI', 'openai-sdk'],
  ['copilot', 'copilot-cli'],
  ['zed', undefined],
])('%s names the settings of %s', (given, id) => {
  expect(findConnectable(given)?.id).toBe(id);
});

test("the manual's table has each client that can be connected, and the releases that the tests run", () => {
  const manual = inRoot('docs/clients.md');
  for (const { id } of CONNECTABLE) expect(manual).toContain(`\`${id}\``);
  for (const version of Object.values(JSON.parse(inRoot('test/e2e/clients/package.json')).dependencies))
    expect(manual).toContain(`| ${version} |`);
});
