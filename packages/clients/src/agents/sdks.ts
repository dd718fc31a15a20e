import type { Agent } from '../agent.ts';
import { exportLines, SHELL_PROFILE } from '../shell.ts';

/** A program that is known only by the library that it uses. Many agents use these too, so they are tried last. */
export const SDKS: readonly Agent[] = [
  {
    id: 'anthropic-sdk',
    name: 'Anthropic SDK',
    recognises: ({ userAgent }) => /^(Async)?Anthropic\w*\//.test(userAgent),
    connect: {
      api: 'anthropic',
      place: SHELL_PROFILE,
      text: ({ anthropic }) => exportLines({ ANTHROPIC_BASE_URL: anthropic }, 'ANTHROPIC_API_KEY'),
    },
  },
  {
    id: 'openai-sdk',
    name: 'OpenAI SDK',
    recognises: ({ userAgent }) => /^(Async)?(Azure)?OpenAI\w*\//.test(userAgent),
    connect: {
      api: 'openai',
      place: SHELL_PROFILE,
      text: ({ openai }) => exportLines({ OPENAI_BASE_URL: openai }, 'OPENAI_API_KEY'),
    },
  },
  { id: 'openai-agents-sdk', name: 'OpenAI Agents SDK', recognises: ({ userAgent }) => /^Agents\//.test(userAgent) },
  { id: 'vercel-ai-sdk', name: 'Vercel AI SDK', recognises: ({ userAgent }) => /^ai(\/|-sdk[-/])/.test(userAgent) },
];
