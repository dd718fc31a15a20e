import type { Headers } from '@aibridge/providers';
import { headerValue } from '../http/headers.ts';

interface KnownClient {
  name: string;
  userAgent: RegExp;
  sessionHeaders: readonly string[];
}

const CLIENTS: readonly KnownClient[] = [
  { name: 'Claude Code', userAgent: /^claude-(cli|code)\//i, sessionHeaders: ['x-claude-code-session-id'] },
  { name: 'Codex', userAgent: /^codex/i, sessionHeaders: ['session-id', 'session_id'] },
  { name: 'Zed', userAgent: /^zed\//i, sessionHeaders: [] },
  { name: 'GitHub Copilot (VS Code)', userAgent: /^githubcopilotchat\//i, sessionHeaders: ['x-interaction-id'] },
  { name: 'GitHub Copilot (CLI)', userAgent: /^copilot\//i, sessionHeaders: ['x-client-session-id'] },
  { name: 'Kilo Code', userAgent: /^kilo-code\//i, sessionHeaders: ['x-kilocode-taskid'] },
  { name: 'Roo Code', userAgent: /^roo-code\//i, sessionHeaders: [] },
  { name: 'Mux', userAgent: /^mux\//i, sessionHeaders: ['x-mux-workspace-id'] },
  { name: 'Charm Crush', userAgent: /^charm[ -]crush\//i, sessionHeaders: [] },
  { name: 'OpenCode', userAgent: /^opencode\//i, sessionHeaders: [] },
];

/** Any client can name its session with this header. */
const OWN_SESSION_HEADER = 'x-aibridge-session-id';

export function identifyClient(headers: Headers): { name: string; sessionId: string | undefined } {
  const userAgent = headerValue(headers, 'user-agent') ?? '';
  const known = CLIENTS.find((client) => client.userAgent.test(userAgent));
  const sessionHeaders = [OWN_SESSION_HEADER, ...(known?.sessionHeaders ?? [])];
  return {
    name: known?.name ?? (headers['x-cursor-client-version'] ? 'Cursor' : 'Unknown'),
    sessionId: sessionHeaders.map((name) => headerValue(headers, name)).find(Boolean),
  };
}

const HINT_HEADERS = {
  user_agent: 'user-agent',
  agent_id: 'x-claude-code-agent-id',
  parent_agent_id: 'x-claude-code-parent-agent-id',
  request_class: 'x-claude-code-request-class',
  prompt_id: 'x-claude-code-prompt-id',
};

/** What else a client says about a request, under its names in the interception's metadata. */
export function clientHints(headers: Headers): [string, string | undefined][] {
  return Object.entries(HINT_HEADERS).map(([key, name]) => [key, headerValue(headers, name)]);
}
