import { BUILT_IN_SERVER_ID, type McpServerSettings } from '@aibridge/config';
import {
  forOlderClients,
  INVALID_PARAMS,
  kindOf,
  type OfferedTool,
  type Owner,
  RpcError,
  type ServerStatus,
} from '@aibridge/mcp';
import { asObject, type InjectedTool, isObject, type JsonObject } from '@aibridge/protocols';
import { describeError } from '@aibridge/telemetry';
import type { Denial, Subject } from '../guard.ts';
import type { Call } from '../service.ts';
import { denialError, forward, isForClient, refuse, requiredText, SHOWN_LENGTH } from './forward.ts';
import { withReachableLinks } from './resource-map.ts';
import { isOwner, LIST_AGE_MS, LONG_WAIT_MS, type Scope, SHORT_WAIT_MS, unavailable } from './scope.ts';

const FIRST_WITH_ANY_OUTPUT = '2026-07-28';

type Finding = { owner: Owner; tool: OfferedTool } | { subject: Subject; denial: Denial };

const builtInTools = ({ only, options, user }: Scope): InjectedTool[] =>
  only ? [] : options.tooling.builtInTools(user.userId);

const failure = (text: string): JsonObject => ({ content: [{ type: 'text', text }], isError: true });

/** In one page, since some clients ask for no second one. */
export async function listTools(scope: Scope, { client, asker }: Call): Promise<JsonObject> {
  const { catalogue, only } = scope;
  const patienceMs = only ? LONG_WAIT_MS : SHORT_WAIT_MS;
  const kind = kindOf(asker.capabilities);
  const owners = await scope.owners();
  await Promise.all(owners.map((owner) => catalogue.listings.toolsFor(owner, kind).recent(LIST_AGE_MS, patienceMs)));
  const statuses = await catalogue.statusFor(scope.user, scope.servers);
  // On a server's own route, an empty list would say that it has no tools.
  const denial = only && statuses[0] && obstacle(scope, statuses[0]);
  if (denial) throw denialError(denial);

  const own = builtInTools(scope).map(({ endpointName, description, inputSchema }) => ({
    name: endpointName,
    description,
    inputSchema,
    annotations: { readOnlyHint: true },
  }));
  const tools = new Map<string, JsonObject>();
  for (const tool of statuses.flatMap(({ offered }) => offered)) {
    const name = only ? tool.listed.name : tool.endpointName;
    const { forClients, onlyFor } = tool.listed;
    if (onlyFor && !onlyFor.some((one) => one === kind)) continue;
    const form = client.revision < FIRST_WITH_ANY_OUTPUT ? forOlderClients(forClients) : forClients;
    if (!tools.has(name)) tools.set(name, { ...form, name });
  }
  return { tools: [...own, ...tools.values()] };
}

/** What goes wrong with a tool that exists is a result and not an error, so that the model reads it. */
export async function callTool(scope: Scope, call: Call): Promise<JsonObject> {
  const name = requiredText(call.params, 'name');
  if (!isObject(call.params.arguments ?? {}))
    throw new RpcError(INVALID_PARAMS, 'The parameter "arguments" has to be an object.');
  const builtIn = builtInTools(scope).find(({ endpointName }) => endpointName === name);
  try {
    if (builtIn) return await callBuiltIn(scope, call, builtIn);
    const found = await findTool(scope, name, kindOf(call.asker.capabilities));
    if ('denial' in found) {
      if (found.denial.code === 'not_found') return await refuse(scope, call, found.subject, found.denial);
      await scope.options.guard.deny(call, found.subject, found.denial);
      return failure(found.denial.message);
    }
    const { owner, tool } = found;
    const { name: own, definition } = tool.listed;
    call.checkAgainst?.(definition);
    const result = await forward(scope, call, owner, own, { name: own }, definition);
    if (!Array.isArray(result.content)) return result;
    return { ...result, content: await withReachableLinks(scope, owner, result.content) };
  } catch (error) {
    if (isForClient(error)) throw error;
    return failure(describeError(error));
  }
}

function callBuiltIn({ options }: Scope, call: Call, tool: InjectedTool): Promise<JsonObject> {
  const subject = { server: { id: BUILT_IN_SERVER_ID }, name: tool.origin.tool };
  return options.guard.run(call, subject, async ({ signal }) => ({
    ...(await tool.call(asObject(call.params.arguments), signal)),
  }));
}

export async function findTool(scope: Scope, name: string, kind: string | undefined): Promise<Finding> {
  const servers = scope.serversFor(name);
  let blocked: Finding | undefined;
  const has = (owner: Owner): boolean | undefined =>
    scope.catalogue.listings.tools(owner).list?.tools.some((tool) => scope.nameOf(owner.server, tool.name) === name);
  for (const server of await scope.narrowed(servers, has)) {
    const way = await scope.reach(server);
    const found = isOwner(way) ? await findAt(scope, way, name, kind) : way;
    if (found && !('code' in found)) return found;
    if (found) blocked ??= { subject: { server, name: scope.guessOwnName(server, name) }, denial: found };
  }
  const message = `There is no tool named ${name.slice(0, SHOWN_LENGTH)}.`;
  const subject = { server: servers[0], name: scope.guessOwnName(servers[0], name) };
  return blocked ?? { subject, denial: { code: 'not_found', message } };
}

async function findAt(
  scope: Scope,
  owner: Owner,
  name: string,
  kind: string | undefined,
): Promise<Finding | Denial | undefined> {
  const { catalogue, user } = scope;
  const look = async (): Promise<Finding | Denial | undefined> => {
    const [status] = await catalogue.statusFor(user, [owner.server]);
    return status && (findIn(scope, owner, status, name) ?? obstacle(scope, status));
  };
  await catalogue.beforeCall(owner);
  const found = await look();
  if (found && !('code' in found)) return found;
  // The client may have its list from a replica that has a newer one.
  await catalogue.listings.toolsFor(owner, kind).recent(SHORT_WAIT_MS, LONG_WAIT_MS);
  return look();
}

function findIn(scope: Scope, owner: Owner, status: ServerStatus, name: string): Finding | undefined {
  const { server, offered, withheld, skipped } = status;
  const tool = offered.find(({ listed, endpointName }) => (scope.only ? listed.name : endpointName) === name);
  if (tool) return { owner, tool };
  const leftOut = [...withheld, ...skipped.map((one) => ({ ...one, code: 'unusable' }))].find(
    (one) => scope.nameOf(server, one.name) === name,
  );
  return leftOut && { subject: { server, name: leftOut.name }, denial: toolDenial(server, leftOut) };
}

function toolDenial({ id }: McpServerSettings, tool: { name: string; code: string; reason: string }): Denial {
  const name = tool.name.slice(0, SHOWN_LENGTH);
  return { code: tool.code, message: `You may not use the tool ${name} of ${id}, because ${tool.reason}.` };
}

function obstacle(scope: Scope, { server, state, error }: ServerStatus): Denial | undefined {
  if (state === 'not_connected') return { code: state, message: scope.howToConnect(server) };
  return state === 'unavailable' ? unavailable(server, error) : undefined;
}
