import type { McpOffer, ModelProfileView } from '@aibridge/api';
import type { Addresses, Agent, ChosenModel, Connection } from './agent.ts';
import { AGENTS } from './agents.ts';

export type ConnectableAgent = Agent & { connect: Connection };

export interface ClientSettings {
  /** Where the text goes. */
  place: string;
  text: string;
  /** To be run once, to add the MCP endpoint. Agents without one have the endpoint in `text`. */
  mcp_command?: string;
  /** What to know of the chosen model. */
  advice?: string[];
}

const LEADING = ['claude-code', 'codex'];
const rank = ({ id }: Agent): number => (LEADING.includes(id) ? LEADING.indexOf(id) : LEADING.length);

/** Those whose settings are known, in the order in which they are offered. */
export const CONNECTABLE: readonly ConnectableAgent[] = AGENTS.filter(
  (agent): agent is ConnectableAgent => agent.connect !== undefined,
).toSorted((a, b) => rank(a) - rank(b));

/** By its id or its name in any case, or by the first word of its id. */
export function findConnectable(given: string): ConnectableAgent | undefined {
  const wanted = given.toLowerCase();
  return CONNECTABLE.find(({ id, name, aliases = [] }) =>
    [id, name.toLowerCase(), id.split('-')[0], ...aliases].includes(wanted),
  );
}

/** `provider` is a name other than the built-in one. Without it, a `model` picks its provider itself. */
export function clientSettings(
  { connect }: ConnectableAgent,
  gatewayUrl: string,
  provider?: string,
  model?: ChosenModel,
  offer?: McpOffer,
): ClientSettings {
  const mcp = offer && { ...offer, url: mcpUrlOf(gatewayUrl) };
  const text = connect.text({ ...addressesOf(gatewayUrl, provider, model), mcp }, model);
  const settings = {
    place: connect.place,
    text,
    ...(mcp && connect.addMcp && { mcp_command: connect.addMcp(mcp.url) }),
  };
  if (!model) return settings;
  const unknown = `The window of ${model.name} is not known, so a long session may overflow before it is compacted. An administrator can state it in the provider's entry of the config file: profiles: [{model: ${JSON.stringify(model.name)}, window: TOKENS}]`;
  return { ...settings, advice: [...(model.window ? [] : [unknown]), ...(connect.advice?.(model) ?? [])] };
}

/** Whether its settings have a place for the MCP endpoint. */
export function takesMcp({ connect }: ConnectableAgent): boolean {
  const addresses = addressesOf('');
  return (
    connect.addMcp !== undefined ||
    connect.text({ ...addresses, mcp: { url: '/mcp', all_injected: false } }) !== connect.text(addresses)
  );
}

/** From what the management API says of a model. */
export function chosenModel(view: ModelProfileView): ChosenModel {
  return {
    name: view.model,
    nativeTo: view.native_to ?? undefined,
    window: view.window ?? undefined,
    inputLimit: view.input_limit ?? undefined,
    maxOutput: view.max_output ?? undefined,
    takesImages: view.images,
  };
}

export function pasteLines(gatewayUrl: string, key: string): { name: string; line: string }[] {
  return CONNECTABLE.flatMap(({ name, connect }) =>
    connect.command ? { name, line: connect.command(addressesOf(gatewayUrl), key) } : [],
  );
}

const rootOf = (gatewayUrl: string): string => gatewayUrl.replace(/\/+$/, '');

export const mcpUrlOf = (gatewayUrl: string): string => `${rootOf(gatewayUrl)}/mcp`;

function addressesOf(gatewayUrl: string, provider?: string, model?: ChosenModel): Addresses {
  const root = rootOf(gatewayUrl);
  if (model && !provider) return { anthropic: root, openai: `${root}/v1`, gemini: root };
  return {
    anthropic: `${root}/${provider ?? 'anthropic'}`,
    openai: `${root}/${provider ?? 'openai'}/v1`,
    gemini: `${root}/${provider ?? 'gemini'}`,
  };
}
