import { costOf, isMcp, type Session } from '@aibridge/api';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { searchOf, useList } from '../api.ts';
import { compact, moment, tokensOf, whole } from '../format.ts';
import { useMe } from '../me.ts';
import { useFilters } from '../parts/filters.tsx';
import { Page } from '../parts/page.tsx';
import { Empty } from '../parts/states.tsx';
import { PagedTable } from '../parts/table.tsx';

export function Sessions(): ReactNode {
  const { seesAll } = useMe();
  const { query, form } = useFilters(['initiator', 'group', 'client', 'range']);
  const pages = useList<Session>('/sessions', query, ({ cursor }) => ({ cursor }));
  return (
    <Page title="Sessions">
      {form}
      <div className="card">
        <PagedTable<Session>
          pages={pages}
          keyOf={({ cursor }) => cursor}
          empty={
            <Empty title="No sessions match">
              Choose another period or filter, or <Link href="/access">connect an agent</Link>.
            </Empty>
          }
          columns={[
            {
              title: 'First prompt',
              kind: 'main',
              cell: ({ id, initiator, first_prompt, provider }) => (
                <Link className="line" href={`/session${searchOf({ id, initiator: initiator.id })}`}>
                  {first_prompt?.trim() || (isMcp({ provider }) ? '(MCP calls)' : 'No prompt recorded')}
                </Link>
              ),
            },
            seesAll && { title: 'User', cell: ({ initiator }) => initiator.username ?? initiator.id },
            { title: 'Client', cell: ({ client }) => client },
            { title: 'Last active', cell: ({ last_active_at }) => moment(last_active_at) },
            {
              title: 'Requests',
              kind: 'number',
              cell: ({ requests, failed }) => (
                <>
                  {failed > 0 && <span className="badge bad">{failed} failed</span>} {whole(requests)}
                </>
              ),
            },
            { title: 'Tokens', kind: 'number', cell: (session) => compact(tokensOf(session)) },
            { title: 'Cost', kind: 'number', cell: costOf },
          ]}
        />
      </div>
    </Page>
  );
}
