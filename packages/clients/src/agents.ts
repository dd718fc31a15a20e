import type { Transcript } from '@aibridge/protocols';
import type { Agent, Header, Signs } from './agent.ts';
import { claudeCode } from './agents/claude-code.ts';
import { cline } from './agents/cline.ts';
import { codex } from './agents/codex.ts';
import { continueCli } from './agents/continue.ts';
import { copilotCli } from './agents/copilot-cli.ts';
import { copilotVsCode } from './agents/copilot-vscode.ts';
import { crush } from './agents/crush.ts';
import { cursor } from './agents/cursor.ts';
import { geminiCli } from './agents/gemini-cli.ts';
import { kilo } from './agents/kilo.ts';
import { mux } from './agents/mux.ts';
import { openCode } from './agents/opencode.ts';
import { pi } from './agents/pi.ts';
import { qwenCode } from './agents/qwen-code.ts';
import { rooCode } from './agents/roo-code.ts';
import { SDKS } from './agents/sdks.ts';
import { zed } from './agents/zed.ts';

/** The first that recognises a request has it. */
export const AGENTS: readonly Agent[] = [
  qwenCode,
  claudeCode,
  codex,
  geminiCli,
  openCode,
  kilo,
  copilotCli,
  copilotVsCode,
  zed,
  rooCode,
  mux,
  crush,
  cursor,
  cline,
  continueCli,
  pi,
  ...SDKS,
];

const UNKNOWN: Agent = { id: 'unknown', name: 'Unknown', recognises: () => true };

export type Headers = Readonly<Record<string, string | string[] | undefined>>;

const OPENING_LENGTH = 200;

function openingOf({ instructions, history, turn }: Transcript): string {
  const first = instructions[0] ?? history[0] ?? turn[0];
  return first?.role === 'system' ? (first.texts()[0] ?? '').slice(0, OPENING_LENGTH).trimStart() : '';
}

export function signsOf(headers: Headers, transcript?: Transcript): Signs {
  const header: Header = (name) => {
    const value = headers[name];
    return (Array.isArray(value) ? value.join(', ') : value) || undefined;
  };
  return {
    header,
    userAgent: header('user-agent') ?? '',
    opening: transcript ? openingOf(transcript) : '',
    offersTool: (name) => transcript?.toolNames.includes(name) ?? false,
  };
}

function callsItself({ id, name, mcp }: Agent, mcpName: string): boolean {
  return mcp ? mcp.name.test(mcpName) : [id, name.toLowerCase()].includes(mcpName.toLowerCase());
}

/** `mcpName` is what a client of the MCP endpoint calls itself. */
export function agentOf(signs: Signs, mcpName?: string): Agent {
  const named = signs.header('x-aibridge-client')?.toLowerCase();
  return (
    (named && AGENTS.find(({ id }) => id === named)) ||
    (mcpName && AGENTS.find((agent) => callsItself(agent, mcpName))) ||
    (AGENTS.find((agent) => agent.recognises(signs)) ?? UNKNOWN)
  );
}
