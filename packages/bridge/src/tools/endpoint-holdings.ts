import { deferredTools, ENDPOINT_NAME, EndpointTools } from '@aibridge/clients';
import {
  connectorsOf,
  type HeldTool,
  heldTools,
  type InjectedTool,
  type JsonObject,
  type Spared,
  type Transcript,
} from '@aibridge/protocols';
import type { Arrival } from '../pipeline/interception.ts';
import type { EndpointOffer } from './tool-options.ts';

/** What a client has through the gateway's own MCP endpoint. */

/** Picks out the tools that the client has already. */
export type Holdings = (tools: readonly InjectedTool[]) => ReadonlySet<InjectedTool>;

/** A client whose requests do not show what it has may say so. */
const USES_ENDPOINT = 'x-aibridge-mcp-endpoint';

/** It keeps only names and descriptions of the body. */
export function readHoldings({ context, downstream }: Arrival, json: JsonObject, transcript: Transcript): Holdings {
  const { headers } = downstream.request;
  const namespaces = connectorsOf(json).flatMap(({ url }) => aliasAt(url, context.tools?.endpoint?.url) ?? []);
  if (/^(true|1)$/i.test(String(headers[USES_ENDPOINT]))) namespaces.push(ENDPOINT_NAME);
  const held: HeldTool[] = [
    ...namespaces.map((namespace) => ({ name: undefined, namespace })),
    ...heldTools(json),
    ...deferredTools(headers, transcript),
  ];
  const barsDirect = context.clientMcpTools !== 'allow';
  return (tools) =>
    held.length > 0 && tools.length > 0 ? new EndpointTools(tools).among(held, barsDirect) : new Set();
}

/** What `client_mcp_tools` is to leave alone. */
export function sparedBy(offer: EndpointOffer, endpointUrl: string | undefined, json: JsonObject): Spared {
  const servers = new Map<string, boolean>();
  for (const { label, url } of connectorsOf(json))
    servers.set(label, servers.get(label) !== false && aliasAt(url, endpointUrl) !== undefined);
  return {
    tool: new EndpointTools(offer.tools).vouchFor(heldTools(json), offer.serverIds),
    server: (label) => servers.get(label) ?? false,
  };
}

/** The usual name of the endpoint, or of one server's route, if that is where the URL leads. */
function aliasAt(url: string, endpointUrl: string | undefined): string | undefined {
  if (!endpointUrl || !url.startsWith(endpointUrl)) return undefined;
  const route = /^(?:\/servers\/([\w-]+))?\/?$/.exec(url.slice(endpointUrl.length));
  return route ? [ENDPOINT_NAME, route[1]].filter(Boolean).join('-') : undefined;
}
