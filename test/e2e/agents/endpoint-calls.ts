import { QUIET_CODEX } from '../../harness/agents.ts';
import { call } from '../../harness/tools.ts';

const named = (prefix, flags) => ({ flags, steps: (tool, input) => [call(prefix + tool, input)] });

/**
 * The calls by which a model uses a tool of the MCP endpoint in each agent. `flags` let it do so with nobody to ask.
 * An agent that defers such tools has the model search first.
 */
export const ENDPOINT_CALLS = {
  'claude-code': {
    flags: '--permission-mode default --allowedTools mcp__aibridge',
    steps: (tool, input) => [
      call('ToolSearch', { query: 'aibridge', max_results: 20 }),
      call(`mcp__aibridge__${tool}`, input),
    ],
  },
  codex: {
    // With its own sandbox and approvals, which the other tests turn off.
    files: () => ({ '.codex/config.toml': QUIET_CODEX }),
    steps: (tool, input) =>
      [
        'text(ALL_TOOLS.map(({ name }) => name))',
        `text(await tools.mcp__aibridge__${tool}(${JSON.stringify(input)}))`,
      ].map((code) => ({ type: 'custom_call', name: 'exec', namespace: 'functions', input: code })),
  },
  'gemini-cli': named('mcp_aibridge_', '--yolo'),
  opencode: named('aibridge_'),
  kilo: named('aibridge_'),
  'copilot-cli': named('aibridge-'),
  'qwen-code': {
    flags: '--yolo',
    steps: (tool, input) => [
      call('tool_search', { query: `select:mcp__aibridge__${tool}` }),
      call('tool_call', { name: `mcp__aibridge__${tool}`, arguments: input }),
    ],
  },
  cline: named('aibridge__'),
  continue: named('', '--auto'),
};
