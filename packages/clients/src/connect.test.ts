import fs from 'node:fs';
import { expect, test } from 'vitest';
import { CONNECTABLE, clientSettings, findConnectable, takesMcp } from './connect.ts';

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
  const { llmprobe: _, ...agents } = JSON.parse(inRoot('test/e2e/clients/package.json')).dependencies;
  for (const version of Object.values(agents)) expect(manual).toContain(`| ${version} |`);
});

const settingsOf = (client, model, provider) =>
  clientSettings(findConnectable(client), 'http://gate/', provider, { takesImages: true, ...model });

test('an agent is told only the name of a model that it knows', () => {
  const model = { name: 'own', window: 200_000, inputLimit: 200_000 };
  expect(settingsOf('claude', { ...model, nativeTo: 'anthropic' }).text).not.toMatch(/200000|HAIKU|AUTO_MODE/);
  expect(settingsOf('codex', { ...model, nativeTo: 'openai' }).text).not.toMatch(/200000|catalog/);
});

test('an agent compacts before the longest prompt, and leaves a small window room for its reply', () => {
  const model = { name: 'big', window: 400_000, inputLimit: 272_000, maxOutput: 128_000 };
  expect(settingsOf('codex', model).text).toContain('model_auto_compact_token_limit = 244800');
  expect(settingsOf('claude', model).text).toContain('CLAUDE_CODE_AUTO_COMPACT_WINDOW=272000');
  expect(settingsOf('claude', { name: 'small', window: 40_000 }).text).toContain('MAX_OUTPUT_TOKENS=10000');
});

test('a window that is not known is not guessed, and the advice says how to state it', () => {
  const { text, advice } = settingsOf('claude', { name: "it's$(x)" }, 'local');
  expect(text).toContain('ANTHROPIC_BASE_URL=http://gate/local\n');
  expect(text).toContain(`ANTHROPIC_MODEL='it'\\''s$(x)'`);
  expect(text).not.toContain('_TOKENS');
  expect(advice[0]).toMatch(/is not known.*profiles: /);
});

const withMcp = (client, all_injected = true) =>
  clientSettings(findConnectable(client), 'http://gate/base/', undefined, undefined, { all_injected });

test.each(CONNECTABLE)('$name is told of the MCP endpoint only if there is one, and if it can use one', (agent) => {
  expect(JSON.stringify(clientSettings(agent, 'http://gate/base/'))).not.toMatch(/mcp/i);
  const takes = !['pi', 'anthropic-sdk', 'openai-sdk'].includes(agent.id);
  expect([takesMcp(agent), JSON.stringify(withMcp(agent.id)).includes('http://gate/base/mcp')]).toEqual([takes, takes]);
});

test('Codex asks before a call unless the gateway would run every tool unasked', () => {
  expect(withMcp('codex').text).toContain('default_tools_approval_mode = "approve"');
  expect(withMcp('codex', false).text).not.toContain('approv');
});
