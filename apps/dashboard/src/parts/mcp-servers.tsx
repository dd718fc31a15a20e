import { counted, type McpServerView } from '@aibridge/api';
import type { ReactNode } from 'react';
import { useSearchParams } from 'wouter';
import { route, searchOf, useChange } from '../api.ts';
import { useMe } from '../me.ts';
import { Action } from './action.tsx';
import { Badge, Card } from './page.tsx';
import { Empty, Problem } from './states.tsx';
import { ListTable } from './table.tsx';

const CREDENTIALS = { none: 'None', token: 'Shared', oauth: 'Your own', coder: 'Your Coder token' };
const OTHERS_CREDENTIALS = { ...CREDENTIALS, oauth: 'Their own', coder: 'Their Coder token' };

/** What the signed-in user gets. With `ofAnyone`, they can ask for another user instead. */
export function McpServers({ ofAnyone = false }: { ofAnyone?: boolean }): ReactNode {
  const { username } = useMe();
  const [parameters] = useSearchParams();
  const user = (ofAnyone && parameters.get('tools_of')) || username;
  const isOwn = user === username;
  return (
    <Card title="MCP servers" actions={ofAnyone && <UserChoice user={user} />}>
      <ListTable<McpServerView>
        path={`/mcp/servers${searchOf({ user: isOwn ? undefined : user })}`}
        keyOf={({ id }) => id}
        empty={<Empty title="No MCP servers">An administrator lists them in the gateway's settings.</Empty>}
        columns={[
          { title: 'Server', kind: 'main', cell: (server) => <Server {...server} /> },
          { title: 'Account', cell: ({ credential }) => (isOwn ? CREDENTIALS : OTHERS_CREDENTIALS)[credential] },
          { title: 'State', cell: ({ state }) => <Badge word={state} /> },
          isOwn && {
            title: 'Actions',
            kind: 'actions',
            cell: (server) => server.credential === 'oauth' && !server.withholding && <Connection {...server} />,
          },
        ]}
      />
    </Card>
  );
}

/** It lives in the address, so that the view can be shared. */
function UserChoice({ user }: { user: string }): ReactNode {
  const [, setParameters] = useSearchParams();
  const choose = (form: FormData): void => {
    const name = String(form.get('user')).trim();
    setParameters(name ? { tools_of: name } : {});
  };
  return (
    <form className="filters" action={choose}>
      <label>
        <span>What this user gets</span>
        <input key={user} name="user" defaultValue={user} maxLength={256} />
      </label>
      <button type="submit">Show</button>
    </form>
  );
}

function Server(server: McpServerView): ReactNode {
  const { id, url, credential, withholding, error, access } = server;
  return (
    <>
      <strong>{id}</strong> <span className="muted">{url}</span>
      {withholding && <p>Withheld, because {withholding.reason}.</p>}
      {access?.groups && <p className="muted">It is for: {access.groups.join('; ')}</p>}
      {access?.groups_without_members.map((name) => (
        <p key={name}>
          <span className="badge warn">no members</span> Its settings name the group <bdi>{name}</bdi>.
        </p>
      ))}
      {credential === 'coder' && <p className="muted">An agent gets its tools when its key is a Coder token.</p>}
      {error && <p className="failure">{error}</p>}
      <Tools {...server} />
    </>
  );
}

function Tools({ tools, endpoint_only, withheld, skipped }: McpServerView): ReactNode {
  const count = tools.length + endpoint_only.length;
  const leftOut = [...withheld, ...skipped.filter(({ name }) => !endpoint_only.some((tool) => tool.name === name))];
  if (count + leftOut.length === 0) return undefined;
  return (
    <details>
      <summary>
        {counted(count, 'tool')}
        {leftOut.length > 0 && `, and ${leftOut.length} left out`}
      </summary>
      <ul>
        {tools.map(({ name, injected_name, endpoint_name, description }) => (
          <li key={name}>
            <code>{injected_name}</code> {description}
            <p className="muted">
              Injected, and <code>{endpoint_name}</code> at /mcp.
            </p>
          </li>
        ))}
        {endpoint_only.map(({ name, endpoint_name, description, reason }) => (
          <li key={name}>
            <code>{endpoint_name}</code> {description}
            <p className="muted">At /mcp alone, because {reason}.</p>
          </li>
        ))}
        {leftOut.map(({ name, reason }) => (
          <li key={name}>
            <code>{name}</code> is left out, because {reason}.
          </li>
        ))}
      </ul>
    </details>
  );
}

function Connection({ id, state }: McpServerView): ReactNode {
  const path = route`/mcp/servers/${id}/connection`;
  const linking = useChange<{ url: string }>();
  if (state !== 'not_connected') {
    return (
      <Action label="Disconnect" title={`Disconnect ${id}`} tone="danger" change={() => ['DELETE', path]}>
        <p>Your agents lose its tools, and the gateway deletes your tokens.</p>
      </Action>
    );
  }
  return (
    <>
      <button
        type="button"
        aria-label={`Connect ${id}`}
        onClick={() => linking.mutate(['POST', path], { onSuccess: ({ url }) => window.location.assign(url) })}
      >
        Connect
      </button>
      <Problem error={linking.error} />
    </>
  );
}
