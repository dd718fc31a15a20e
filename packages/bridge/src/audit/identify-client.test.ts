import { expect, test } from 'vitest';
import { identifyClient } from './identify-client.ts';

test.each([
  ['claude-cli/2.1.0 (external, cli)', 'x-claude-code-session-id', 'Claude Code'],
  ['codex_exec/0.177.0', 'session-id', 'Codex'],
  ['codex_cli_rs/0.100.0', 'session_id', 'Codex'],
  ['GitHubCopilotChat/0.30', 'x-interaction-id', 'GitHub Copilot (VS Code)'],
  ['copilot/1.0', 'x-client-session-id', 'GitHub Copilot (CLI)'],
  ['Kilo-Code/4', 'x-kilocode-taskid', 'Kilo Code'],
  ['mux/1', 'x-mux-workspace-id', 'Mux'],
  ['Zed/0.200', 'x-aibridge-session-id', 'Zed'],
  ['Charm Crush/1', 'x-aibridge-session-id', 'Charm Crush'],
  ['curl/8', 'x-aibridge-session-id', 'Unknown'],
])('%s with %s is %s', (userAgent, header, name) => {
  expect(identifyClient({ 'user-agent': userAgent, [header]: 'one' })).toEqual({ name, sessionId: 'one' });
});

test('Cursor is known by a header of its own', () => {
  expect(identifyClient({ 'x-cursor-client-version': '2' })).toEqual({ name: 'Cursor', sessionId: undefined });
});
