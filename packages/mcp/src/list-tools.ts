import { hash } from 'node:crypto';
import type { McpServerSettings } from '@aibridge/config';
import { asObject, asText, type InjectedTool, isObject, type JsonObject } from '@aibridge/protocols';
import type { Dispatcher } from 'undici';
import { ClientForms } from './client-form.ts';
import type { ClientKinds, ExtraTool } from './client-kinds.ts';
import { SchemaRepairer, UnusableSchemaError } from './input-schema.ts';
import { NEW_REVISION } from './link/new-generation.ts';
import { headerFault } from './link/param-headers.ts';
import { ServerLink } from './link/server-link.ts';
import type { Link, ServerFacts } from './link.ts';
import { LIST_TIMEOUT_MS, readPages } from './read-pages.ts';
import { fitsPatterns } from './rules.ts';

const MAX_DEFINITION_LENGTH = 64 * 1024;
const MAX_DEPTH = 100;
const ONLY_FOR_SOME = 'the server lists it only to clients that can answer its questions';

/** A tool, or a server's instructions. */
export interface Definition {
  /** The server's own name for it. Only the instructions have an empty one. */
  name: string;
  /** As the server gave it. */
  definition: JsonObject;
  /** Of the definition, whatever the order of its keys. */
  digest: string;
}

export interface ListedTool extends Definition {
  /** What every MCP client takes. */
  forClients: JsonObject;
  /** What every provider takes. */
  forModels: Pick<InjectedTool, 'description' | 'inputSchema'> | undefined;
  /** Why there is no such form. */
  unfit: string | undefined;
  /** Set if the server lists it only to these kinds of client. */
  onlyFor?: readonly string[] | undefined;
}

export interface SkippedTool {
  name: string;
  reason: string;
}

export interface ToolList {
  facts: ServerFacts;
  /** Those of `facts`. */
  instructions?: Definition | undefined;
  /** By name, whatever order the server gave, and before any pattern or rule. */
  tools: ListedTool[];
  /** Those that no one can be offered. */
  skipped: SkippedTool[];
}

/** The tools that fit the server's patterns, in a session of its own, with the server's fixed token. */
export async function listOnce(server: McpServerSettings, dispatcher: Dispatcher): Promise<ToolList> {
  const link = new ServerLink(server, dispatcher, async () => server.token);
  const list = await listTools(link, new SchemaRepairer()).finally(() => link.close());
  const fits = ({ name }: { name: string }): boolean => fitsPatterns(server, name);
  return {
    facts: list.facts,
    tools: list.tools.filter((tool) => fits(tool) && tool.forModels),
    skipped: notForModels(list).filter(fits),
  };
}

/** The tools that cannot be injected, and why. */
export function notForModels({ tools, skipped }: ToolList): SkippedTool[] {
  return [...tools.flatMap(({ name, unfit }) => (unfit ? { name, reason: unfit } : [])), ...skipped];
}

/** Each tool is checked alone, so that one bad definition costs only that tool. */
export async function listTools(
  link: Link,
  repairer: SchemaRepairer,
  before?: ToolList,
  kinds?: ClientKinds,
): Promise<ToolList> {
  const known = new Map(before?.tools.flatMap((tool) => (tool.onlyFor ? [] : [[tool.digest, tool]])));
  const clientForms = new ClientForms();
  const definitions = await readPages(link, 'tools');
  const facts = await link.describe(AbortSignal.timeout(LIST_TIMEOUT_MS));
  const list: ToolList = { ...withInstructions(facts), tools: [], skipped: [] };
  const extras = (await kinds?.extrasBeside(definitions, link)) ?? new Map<string, ExtraTool>();
  for (const [name, { definition }] of extras) definitions.set(name, definition);
  for (const [name, given] of [...definitions].sort(([a], [b]) => (a < b ? -1 : 1))) {
    try {
      if (asObject(given.execution).taskSupport === 'required')
        throw new UnusableSchemaError('it runs only as an MCP task');
      const text = JSON.stringify(canonical(given, 0));
      if (text.length > MAX_DEFINITION_LENGTH) throw new UnusableSchemaError('its definition is larger than 64 KB');
      const fault = list.facts.revision === NEW_REVISION && headerFault(given.inputSchema);
      if (fault) throw new UnusableSchemaError(fault);
      const digest = hash('sha256', text);
      const tool = known.get(digest) ?? { name, digest, ...formsOf(name, given, repairer, clientForms) };
      const onlyFor = extras.get(name)?.kinds;
      list.tools.push(onlyFor ? { ...tool, onlyFor, forModels: undefined, unfit: ONLY_FOR_SOME } : tool);
    } catch (error) {
      if (!(error instanceof UnusableSchemaError)) throw error;
      list.skipped.push({ name, reason: error.message });
    }
  }
  return list;
}

/** They are cut here, so that what is logged and approved is all that an agent can be given. */
function withInstructions(facts: ServerFacts): Pick<ToolList, 'facts' | 'instructions'> {
  if (!facts.instructions) return { facts };
  const definition = { instructions: facts.instructions.slice(0, MAX_DEFINITION_LENGTH).toWellFormed() };
  const digest = hash('sha256', JSON.stringify(definition));
  return { facts: { ...facts, ...definition }, instructions: { name: '', definition, digest } };
}

function formsOf(
  name: string,
  given: JsonObject,
  repairer: SchemaRepairer,
  clientForms: ClientForms,
): Omit<ListedTool, 'name' | 'digest'> {
  // Providers refuse a request with half a surrogate anywhere in it.
  const definition: JsonObject = JSON.parse(JSON.stringify(given), (_, value) =>
    typeof value === 'string' ? value.toWellFormed() : value,
  );
  const forms = forModels(name, definition, repairer);
  const forClients = clientForms.of(definition, forms.forModels?.inputSchema);
  if (!forClients) throw new UnusableSchemaError(forms.unfit ?? 'its input schema is not valid');
  return { definition, forClients, ...forms };
}

function forModels(
  name: string,
  { description, title, inputSchema }: JsonObject,
  repairer: SchemaRepairer,
): Pick<ListedTool, 'forModels' | 'unfit'> {
  try {
    const words = asText(description) ?? asText(title) ?? name.toWellFormed();
    const form = { description: words, inputSchema: repairer.repair(inputSchema) };
    if (JSON.stringify(form).length > MAX_DEFINITION_LENGTH)
      throw new UnusableSchemaError('its definition is larger than 64 KB');
    return { forModels: form, unfit: undefined };
  } catch (error) {
    if (!(error instanceof UnusableSchemaError)) throw error;
    return { forModels: undefined, unfit: error.message };
  }
}

function canonical(value: unknown, depth: number): unknown {
  if (depth > MAX_DEPTH) throw new UnusableSchemaError('its input schema is nested too deeply');
  if (Array.isArray(value)) return value.map((item) => canonical(item, depth + 1));
  if (!isObject(value)) return value;
  const keys = Object.keys(value).sort();
  return Object.fromEntries(keys.map((key) => [key, canonical(value[key], depth + 1)]));
}
