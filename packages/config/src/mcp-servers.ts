import { ConfigError } from './config-error.ts';
import type { Declaration, ValuesOf } from './declaration.ts';
import { MCP_ACCESS_SETTINGS, type McpAccess, readMcpAccess } from './mcp-access.ts';
import { readValue } from './read-value.ts';
import type { Source } from './source.ts';
import * as types from './value-types/index.ts';

/** The server id of the gateway's own tools. */
export const BUILT_IN_SERVER_ID = 'aibridge';

const OWN_SETTINGS = {
  id: { type: types.identifier, description: "The server's part of its tools' names: bmcp_<id>_<tool>." },
  url: { type: types.endpointUrl, secret: true, description: 'Its Streamable HTTP endpoint, or its older SSE one.' },
  token: { type: types.secretKey(1, 8192), secret: true, description: 'A bearer token that is sent for every user.' },
  clientId: {
    type: types.text,
    description:
      "The gateway's OAuth client id. With it, each user connects their own account. With auto, the gateway registers itself.",
  },
  clientSecret: {
    type: types.text,
    secret: true,
    description: 'The OAuth client secret, unless the client is a public one.',
  },
  scopes: { type: types.scopes, unset: 'those that the server names', description: 'The OAuth scopes to ask for.' },
  authUrl: { type: types.endpointUrl, unset: 'discovered', description: 'The OAuth authorization endpoint.' },
  tokenUrl: { type: types.endpointUrl, unset: 'discovered', description: 'The OAuth token endpoint.' },
  resource: {
    type: types.oauthResource,
    unset: 'discovered, or else its URL',
    description: 'The OAuth resource that tokens are asked for, or none for an authorization server that refuses one.',
  },
  toolAllowRegex: {
    type: types.pattern,
    unset: 'all',
    description: 'Offer only tools in whose own name this is found.',
  },
  toolDenyRegex: {
    type: types.pattern,
    description: 'Never offer tools in whose own name this is found. It wins over the other.',
  },
} as const satisfies Record<string, Declaration>;

export const MCP_SERVER_SETTINGS = { ...OWN_SETTINGS, ...MCP_ACCESS_SETTINGS } as const;

type Fields = ValuesOf<typeof OWN_SETTINGS>;

export interface McpServerSettings extends Fields, McpAccess {
  readonly id: string;
  readonly url: string;
  /** The URL without its query, which may hold a key. */
  readonly publicUrl: string;
  /** It is Coder's own, which is shown each caller's Coder token. No entry of the settings can ask for that. */
  readonly isCoder?: boolean;
}

/** Entries with the same id are one server, so a variable can add a secret to a server of the file. */
export function readMcpServers(sources: readonly Source[]): McpServerSettings[] {
  const entriesById = new Map<string, Source[]>();
  // From the last source to the first: the file's servers keep their order, and later entries take precedence.
  for (const source of sources.toReversed()) {
    const seen = new Set<string>();
    for (const entry of source.mcpServers()) {
      const id = readValue('id', MCP_SERVER_SETTINGS.id, [entry]) as string | undefined;
      if (!id) throw new ConfigError(`${entry.spell('id')} is missing: every MCP server needs an id.`);
      if (id === BUILT_IN_SERVER_ID || seen.has(id))
        throw new ConfigError(`${entry.spell('id')}: the id "${id}" is already taken.`);
      seen.add(id);
      entriesById.set(id, [entry, ...(entriesById.get(id) ?? [])]);
    }
  }
  return [...entriesById.values()].map(readServer);
}

function readServer(entries: Source[]): McpServerSettings {
  const values = Object.entries(OWN_SETTINGS).map(([name, declaration]) => [
    name,
    readValue(name, declaration, entries),
  ]);
  const { id = '', url, ...rest } = Object.fromEntries(values) as Fields;
  const spell = (name: keyof Fields): string => entries[0]?.spell(name) ?? name;
  if (!url) throw new ConfigError(`${spell('url')} is missing: the MCP server "${id}" needs a URL.`);
  if (rest.token && rest.clientId)
    throw new ConfigError(`Give the MCP server "${id}" a token or a client id, not both.`);
  if (Boolean(rest.authUrl) !== Boolean(rest.tokenUrl))
    throw new ConfigError(`Give ${spell('authUrl')} and ${spell('tokenUrl')} together.`);
  if (!rest.clientId && (rest.clientSecret || rest.scopes || rest.authUrl || rest.resource)) {
    throw new ConfigError(`${spell('clientId')} is missing: the MCP server "${id}" has other OAuth settings.`);
  }
  return { ...rest, ...readMcpAccess(entries), id, url, publicUrl: url.split('?')[0] ?? url };
}
