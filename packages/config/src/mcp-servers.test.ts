import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { loadSettings, SETTING_NAMES } from './index.ts';

function load(environment, yaml = '') {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'aibridge-config-'));
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  fs.writeFileSync(path.join(folder, 'aibridge.yaml'), yaml);
  return loadSettings(SETTING_NAMES, { config: path.join(folder, 'aibridge.yaml') }, environment);
}

test('servers are merged by id and not by number, so a token never meets another URL', () => {
  const yaml = 'mcp_servers:\n  - {id: a, url: "http://a/mcp", token: of-a}\n  - {id: b, url: "http://b/mcp?key=1"}';
  const environment = {
    AIBRIDGE_MCP_0_ID: 'c',
    AIBRIDGE_MCP_0_URL: 'http://c/',
    AIBRIDGE_MCP_10_ID: 'b',
    AIBRIDGE_MCP_10_TOKEN: 'of-b',
  };
  const { lists, warnings } = load(environment, yaml);
  expect(lists().mcpServers.map(({ id, publicUrl, token }) => [id, publicUrl, token])).toEqual([
    ['a', 'http://a/mcp', 'of-a'],
    ['b', 'http://b/mcp', 'of-b'],
    ['c', 'http://c/', undefined],
  ]);
  expect(warnings).toEqual([]);
});

test("Coder's variables are read, and its Git hosts passed over", () => {
  const environment = {
    CODER_EXTERNAL_AUTH_0_ID: 'git',
    CODER_EXTERNAL_AUTH_1_ID: 'work',
    CODER_EXTERNAL_AUTH_1_CLIENT_ID: 'client',
    CODER_EXTERNAL_AUTH_1_MCP_URL: 'http://work/mcp',
    CODER_EXTERNAL_AUTH_1_MCP_TOOL_DENY_REGEX: '(?i)delete',
  };
  expect(load(environment).lists().mcpServers).toMatchObject([
    { id: 'work', url: 'http://work/mcp', clientId: 'client', toolDenyRegex: /delete/i },
  ]);
});

const SERVER = { AIBRIDGE_MCP_0_ID: 'a', AIBRIDGE_MCP_0_URL: 'http://a/' };

test.each([
  [{ AIBRIDGE_MCP_1_URL: 'http://a/' }, '', 'AIBRIDGE_MCP_1_ID is missing'],
  [{ AIBRIDGE_MCP_0_ID: 'a' }, '', 'AIBRIDGE_MCP_0_URL is missing'],
  [{ ...SERVER, AIBRIDGE_MCP_1_ID: 'a' }, '', 'already taken'],
  [{ ...SERVER, AIBRIDGE_MCP_0_ID: 'a.b' }, '', 'AIBRIDGE_MCP_0_ID must be 1 to 32'],
  [
    { ...SERVER, AIBRIDGE_MCP_0_TOOL_DENY_REGEX: '*' },
    '',
    'AIBRIDGE_MCP_0_TOOL_DENY_REGEX must be a regular expression',
  ],
  [{ ...SERVER, AIBRIDGE_MCP_0_TOKEN: 't', AIBRIDGE_MCP_0_CLIENT_ID: 'c' }, '', 'not both'],
  [{}, 'mcp_servers:\n  - {id: a, tool_deny: x}', 'nearest known key is "tool_deny_regex"'],
  [{}, 'mcp_servers:\n  - {id: a, tool_deny_regex: [x, y]}', 'one pattern'],
  [{}, 'mcp_servers:\n  id: a', 'must be a list'],
])('%j with the file %j is refused', (environment, yaml, words) => {
  expect(() => load(environment, yaml).lists().mcpServers).toThrow(words);
});
