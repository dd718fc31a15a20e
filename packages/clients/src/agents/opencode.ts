import type { Agent, Connection, Description, Mark } from '../agent.ts';
import { ENDPOINT_NAME } from '../endpoint-name.ts';
import { waitIfPassing } from '../respellings.ts';

/** A subagent has a session of its own, and is recorded in its parent's. */
export function describeSession(own: string | undefined, parent: string | undefined): Description {
  return parent ? { sessionId: parent, kind: 'subagent', hints: { agent_id: own } } : { sessionId: own };
}

export const OPENCODE_MARKS: readonly Mark[] = [
  { opens: /^Generate a title for this conversation:\n/, kind: 'title', isPlain: true },
  { opens: /^Here is the conversation so far:\s*<conversation>/, kind: 'compaction', isPlain: true },
  { opens: /^Called the Read tool with the following input: / },
  { opens: /^<path>[^\n]{0,4096}<\/path>\n<type>/ },
  { opens: /^Attached (?:media|image\(s\)) from tool result/ },
  { opens: /^(?:Continue if you have next steps, or stop|Summarize the task tool output above)/, isPlain: true },
  {
    opens: /^(?:The following tool was executed by the user|Use the above message and context to generate)/,
    isPlain: true,
  },
  { opens: /^<task id="[^"\n]{1,80}" state="/ },
];

/** Without `enabled_providers` the agent offers its maker's hosted models, and falls back to them unasked. */
export const openCodeSettings: Connection['text'] = ({ anthropic, openai, mcp: endpoint }, model) => {
  // With `oauth` on, it takes a refused key for a call to sign in.
  const entry = {
    type: 'remote',
    url: endpoint?.url,
    oauth: false,
    headers: { Authorization: 'Bearer {env:AIBRIDGE_TOKEN}' },
  };
  const mcp = endpoint && { [ENDPOINT_NAME]: entry };
  const at = (baseURL: string): object => ({ options: { baseURL, apiKey: '{env:AIBRIDGE_TOKEN}' } });
  if (model) {
    const { name, window, maxOutput = 0, takesImages } = model;
    const modalities = { input: takesImages ? ['text', 'image'] : ['text'], output: ['text'] };
    const limit = window && { context: window, output: maxOutput || Math.min(32_000, Math.ceil(window / 4)) };
    const aibridge = { npm: '@ai-sdk/anthropic', ...at(`${anthropic}/v1`), models: { [name]: { limit, modalities } } };
    const chosen = { model: `aibridge/${name}`, small_model: `aibridge/${name}` };
    return JSON.stringify({ enabled_providers: ['aibridge'], ...chosen, provider: { aibridge }, mcp }, null, 2);
  }
  const provider = { anthropic: at(`${anthropic}/v1`), openai: at(openai) };
  return JSON.stringify({ enabled_providers: Object.keys(provider), provider, mcp }, null, 2);
};

export const openCode: Agent = {
  id: 'opencode',
  name: 'OpenCode',
  recognises: ({ userAgent }) => /^opencode\//i.test(userAgent),
  describe: ({ header }) =>
    describeSession(
      header('x-opencode-session-id') ?? header('x-session-id') ?? header('x-session-affinity'),
      header('x-opencode-parent-session-id') ?? header('x-parent-session-id'),
    ),
  marks: OPENCODE_MARKS,
  mergesMessages: true,
  respell: waitIfPassing,
  connect: { place: '~/.config/opencode/opencode.json', text: openCodeSettings },
};
