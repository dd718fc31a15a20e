import type { Api, Part, StandInCall, ToolServerOptions, Turn } from '@aibridge/stand-in';

export interface Sample {
  user: string;
  api: Api;
  model: string;
  prompt: string;
  /** What the stand-in says to the prompt. After a tool call it gets a result, and gives `afterTool`. */
  parts: Part[];
  afterTool?: string;
}

export const SAMPLES: readonly Sample[] = [
  {
    user: 'demo-backend',
    api: 'messages',
    model: 'claude-sonnet-4-5',
    prompt: 'Why does the login test fail?',
    parts: [
      { type: 'thinking', text: 'The test file will show what it expects.' },
      { type: 'call', name: 'read_file', input: { path: 'test/login.test.ts' } },
    ],
    afterTool: 'The test compares a local time with a UTC time.',
  },
  {
    user: 'demo-frontend',
    api: 'responses',
    model: 'gpt-5',
    prompt: 'Which browsers support container queries?',
    parts: [
      { type: 'web_search', query: 'CSS container queries browser support' },
      { type: 'text', text: 'All current major browsers do.' },
    ],
  },
  {
    user: 'demo-frontend',
    api: 'chat',
    model: 'gpt-4.1',
    prompt: 'Write a commit message for the staged change.',
    parts: [{ type: 'call', name: 'run_command', input: { command: 'git diff --staged' } }],
    afterTool: 'Keep the focus in the dialog while it is open',
  },
  {
    user: 'demo-backend',
    api: 'messages',
    model: 'claude-haiku-4-5',
    prompt: 'Is there a ticket for the login test?',
    parts: [{ type: 'call', name: 'bmcp_demo_search_tickets', input: { query: 'login test' } }],
    afterTool: 'Yes: DEMO-42, which is still open.',
  },
];

export const DEMO_USERS: Readonly<Record<string, string[]>> = {
  'demo-backend': ['product'],
  'demo-frontend': ['product'],
  'demo-infra': ['platform'],
  'demo-data': ['platform'],
  'demo-mobile': ['product'],
  'demo-ci': ['platform', 'bots'],
};

export const DEMO_BUDGETS = [
  ['groups', 'product', 400],
  ['groups', 'platform', 150],
  ['users', 'demo-ci', 30],
  ['users', 'demo-infra', 50],
] as const;

export interface HistoryTask {
  prompt: string;
  steps: { thought?: string; tool: string; input: object; error?: string }[];
}

export const HISTORY_TASKS: readonly HistoryTask[] = [
  {
    prompt: 'The checkout test fails about once in ten runs. Find out why, and fix it.',
    steps: [
      {
        thought: 'A failure that comes and goes suggests a race. I will look for a ticket first.',
        tool: 'search_tickets',
        input: { query: 'checkout flaky' },
      },
      { tool: 'read_file', input: { path: 'test/checkout.test.ts' } },
      {
        thought: 'The test reads the cart before the save has finished.',
        tool: 'edit_file',
        input: { path: 'test/checkout.test.ts', old: 'cart.save();', new: 'await cart.save();' },
      },
      { tool: 'run_command', input: { command: 'npm test -- checkout --repeat 50' } },
    ],
  },
  {
    prompt: 'Add an index for the slow orders query, with a migration.',
    steps: [
      { tool: 'search_files', input: { pattern: 'from orders' } },
      {
        thought: 'It filters by customer and sorts by date, so one index can serve both.',
        tool: 'write_file',
        input: { path: 'migrations/0042-orders-index.sql' },
      },
    ],
  },
  {
    prompt: 'Summarise what changed in this branch for the pull request.',
    steps: [{ tool: 'run_command', input: { command: 'git diff main...HEAD' } }],
  },
  {
    prompt: 'Which open tickets mention the rate limiter?',
    steps: [
      {
        tool: 'search_tickets',
        input: { query: 'rate limiter', state: 'opened' },
        error: 'state must be open or closed',
      },
      { tool: 'search_tickets', input: { query: 'rate limiter', state: 'open' } },
    ],
  },
  {
    prompt: 'Upgrade the date library, and mend whatever breaks.',
    steps: [
      { tool: 'run_command', input: { command: 'npm outdated' } },
      { tool: 'edit_file', input: { path: 'package.json' } },
      {
        thought: 'Two call sites use a format that was removed.',
        tool: 'edit_file',
        input: { path: 'src/invoice.ts' },
      },
    ],
  },
  {
    prompt: 'Explain how sessions are refreshed in this service.',
    steps: [{ tool: 'read_file', input: { path: 'src/auth/session.ts' } }],
  },
];

/** The one tool that the demo's gateway injects, and runs itself. */
export const DEMO_TOOLS: ToolServerOptions = {
  list: () => ({
    tools: [
      {
        name: 'search_tickets',
        description: 'Searches made-up tickets.',
        inputSchema: { type: 'object', properties: { query: { type: 'string' } } },
      },
    ],
  }),
  call: () => ({ content: [{ type: 'text', text: 'DEMO-42 (open): The login test fails after midnight UTC.' }] }),
};

const OTHERWISE =
  'This is the stand-in provider of the aibridge demo: no model was called. Your request has been recorded.';

/** The stand-in's side of the samples, and one fixed answer to anything else. Its token counts are made up. */
export function demoAnswer({ raw, body }: StandInCall): Turn {
  const request = raw.toString();
  const sample = SAMPLES.find(({ prompt, model }) => body.model === model && request.includes(JSON.stringify(prompt)));
  const answered = /"tool_result"|"role":"tool"/.test(request);
  const text = sample ? answered && sample.afterTool : OTHERWISE;
  const parts: Part[] = text ? [{ type: 'text', text }] : (sample?.parts ?? []);
  const usage = { input: Math.ceil(raw.length / 4), output: Math.ceil(JSON.stringify(parts).length / 4) };
  return { parts, usage: { ...usage, cacheRead: sample ? 12_000 : 0 } };
}
