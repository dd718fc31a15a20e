import type { ModelProfileView } from '@aibridge/api';
import {
  type ChosenModel,
  CONNECTABLE,
  type ConnectableAgent,
  chosenModel,
  clientSettings,
  findConnectable,
  mcpUrlOf,
} from '@aibridge/clients';
import type { ReactNode } from 'react';
import { Link, useSearchParams } from 'wouter';
import { searchOf, useApi } from '../api.ts';
import { useMe } from '../me.ts';
import { Copyable } from './copyable.tsx';
import { Card } from './page.tsx';
import { Loaded } from './states.tsx';

interface Choice {
  agent: ConnectableAgent;
  provider: string | undefined;
}

export function ClientSetUp(): ReactNode {
  const { providers } = useMe();
  const [parameters, setParameters] = useSearchParams();
  const agent = findConnectable(parameters.get('client') ?? '') ?? (CONNECTABLE[0] as ConnectableAgent);
  const client = agent.id;
  const model = parameters.get('model') || undefined;
  // With a model, any provider will do, and so will none.
  const names = providers.filter(({ api }) => model || api === agent.connect.api).map(({ name }) => name);
  const provider = names.find((name) => name === parameters.get('provider')) ?? (model ? undefined : names[0]);
  const choose = (next: Record<string, string | undefined>): void => setParameters(searchOf({ client, ...next }));
  const choice = (model || names.length > 1) && (
    <select
      aria-label="Provider"
      value={provider ?? ''}
      onChange={({ target }) => choose({ model, provider: target.value || undefined })}
    >
      {model && <option value="">Provider: by the model</option>}
      {names.map((name) => (
        <option key={name}>{name}</option>
      ))}
    </select>
  );
  return (
    <Card title="Connect a client" actions={choice}>
      <nav className="tabs" aria-label="Clients">
        {CONNECTABLE.map(({ id, name }) => (
          <Link
            key={id}
            href={`/access${searchOf({ client: id, model, provider: model && provider })}`}
            aria-current={id === client}
          >
            {name}
          </Link>
        ))}
      </nav>
      <form
        className="filters"
        onSubmit={(event) => {
          event.preventDefault();
          choose({ model: String(new FormData(event.currentTarget).get('model')).trim() || undefined });
        }}
      >
        <label className="search">
          Model, of any vendor
          <input key={model} name="model" defaultValue={model} maxLength={200} placeholder="The client's own choice" />
        </label>
        <button type="submit">Show settings</button>
      </form>
      {model ? <ForModel {...{ agent, provider, model }} /> : <Settings {...{ agent, provider }} />}
    </Card>
  );
}

function ForModel({ model, ...choice }: Choice & { model: string }): ReactNode {
  const profile = useApi<ModelProfileView>('/model-profile', { model, provider: choice.provider });
  return <Loaded query={profile}>{(view) => <Settings {...choice} model={chosenModel(view)} />}</Loaded>;
}

function Settings({ agent, provider, model }: Choice & { model?: ChosenModel }): ReactNode {
  const { gateway_url: url, mcp } = useMe();
  const { place, text, mcp_command: command, advice = [] } = clientSettings(agent, url, provider, model, mcp);
  return (
    <>
      <p>
        Set <code>AIBRIDGE_TOKEN</code> to your key, and put this in {place}:
      </p>
      <Copyable text={text} what="the settings" />
      {command && (
        <>
          <p>To use the gateway's MCP endpoint, run this once:</p>
          <Copyable text={command} what="the command" />
        </>
      )}
      {mcp && (
        <p>
          Any MCP client can reach your tools at <code>{mcpUrlOf(url)}</code>, with your key as a bearer token.
        </p>
      )}
      {advice.map((line) => (
        <p key={line} className="notice">
          {line}
        </p>
      ))}
    </>
  );
}
