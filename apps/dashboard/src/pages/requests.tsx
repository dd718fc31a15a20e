import { costOf, type Interception, isMcp, purposeOf, statusWordOf, totalsOf } from '@aibridge/api';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { apiUrl, type Results, searchOf, useApi, useList } from '../api.ts';
import { compact, moment, tokensOf } from '../format.ts';
import { useMe } from '../me.ts';
import { type Filters, useFilters } from '../parts/filters.tsx';
import { Badge, Card, Page } from '../parts/page.tsx';
import { Empty, Loaded } from '../parts/states.tsx';
import { type Column, PagedTable, Table } from '../parts/table.tsx';

function summaryOf(one: Interception): string {
  const { user_prompts, tool_usages, metadata } = one;
  const tools = [...new Set(tool_usages.map(({ tool }) => tool))].join(', ');
  if (isMcp(one)) return [purposeOf(one), tools].filter(Boolean).join(': ');
  return (
    user_prompts[0]?.prompt.trim() ||
    purposeOf(one)?.replace(/.+/, '($&)') ||
    (tools && `Called ${tools}`) ||
    (metadata.answers_tool_call_id ? 'Reply to a tool result' : 'No prompt recorded')
  );
}

function useColumns(title: string, text: (one: Interception) => string): (Column<Interception> | false)[] {
  return [
    {
      title,
      kind: 'main',
      cell: (one) => (
        <Link className="line" href={`/session${searchOf({ id: one.id })}`}>
          {text(one)}
        </Link>
      ),
    },
    useMe().seesAll && { title: 'User', cell: ({ initiator }) => initiator.username ?? initiator.id },
    { title: 'Model', cell: ({ model }) => model || '–' },
    { title: 'Started', cell: ({ started_at }) => moment(started_at) },
  ];
}

export function Requests(): ReactNode {
  const { query, form } = useFilters(['search', 'initiator', 'model', 'client', 'request_kind', 'status', 'range']);
  const pages = useList<Interception>('/interceptions', { ...query, max_text: 300 }, ({ id }) => ({ after_id: id }));
  const columns = useColumns('Prompt', summaryOf);
  const exports = (
    <div className="buttons">
      <a className="button" href={apiUrl('/interceptions/export', { ...query, format: 'csv' })}>
        Export CSV
      </a>
      <a className="button" href={apiUrl('/interceptions/export', { ...query, format: 'jsonl' })}>
        JSON Lines
      </a>
    </div>
  );
  return (
    <Page title="Requests" actions={exports}>
      {form}
      <div className="card">
        <PagedTable
          pages={pages}
          keyOf={({ id }) => id}
          empty={
            <Empty title="No requests match">
              Search looks in prompts and in their context. Try another period or filter.
            </Empty>
          }
          columns={[
            ...columns,
            { title: 'Status', cell: (one) => <Badge word={statusWordOf(one)} /> },
            { title: 'Tokens', kind: 'number', cell: (one) => (isMcp(one) ? '–' : compact(tokensOf(totalsOf([one])))) },
            { title: 'Cost', kind: 'number', cell: (one) => (isMcp(one) ? '–' : costOf(totalsOf([one]))) },
          ]}
        />
      </div>
    </Page>
  );
}

export function RecentFailures({ filters: { query, given } }: { filters: Filters }): ReactNode {
  const failures = useApi<Results<Interception>>('/interceptions', {
    ...query,
    status: 'failed',
    limit: 5,
    max_text: 1,
  });
  const columns = useColumns('Error', ({ metadata }) => String(metadata.error ?? 'No message recorded'));
  return (
    <Card
      title="Latest errors"
      actions={<Link href={`/requests${searchOf({ ...given, status: 'failed' })}`}>See all</Link>}
    >
      <Loaded query={failures}>
        {({ results }) => (
          <Table
            rows={results}
            columns={columns}
            keyOf={({ id }) => id}
            empty={<Empty title="Their records are past their retention" />}
          />
        )}
      </Loaded>
    </Card>
  );
}
