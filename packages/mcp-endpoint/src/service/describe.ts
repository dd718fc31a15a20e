import { ENDPOINT_GREETING } from '@aibridge/clients';
import type { ServerStatus } from '@aibridge/mcp';
import { asObject, type JsonObject } from '@aibridge/protocols';
import type { Scope } from './scope.ts';

/** Of one server's instructions at `/mcp`, where they go into every prompt beside those of the others. */
const MAX_INSTRUCTIONS = 2000;

const ALL_CAPABILITIES: Readonly<Record<string, JsonObject>> = {
  tools: { listChanged: true },
  prompts: { listChanged: true },
  resources: { listChanged: true, subscribe: true },
  completions: {},
  logging: {},
};

/** `/mcp` declares all that it can relay, since a server that has it may join later. So does a server not yet reached. */
export async function describe(scope: Scope): Promise<{ capabilities: JsonObject; instructions: string | undefined }> {
  const statuses = await scope.catalogue.statusFor(scope.user, scope.servers);
  const facts = scope.only && statuses[0]?.facts;
  if (facts) return { capabilities: relayed(facts.capabilities), instructions: facts.instructions };
  const unconnected = statuses.filter(
    ({ state, server }) => state === 'not_connected' && (server.clientId || scope.only),
  );
  const ids = statuses.flatMap(({ state, server }) => (state === 'withheld' ? [] : server.id));
  const greeting = scope.only ? [] : [`${ENDPOINT_GREETING}: ${ids.join(', ') || 'none for this user'}.`];
  const firstLine = [...greeting, ...unconnected.map(({ server }) => scope.howToConnect(server))].join(' ');
  const notes = [firstLine, ...statuses.flatMap(instructionsOf)].filter(Boolean);
  return { capabilities: ALL_CAPABILITIES, instructions: notes.join('\n\n') || undefined };
}

function relayed(declared: JsonObject): JsonObject {
  const capabilities = Object.fromEntries(
    Object.entries(ALL_CAPABILITIES).filter(([name]) => name === 'tools' || declared[name]),
  );
  if (capabilities.resources && !asObject(declared.resources).subscribe) capabilities.resources = { listChanged: true };
  return capabilities;
}

function instructionsOf({ server: { id }, facts }: ServerStatus): string[] {
  const text = facts?.instructions?.trim().slice(0, MAX_INSTRUCTIONS).toWellFormed();
  return text ? [`From the server ${id}, whose tools are named ${id}_<tool> here:\n${text}`] : [];
}
