import { counted, type ProviderView, type QueueView } from '@aibridge/api';
import type { ReactNode } from 'react';
import { whole } from '../format.ts';
import { useMe } from '../me.ts';
import { Action } from '../parts/action.tsx';
import { Alerts } from '../parts/alerts.tsx';
import { FormerQueues } from '../parts/former-queues.tsx';
import { DefinitionChanges, WaitingDefinitions } from '../parts/mcp-definitions.tsx';
import { McpServers } from '../parts/mcp-servers.tsx';
import { Badge, Card, Page } from '../parts/page.tsx';
import { Retention } from '../parts/retention.tsx';
import { Empty } from '../parts/states.tsx';
import { ListTable } from '../parts/table.tsx';

const REFRESH_MS = 5000;

function Credential({ credential, keys, keys_refused }: ProviderView): ReactNode {
  if (credential === 'own') return <span className="muted">Users' own</span>;
  return (
    <>
      {keys > 0 ? counted(keys, 'key') : 'No key needed'}{' '}
      {keys_refused > 0 && <span className="badge bad">{keys_refused} refused</span>}
    </>
  );
}

function Breakers({ breakers }: ProviderView): ReactNode {
  if (breakers.length === 0) return <Badge word="closed" />;
  return breakers.map(({ route, model, state }) => (
    <p key={route + model}>
      <Badge word={state} /> <bdi>{model}</bdi> <span className="muted">{route}</span>
    </p>
  ));
}

export function System(): ReactNode {
  const { isAdmin } = useMe();
  const retry = (
    <Action label="Retry" title="Retry the dead letters" change={() => ['POST', '/queue/retry']}>
      <p>They go back into their queues. A recorder has logged why each was set aside; mend that first.</p>
    </Action>
  );
  return (
    <Page title="System">
      <Card title="Providers" actions={<span className="muted">Breakers are those of the replica that answered</span>}>
        <ListTable<ProviderView>
          path="/providers"
          refreshMs={REFRESH_MS}
          keyOf={({ name }) => name}
          empty={<Empty title="No providers" />}
          columns={[
            { title: 'Name', cell: ({ name }) => <strong>{name}</strong> },
            { title: 'Type', cell: ({ type }) => type },
            { title: 'Credential', cell: Credential },
            {
              title: 'Fallbacks',
              cell: ({ fallbacks }) => fallbacks.join(', ') || <span className="muted">None</span>,
            },
            { title: 'Breakers', kind: 'main', cell: Breakers },
          ]}
        />
      </Card>
      <McpServers ofAnyone />
      <WaitingDefinitions />
      <DefinitionChanges />
      <Card title="Queue">
        <ListTable<QueueView>
          path="/queue"
          refreshMs={REFRESH_MS}
          keyOf={({ tags }) => tags.join()}
          empty={<Empty title="No queues" />}
          columns={[
            { title: 'Tags', kind: 'main', cell: ({ tags }) => tags.join(', ') || 'Untagged' },
            { title: 'Recorder', cell: ({ drained }) => <Badge word={drained ? 'drained' : 'not_drained'} /> },
            { title: 'Jobs', kind: 'number', cell: ({ depth }) => whole(depth) },
            {
              title: 'Oldest',
              kind: 'number',
              cell: ({ depth, oldest_age_seconds }) => (depth > 0 ? `${Math.round(oldest_age_seconds)} s` : '–'),
            },
            { title: 'Dead letters', kind: 'number', cell: ({ dead_letters }) => whole(dead_letters) },
            isAdmin && { title: 'Actions', kind: 'actions', cell: ({ dead_letters }) => dead_letters > 0 && retry },
          ]}
        />
      </Card>
      <FormerQueues />
      <Retention />
      <Alerts />
    </Page>
  );
}
