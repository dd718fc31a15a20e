import { expect, test } from 'vitest';
import { loadSettings } from './index.ts';

/** The server `a`, with these lines in its entry of the file. */
function server(lines, environment = {}, flags = {}) {
  const yaml = `mcp_servers:\n  - id: a\n    url: http://a/mcp\n${lines.replace(/^/gm, '    ')}`;
  const loaded = loadSettings(
    [],
    { config: '/a.yaml', ...flags },
    { AIBRIDGE_MCP_0_ID: 'a', ...environment },
    () => yaml,
  );
  return loaded.lists().mcpServers[0];
}

const RULE = 'rules: [{groups: [ops], tool_deny_regex: ^delete}]';

test('a variable that adds a token to a server leaves who gets it as the file says', () => {
  const environment = { AIBRIDGE_MCP_0_TOKEN: 't', AIBRIDGE_MCP_0_GROUPS: '', AIBRIDGE_MCP_0_RULES: '[]' };
  expect(server(`groups: [eng]\n${RULE}\ninject: no\npinned: true`, environment)).toMatchObject({
    token: 't',
    groups: ['eng'],
    rules: [{ groups: ['ops'], toolDenyRegex: /^delete/ }],
    inject: false,
    pinned: true,
  });
});

test('variables and flags give the same settings, with rules as JSON', () => {
  const rules = '[{"groups": ["ops", 10], "tool_allow_regex": "^get\\\\b"}]';
  const expected = { groups: ['eng', 'ops'], rules: [{ groups: ['ops', '10'], toolAllowRegex: /^get\b/ }] };
  expect(server('', { AIBRIDGE_MCP_0_GROUPS: 'ops, eng', AIBRIDGE_MCP_0_RULES: rules })).toMatchObject(expected);
  const flags = { '--mcp-0-id': 'a', '--mcp-0-groups': 'eng,ops', '--mcp-0-rules': rules };
  expect(server('', {}, flags)).toMatchObject(expected);
});

test.each([
  ['eng', ['eng']],
  ['eng, ops', ['eng', 'ops']],
  ['["Sales, EMEA", \'R\\, D\']', ['Sales, EMEA', 'R, D']],
  ['[007, 1e3, no]', ['007', '1e3', 'no']],
  ['CN=eng,OU=teams,DC=example', ['CN=eng,OU=teams,DC=example']],
  ['\n  - CN=b\\, c,DC=example\n  - cn=eng,o=corp', ['CN=b\\, c,DC=example', 'cn=eng,o=corp']],
])('groups: %s names %j', (text, groups) => {
  expect(server(`groups: ${text}`).groups).toEqual(groups);
});

test.each([
  ['groups: []', 'mcp_servers[0].groups in /a.yaml is empty'],
  ['groups:', 'is empty'],
  ['groups: " "', 'is empty'],
  ['groups: ","', 'has an empty name'],
  ['groups: [eng, ""]', 'has an empty name'],
  ['groups: [eng, null]', 'must be a plain value'],
  ['groups: {eng: true}', 'must be a plain value'],
  ['groups: [CN=eng,DC=example]', '"DC=example" looks like a piece'],
  ['groups: cn=eng,o=corp', '"o=corp" looks like a piece'],
  ['group: eng', 'nearest known key is "groups"'],
  ['pinned:', 'is empty'],
  ['inject: never', 'must be true or false'],
  ['rules: {groups: [eng], tool_deny_regex: a}', 'must be a list'],
  ['rules: [{tool_deny_regex: a}]', 'mcp_servers[0].rules[0].groups in /a.yaml is missing'],
  ['rules: [{groups: [], tool_deny_regex: a}]', 'is empty'],
  ['rules: [{groups: ["eng, ops"], tool_deny_regex: a}]', 'may be one group or several'],
  ['rules: [{groups: eng, tool_allow_regex: "", tool_deny_regex: a}]', 'tool_allow_regex in /a.yaml is empty'],
  ['rules: [{groups: eng, tool_deny: a}]', 'nearest known key is "tool_deny_regex"'],
  ['rules: [{groups: eng, tool_deny_regex: [a, b]}]', 'must be one pattern'],
  ['rules: [{groups: eng, tool_deny_regex: "*"}]', 'must be a regular expression'],
])('the slip %j is refused', (lines, words) => {
  expect(() => server(lines)).toThrow(words);
});

test.each([
  [{ AIBRIDGE_MCP_0_GROUPS: '' }, '', 'AIBRIDGE_MCP_0_GROUPS is empty'],
  [{ AIBRIDGE_MCP_0_GROUPS: '["eng"]' }, '', 'not a list in brackets'],
  [{ AIBRIDGE_MCP_0_RULES: ' ' }, '', 'AIBRIDGE_MCP_0_RULES is empty'],
  [{ AIBRIDGE_MCP_0_RULES: 'eng' }, '', 'must be a list'],
  [{ AIBRIDGE_MCP_0_GROUP: 'eng' }, '', 'nearest known one is AIBRIDGE_MCP_0_GROUPS'],
  [{ AIBRIDGE_MCP_0_RULES_0_GROUPS: 'eng' }, '', 'is not a setting'],
  [{ AIBRIDGE_MCP_0_RULES: '[{"groups": "ops", "tool_allow_regex": "."}]' }, RULE, 'not both'],
])('the variable %j is refused', (environment, lines, words) => {
  expect(() => server(lines, environment)).toThrow(words);
});
