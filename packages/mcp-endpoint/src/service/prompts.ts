import type { McpServerSettings } from '@aibridge/config';
import type { Owner } from '@aibridge/mcp';
import { asObject, type JsonObject } from '@aibridge/protocols';
import { describeError } from '@aibridge/telemetry';
import type { Denial } from '../guard.ts';
import type { Call } from '../service.ts';
import { forward, refuse, requiredText, SHOWN_LENGTH } from './forward.ts';
import { withReachableLinks } from './resource-map.ts';
import { isOwner, LONG_WAIT_MS, type Scope, SHORT_WAIT_MS, unavailable } from './scope.ts';

interface FoundPrompt {
  server: McpServerSettings | undefined;
  /** The server's own. */
  name: string;
  way: Owner | Denial;
}

export async function listPrompts(scope: Scope, maxAgeMs?: number): Promise<JsonObject[]> {
  return (await scope.lists('prompts', maxAgeMs)).flatMap(({ owner, items }) =>
    items.map(([name, prompt]) => ({ ...prompt, name: scope.nameOf(owner.server, name) })),
  );
}

export async function getPrompt(scope: Scope, call: Call): Promise<JsonObject> {
  const { server, name, way } = await findPrompt(scope, requiredText(call.params, 'name'));
  if (!isOwner(way)) return refuse(scope, call, { server, name }, way);
  const result = await forward(scope, call, way, name, { name });
  if (!Array.isArray(result.messages)) return result;
  const messages = result.messages.map((message) => asObject(message));
  const contents = await withReachableLinks(
    scope,
    way,
    messages.map(({ content }) => content),
  );
  return { ...result, messages: messages.map((message, at) => ({ ...message, content: contents[at] })) };
}

export async function findPrompt(scope: Scope, asked: string): Promise<FoundPrompt> {
  if (scope.only) return { server: scope.only, name: asked, way: await scope.reach(scope.only) };
  let blocked: FoundPrompt | undefined;
  const lookUp = (owner: Owner): string | undefined =>
    scope.catalogue.listings
      .other(owner, 'prompts')
      .list?.find(([name]) => scope.nameOf(owner.server, name) === asked)?.[0];
  for (const server of await scope.narrowed(scope.serversFor(asked), (owner) => Boolean(lookUp(owner)))) {
    const found = { server, name: scope.guessOwnName(server, asked), way: await scope.reach(server) };
    if (!isOwner(found.way)) {
      blocked ??= found;
      continue;
    }
    const listing = scope.catalogue.listings.other(found.way, 'prompts');
    if (!lookUp(found.way)) await listing.recent(SHORT_WAIT_MS, LONG_WAIT_MS);
    const name = lookUp(found.way);
    if (name) return { ...found, name };
    if (listing.error) blocked ??= { ...found, way: unavailable(server, describeError(listing.error)) };
  }
  const message = `There is no prompt named ${asked.slice(0, SHOWN_LENGTH)}.`;
  return blocked ?? { server: undefined, name: asked, way: { code: 'not_found', message } };
}
