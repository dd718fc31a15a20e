import type { Refusal } from '@aibridge/api';
import type { ReactNode } from 'react';
import { useList } from '../api.ts';
import { moment, whole } from '../format.ts';
import { useMe } from '../me.ts';
import { useFilters } from '../parts/filters.tsx';
import { Page } from '../parts/page.tsx';
import { Empty } from '../parts/states.tsx';
import { PagedTable } from '../parts/table.tsx';
import { reasonInWords } from '../refusal-reasons.ts';

export function Refusals(): ReactNode {
  const { seesAll } = useMe();
  const { query, form } = useFilters(['initiator', 'group', 'reason', 'model', 'range']);
  const pages = useList<Refusal>('/refusals', query, ({ cursor }) => ({ cursor }));
  return (
    <Page title="Refusals">
      {form}
      <div className="card">
        <PagedTable<Refusal>
          pages={pages}
          keyOf={({ cursor }) => cursor}
          empty={
            <Empty title="No refusals match">
              Requests that a limit or a policy turns away are counted here, hour by hour.
            </Empty>
          }
          columns={[
            {
              title: 'Reason',
              kind: 'main',
              cell: ({ reason }) => (
                <span className="line">
                  {reasonInWords(reason)} <small>{reason}</small>
                </span>
              ),
            },
            seesAll && { title: 'User', cell: ({ user }) => user },
            { title: 'Model', cell: ({ model }) => (model === null ? '–' : <bdi title={model}>{model}</bdi>) },
            { title: 'Last refused', cell: ({ last_at }) => moment(last_at) },
            { title: 'Requests', kind: 'number', cell: ({ count }) => whole(count) },
          ]}
        />
      </div>
    </Page>
  );
}
