import { type Interception, isMcp, purposeOf, statusWordOf } from '@aibridge/api';
import { printable, printableLines } from '../terminal/printable.ts';
import { type Column, table } from '../terminal/table.ts';
import { showTime } from '../terminal/times.ts';

type Usage = Interception['token_usages'][number];

/** `~` marks an estimate. */
function tokens({ token_usages: rounds }: Interception, count: (round: Usage) => number): string {
  if (rounds.length === 0) return '';
  const total = rounds.reduce((sum, round) => sum + count(round), 0);
  return (total > 0 && rounds.some((round) => round.metadata.estimated) ? '~' : '') + total.toLocaleString('en-US');
}

function cost({ token_usages: rounds }: Interception): string {
  if (rounds.length === 0) return '';
  if (rounds.some((round) => round.cost_micros === null)) return 'unknown';
  return `$${(rounds.reduce((sum, round) => sum + (round.cost_micros ?? 0), 0) / 1e6).toFixed(4)}`;
}

const userOf = ({ initiator }: Interception): string => initiator.username ?? initiator.id;
const cached = (round: Usage): number => round.cache_read_input_tokens + round.cache_write_input_tokens;

const COLUMNS: Column<Interception>[] = [
  { title: 'STARTED (UTC)', cell: (row) => showTime(row.started_at) },
  { title: 'USER', cell: userOf, maxWidth: 24 },
  { title: 'CLIENT', cell: (row) => row.client },
  { title: 'MODEL', cell: (row) => row.model, maxWidth: 28 },
  { title: 'STATUS', cell: statusWordOf },
  { title: 'IN', cell: (row) => tokens(row, (round) => round.input_tokens), alignRight: true },
  { title: 'CACHE', cell: (row) => tokens(row, cached), alignRight: true },
  { title: 'OUT', cell: (row) => tokens(row, (round) => round.output_tokens), alignRight: true },
  { title: 'COST', cell: cost, alignRight: true },
  { title: 'TOOLS', cell: (row) => row.tool_usages.map((use) => use.tool).join(','), maxWidth: 20 },
  {
    title: 'PROMPT',
    cell: (row) => row.user_prompts[0]?.prompt ?? purposeOf(row)?.replace(/.+/, '($&)') ?? '',
    maxWidth: 60,
  },
];

export function interceptionTable(rows: readonly Interception[], withIds = false): string {
  return table(rows, withIds ? [{ title: 'ID', cell: (row) => row.id }, ...COLUMNS] : COLUMNS);
}

export function interceptionPage(row: Interception): string {
  const count = (name: string, of: (round: Usage) => number): string => `${tokens(row, of)} ${name}`;
  const counts = [
    count('in', (round) => round.input_tokens),
    count('read from cache', (round) => round.cache_read_input_tokens),
    count('written to cache', (round) => round.cache_write_input_tokens),
    count('out', (round) => round.output_tokens),
  ];
  const facts = Object.entries({
    Id: row.id,
    User: userOf(row),
    Client: row.metadata.client_name ? `${row.client} (${row.metadata.client_name})` : row.client,
    Session: row.client_session_id,
    Kind: row.metadata.request_kind,
    Retry: row.metadata.retried_as,
    Model: !isMcp(row) && `${row.model} (${row.provider_name})`,
    MCP: row.metadata.mcp_method && `${row.metadata.mcp_method} at ${row.metadata.route}`,
    Server: isMcp(row) && [row.metadata.mcp_server, row.tool_usages[0]?.server_url].filter(Boolean).join(' at '),
    Alias: row.metadata.model_alias,
    Fallback: [row.metadata.served_model, row.metadata.served_by].filter(Boolean).join(' at '),
    API: row.metadata.translated_to && `translated to ${row.metadata.translated_to}`,
    Dropped: [row.metadata.dropped_in_translation ?? []].flat().join(', '),
    Status: row.status,
    Outcome: [row.metadata.outcome, row.metadata.denial].filter((word) => word && word !== row.status).join(': '),
    Error: row.metadata.error,
    Started: `${showTime(row.started_at)} UTC`,
    Ended: row.ended_at && `${showTime(row.ended_at)} UTC`,
    Tokens: row.token_usages.length > 0 && counts.join(', '),
    Cost: cost(row),
  }).flatMap(([name, value]) => (value ? name.padEnd(9) + printable(String(value)) : []));

  const standing = row.context_texts.map(({ role, text }) => section(`Context, first sent here (${role})`, text));
  return [facts.join('\n'), ...standing, ...contentSections(row)].join('\n\n');
}

const section = (title: string, text: string): string =>
  `${printable(title)}\n${printableLines(text.trimEnd())}`.replaceAll('\n', '\n  ');

export function contentSections(row: Interception): string[] {
  const added = [row, ...row.user_prompts].flatMap(({ metadata: { context } }) =>
    typeof context === 'string' ? context : [],
  );
  return [
    ...added.map((context) => section(isMcp(row) ? 'Asked for' : 'Added by the client', context)),
    ...row.user_prompts.map(({ prompt }) => section('Prompt', prompt)),
    ...row.model_thoughts.map(({ content }) => section('Thought', content)),
    ...row.tool_usages.map(({ tool, input, invocation_error: error }) =>
      section(`Tool call: ${tool}${error ? ` (failed: ${error})` : ''}`, input),
    ),
  ];
}
