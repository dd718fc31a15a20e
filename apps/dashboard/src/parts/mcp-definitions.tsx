import type { McpChange, WaitingDefinition, WaitingList } from '@aibridge/api';
import type { ReactNode } from 'react';
import { type Results, route, useApi } from '../api.ts';
import { moment } from '../format.ts';
import { useMe } from '../me.ts';
import { Action } from './action.tsx';
import { Badge, Card } from './page.tsx';
import { Loaded } from './states.tsx';
import { type Column, Table } from './table.tsx';

const REFRESH_MS = 5000;
const SHOWN = 20;
const LINE_KINDS: Readonly<Record<string, string>> = { '  + ': 'good', '  - ': 'bad', '    ': 'same' };

type Entry = McpChange | WaitingDefinition;

const COLUMNS: Column<Entry>[] = [
  { title: 'Seen', cell: ({ seen_at }) => moment(seen_at) },
  { title: 'Server', cell: ({ server }) => <strong>{server}</strong> },
  { title: 'Change', cell: ({ change }) => <Badge word={change} /> },
];

/** Right-to-left letters keep the order in which a model reads them. */
function Difference({ difference }: Entry): ReactNode {
  return (
    <pre className="difference">
      {[...difference.matchAll(/.+/g)].map(({ 0: line, index }) => (
        <bdo key={index} dir="ltr" className={LINE_KINDS[line.slice(0, 4)]}>
          {line}
        </bdo>
      ))}
    </pre>
  );
}

function Name({ tool, user }: Entry): ReactNode {
  return (
    <>
      {tool === null ? 'Instructions' : <code>{tool}</code>} {user && <span className="muted">for {user}</span>}
    </>
  );
}

function Approve(waiting: WaitingDefinition): ReactNode {
  const { server, tool, digest } = waiting;
  return (
    <Action
      label="Approve"
      title={`Approve ${tool ?? 'the instructions'} of ${server}`}
      change={() => ['POST', route`/mcp/servers/${server}/approvals`, { digests: [digest] }]}
    >
      <p>Agents will read this definition. A further change waits again.</p>
      <Difference {...waiting} />
    </Action>
  );
}

/** A row's key is its digest, so a dialog that is open closes if the definition changes under it. */
export function WaitingDefinitions(): ReactNode {
  const { isAdmin } = useMe();
  const query = useApi<WaitingList>('/mcp/waiting', { limit: SHOWN }, REFRESH_MS);
  if (query.isPending || query.data?.count === 0) return null;
  const { count = 0, results: shown = [] } = query.data ?? {};
  const more = count > shown.length ? `. These are ${shown.length} of ${count}` : '';
  return (
    <Card title="MCP tools that wait" actions={<span className="muted">No agent gets them until approved{more}</span>}>
      <Loaded query={query}>
        {({ results }) => (
          <Table<WaitingDefinition>
            rows={results}
            keyOf={({ server, digest }) => server + digest}
            empty={null}
            columns={[
              ...COLUMNS,
              {
                title: 'Difference from what is approved',
                kind: 'main',
                cell: (entry) => (
                  <>
                    <Name {...entry} />
                    <Difference {...entry} />
                  </>
                ),
              },
              isAdmin && { title: 'Actions', kind: 'actions', cell: Approve },
            ]}
          />
        )}
      </Loaded>
    </Card>
  );
}

/** Shown once a server has changed something. */
export function DefinitionChanges(): ReactNode {
  const query = useApi<Results<McpChange>>('/mcp/changes', { limit: SHOWN }, REFRESH_MS);
  if (query.isPending || query.data?.results.length === 0) return null;
  return (
    <Card title="Recent changes of MCP tools">
      <Loaded query={query}>
        {({ results }) => (
          <Table<McpChange>
            rows={results}
            keyOf={({ id }) => String(id)}
            empty={null}
            columns={[
              ...COLUMNS,
              {
                title: 'Tool',
                kind: 'main',
                cell: (entry) => (
                  <details>
                    <summary>
                      <Name {...entry} />
                    </summary>
                    <Difference {...entry} />
                  </details>
                ),
              },
            ]}
          />
        )}
      </Loaded>
    </Card>
  );
}
