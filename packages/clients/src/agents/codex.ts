import type { RequestKind } from '@aibridge/records';
import type { Addresses, Agent, ChosenModel } from '../agent.ts';
import { ENDPOINT_NAME } from '../endpoint-name.ts';
import { textOf } from '../excerpts.ts';
import { compactionLimit } from './codex-catalog.ts';

interface TurnMetadata {
  request_kind?: unknown;
  thread_source?: unknown;
  turn_id?: unknown;
  session_id?: unknown;
}

function readMetadata(text = '{}'): TurnMetadata {
  try {
    return Object(JSON.parse(text));
  } catch {
    return {};
  }
}

function kindOf(
  { request_kind: kind, thread_source: source }: TurnMetadata,
  subagent?: string,
): RequestKind | undefined {
  if (kind === 'compaction' || subagent === 'compact') return 'compaction';
  if (source === 'thread_title') return 'title';
  if (/^(guardian|memory)/.test(subagent ?? String(source))) return 'other';
  if (subagent || source === 'subagent') return 'subagent';
  if (kind === undefined) return undefined;
  return kind === 'turn' ? 'turn' : 'other';
}

function tomlLines(values: Readonly<Record<string, string | number | undefined>>): string[] {
  return Object.entries(values).flatMap(([key, value]) => (value ? `${key} = ${JSON.stringify(value)}` : []));
}

/** `codex exec` fails a call that needs approval, where the gateway would have run the same tool by injection. */
function mcpLines({ url, all_injected: isUnattended }: NonNullable<Addresses['mcp']>): string[] {
  return [
    `\n[mcp_servers.${ENDPOINT_NAME}]`,
    ...tomlLines({
      url,
      bearer_token_env_var: 'AIBRIDGE_TOKEN',
      default_tools_approval_mode: isUnattended ? 'approve' : undefined,
    }),
  ];
}

function settingsText({ openai, mcp }: Addresses, model?: ChosenModel): string {
  const foreign = model?.nativeTo === 'openai' ? undefined : model;
  const { window, inputLimit, maxOutput } = foreign ?? {};
  return [
    ...tomlLines({
      model_provider: 'aibridge',
      model: model?.name,
      model_context_window: window,
      model_auto_compact_token_limit: window && compactionLimit(window, inputLimit, maxOutput),
    }),
    // The provider's table stays the last, for those who append to it.
    ...(mcp ? mcpLines(mcp) : []),
    '\n[model_providers.aibridge]',
    ...tomlLines({
      name: 'aibridge',
      base_url: openai,
      // Without an entry in a list, a model gets no tool for patches.
      model_catalog_url: foreign && `${openai}/models?include=${encodeURIComponent(foreign.name)}`,
      env_key: 'AIBRIDGE_TOKEN',
      wire_api: 'responses',
    }),
  ].join('\n');
}

export const codex: Agent = {
  id: 'codex',
  name: 'Codex',
  recognises: ({ userAgent, header }) => /^codex/i.test(userAgent) || header('x-codex-turn-metadata') !== undefined,
  describe({ header }) {
    const metadata = readMetadata(header('x-codex-turn-metadata'));
    const kind = kindOf(metadata, header('x-openai-subagent'));
    const parent = header('x-codex-parent-thread-id');
    return {
      // A title is asked for in a session of its own, and belongs to that of the prompt which it quotes.
      sessionId:
        kind === 'title' ? undefined : (header('session-id') ?? header('session_id') ?? textOf(metadata.session_id)),
      kind,
      hints: {
        agent_id: parent && header('thread-id'),
        parent_agent_id: parent,
        prompt_id: textOf(metadata.turn_id),
      },
    };
  },
  mcp: {
    name: /^codex-mcp-client$/,
    describe: (meta) => ({
      sessionId: textOf(Object(meta['x-codex-turn-metadata']).session_id) ?? textOf(meta.sessionId),
      callId: textOf(meta.callId),
    }),
  },
  marks: [
    { opens: /^<skill>\n<name>/ },
    { opens: /^<image name=[^\n]{0,2000}>\s*$|^<\/?image>\s*$/ },
    { opens: /^Generate a file named AGENTS\.md that serves as a contributor guide/, typed: () => '/init' },
    // The prompts that were typed before a compaction are sent again, ahead of its summary.
    { opens: /^Another language model started to solve this problem/, isSummary: true, covers: 'earlier' },
    { opens: /^You are performing a CONTEXT CHECKPOINT/, kind: 'compaction' },
    {
      opens: /^Generate a concise[^\n]{0,40} title/,
      isPlain: true,
      kind: 'title',
      quotes: (block) => [block.slice(block.indexOf('User prompt:\n') + 'User prompt:\n'.length)],
    },
  ],
  wrappers: [
    'environment_context',
    'user_instructions',
    'turn_aborted',
    'skill',
    'user_shell_command',
    'user_action',
    'subagent_notification',
    'agent_message_board_notification',
    'codex_internal_context',
    'recommended_plugins',
    'hook_prompt',
  ],
  quotesAtMost: 200,
  // It hides the body of a 429, but shows that of a 409 and waits as long. It tries a 403 five more times. A 401 stays,
  // since that is what makes it renew a token.
  respell({ status, isPassing }) {
    if (status === 429 || (status === 403 && isPassing)) return { status: 409 };
    return status === 403 ? { status: 400 } : undefined;
  },
  // It names only the server, with the first line of its instructions.
  toolNotices: {
    heading: /^(?:Deferred|Added deferred|Removed deferred) tool namespaces/m,
    withdraws: /^Removed/,
    read(line) {
      const [, namespace, description] = /^- (mcp__\w+)(?:: (.*))?$/.exec(line) ?? [];
      return namespace ? { name: undefined, namespace, description } : undefined;
    },
  },
  connect: {
    api: 'openai',
    place: '~/.codex/config.toml, with its first lines above any [section]',
    text: settingsText,
    command: ({ openai }, key) => `AIBRIDGE_TOKEN=${key} codex -c model_provider=aibridge \\
-c 'model_providers.aibridge={name="aibridge",base_url="${openai}",env_key="AIBRIDGE_TOKEN",wire_api="responses"}'`,
  },
};
