import type { Agent, ChosenModel } from '../agent.ts';
import { ENDPOINT_NAME } from '../endpoint-name.ts';

function optionsFor({ inputLimit, maxOutput }: Partial<ChosenModel> = {}): string {
  const options = JSON.stringify({ contextLength: inputLimit, maxTokens: maxOutput });
  return inputLimit || maxOutput ? `\n    defaultCompletionOptions: ${options}` : '';
}

const mcpServers = (url: string): string => `mcpServers:
  - name: ${ENDPOINT_NAME}
    type: streamable-http
    url: ${JSON.stringify(url)}
    apiKey: \${{ secrets.AIBRIDGE_TOKEN }}
`;

export const continueCli: Agent = {
  id: 'continue',
  name: 'Continue',
  // Its user agent is that of a library, and its request for a title has no system prompt.
  recognises: ({ userAgent, opening }) =>
    /^continue\//i.test(userAgent) || opening.startsWith('You are an agent in the Continue CLI'),
  // A compaction leaves only its summary, as the model's message.
  describe: (_, { history }) => ({ isCompacted: history.find(({ role }) => role !== 'system')?.role === 'model' }),
  mcp: { name: /^continue-cli-client$/ },
  marks: [
    { opens: /^Given the following\.\.\. please reply with a title for the chat/, kind: 'title' },
    { opens: /^Please provide a concise summary of our conversation so far, capturing the key/, kind: 'compaction' },
    { opens: /^<context name="/, isPlain: true },
  ],
  // On Messages it goes by the body alone, and waits only for this word.
  respell: ({ isPassing }) => (isPassing ? { type: 'overloaded_error' } : undefined),
  connect: {
    api: 'anthropic',
    place: '~/.continue/config.yaml',
    text: ({ anthropic, mcp }, model) => `name: aibridge
version: 1.0.0
schema: v1
${mcp ? mcpServers(mcp.url) : ''}models:
  - name: ${model ? JSON.stringify(model.name) : 'Claude'}
    provider: anthropic
    model: ${model ? JSON.stringify(model.name) : 'claude-sonnet-4-5'}${optionsFor(model)}
    apiBase: ${JSON.stringify(`${anthropic}/v1/`)}
    apiKey: \${{ secrets.AIBRIDGE_TOKEN }}
    requestOptions:
      headers:
        X-AIBridge-Client: continue`,
  },
};
