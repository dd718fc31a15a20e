import type { HeldTool, InjectedTool } from '@aibridge/protocols';
import { ENDPOINT_GREETING, ENDPOINT_NAME } from './endpoint-name.ts';

export type EndpointTool = Pick<InjectedTool, 'endpointName' | 'description'> & {
  readonly origin: { readonly server: string; readonly tool: string };
};

/** One way to read a client's name for a tool: what its user called the server, and the server's name for the tool. */
interface Reading {
  alias: string;
  local: string;
  /** The client has marked this as the place where the one ends. */
  isMarked: boolean;
}

interface Match<Tool> {
  tools: readonly Tool[];
  alias: string;
  /** A direct connection to the same server would look no different. */
  mayBeDirect: boolean;
}

/** Of the tools of one request, and of a name with its namespace. Any beyond are not recognised. */
const [MAX_HELD, MAX_NAME_LENGTH] = [5000, 200];
/** Clients cut or hash a name to keep it within 64 characters. */
const CUT_LENGTH = 60;
/** As much of a name as is left whole at one of its ends, and of a description as all clients keep. */
const [KEPT_LENGTH, COMPARED_LENGTH] = [12, 200];

/** Some clients turn all but letters and digits into underscores. */
const plain = (name: string): string => name.replace(/\W/g, '_');
const aliasOf = (prefix: string): string => prefix.replace(/^mcp_+|_+$/g, '').toLowerCase();
const openingOf = (description = ''): string => description.trimStart().slice(0, COMPARED_LENGTH).trimEnd();
const ownAlias = (server: string): string => `${ENDPOINT_NAME}_${plain(server).toLowerCase()}`;
const fullName = ({ name = '', namespace }: HeldTool): string =>
  namespace ? `${namespace.replace(/__$/, '')}__${name}` : name;

/** With the longest name for the tool first. */
function readingsOf(held: HeldTool): Reading[] {
  if (fullName(held).length > MAX_NAME_LENGTH) return [];
  const name = plain(fullName(held));
  const readings = [{ alias: '', local: name, isMarked: true }];
  for (let at = name.indexOf('_') + 1; at > 0; at = name.indexOf('_', at) + 1) {
    const prefix = name.slice(0, at);
    const alias = aliasOf(prefix);
    const isMarked = prefix.endsWith('__') || /^mcp_[^_]+_$/.test(prefix);
    if (isMarked || !prefix.includes('__')) readings.push({ alias, local: name.slice(at), isMarked });
  }
  return readings;
}

function agrees({ description }: HeldTool, tool: EndpointTool): boolean {
  const opening = openingOf(tool.description);
  return !description || (opening !== '' && description.includes(opening));
}

function indexBy<Tool>(tools: readonly Tool[], keyOf: (tool: Tool) => string): Map<string, Tool[]> {
  const index = new Map<string, Tool[]>();
  for (const tool of tools) {
    const key = keyOf(tool);
    if (!index.get(key)?.push(tool)) index.set(key, [tool]);
  }
  return index;
}

/**
 * Tells which of a client's tools are the endpoint's, whatever its user has called the server. Clients put that name
 * first, as in `mcp__x__docs_search`, `mcp_x_docs_search`, `x-docs_search` or a namespace. Where nothing marks its end,
 * as in `google_docs_search`, the description has to agree too.
 */
export class EndpointTools<Tool extends EndpointTool> {
  readonly #tools: readonly Tool[];
  readonly #byEndpointName: Map<string, Tool[]>;
  readonly #byOwnName: Map<string, Tool[]>;
  #byDescription: Map<string, Tool[]> | undefined;

  constructor(tools: readonly Tool[]) {
    this.#tools = tools.filter(({ endpointName }) => endpointName);
    this.#byEndpointName = indexBy(this.#tools, ({ endpointName = '' }) => plain(endpointName));
    this.#byOwnName = indexBy(this.#tools, ({ origin }) => plain(origin.tool));
  }

  /** Those that the client has. With `barsDirect`, an MCP tool that may be a direct one is of no use to it. */
  among(held: readonly HeldTool[], barsDirect = false): Set<Tool> {
    const found = new Set<Tool>();
    for (const one of held.slice(0, MAX_HELD)) {
      const match = this.#match(one);
      if (barsDirect && match?.mayBeDirect && fullName(one).startsWith('mcp_')) continue;
      for (const tool of match?.tools ?? []) found.add(tool);
      if (found.size === this.#tools.length) break;
    }
    return found;
  }

  /**
   * Gives a test of whether a tool or a namespace, by its name, is from the endpoint and from nowhere else. That
   * includes a tool which the client has listed earlier, of a server that has since failed or withdrawn it.
   */
  vouchFor(held: readonly HeldTool[], serverIds: readonly string[]): (name: string) => boolean {
    const matches = held.slice(0, MAX_HELD).map((one) => ({ one, match: this.#match(one) }));
    const aliases = new Set([ENDPOINT_NAME]);
    for (const { match } of matches) if (match?.mayBeDirect === false) aliases.add(match.alias);
    const routes = new Set(serverIds.map(ownAlias));
    const starts = serverIds.map((id) => `${plain(id)}_`);
    const isOwn = (one: HeldTool, match: Match<Tool> | undefined): boolean =>
      match?.mayBeDirect === false ||
      readingsOf(one).some(
        ({ alias, local }) =>
          routes.has(alias) || (alias && aliases.has(alias) && starts.some((start) => local.startsWith(start))),
      );

    const verdicts = new Map<string, boolean>();
    for (const { one, match } of matches) {
      const name = one.namespace?.startsWith('mcp_') ? one.namespace : (one.name ?? '');
      verdicts.set(name, verdicts.get(name) !== false && isOwn(one, match));
    }
    // A thread's later requests refer to tools that they do not define.
    return (name) => {
      if (!verdicts.has(name) && verdicts.size < 2 * MAX_HELD)
        verdicts.set(name, isOwn({ name }, this.#match({ name })));
      return verdicts.get(name) ?? false;
    };
  }

  #match(held: HeldTool): Match<Tool> | undefined {
    if (held.name === undefined) return this.#ofNamespace(held);
    const readings = readingsOf(held);
    return this.#atEndpoint(held, readings) ?? this.#atOwnRoute(held, readings) ?? this.#ofCutName(held);
  }

  #ofNamespace({ namespace = '', description }: HeldTool): Match<Tool> {
    const alias = aliasOf(plain(namespace));
    const isAll = description ? description.startsWith(ENDPOINT_GREETING) : alias === ENDPOINT_NAME;
    const isRoute = !isAll && alias.startsWith(ENDPOINT_NAME);
    const some = isRoute ? this.#tools.filter(({ origin }) => ownAlias(origin.server) === alias) : [];
    return { tools: isAll ? this.#tools : some, alias, mayBeDirect: !isAll && !isRoute };
  }

  #atEndpoint(held: HeldTool, readings: readonly Reading[]): Match<Tool> | undefined {
    for (const { alias, local, isMarked } of readings) {
      const named = this.#byEndpointName.get(local) ?? [];
      const tools = isMarked || alias === ENDPOINT_NAME ? named : named.filter((tool) => agrees(held, tool));
      if (tools.length === 0) continue;
      const exact = tools.filter(({ endpointName = '' }) => held.name?.endsWith(endpointName));
      return { tools: exact.length > 0 ? exact : tools, alias, mayBeDirect: alias === '' };
    }
    return undefined;
  }

  /** At `/mcp/servers/{id}` a tool has its own name, so the alias has to say whose it is. */
  #atOwnRoute(held: HeldTool, readings: readonly Reading[]): Match<Tool> | undefined {
    for (const { alias, local } of readings) {
      const named = this.#byOwnName.get(local) ?? [];
      const tools = named.filter((tool) => {
        const own = ownAlias(tool.origin.server);
        if (alias === ENDPOINT_NAME) return named.length === 1 || agrees(held, tool);
        return alias === own || `${ENDPOINT_NAME}_${alias}` === own;
      });
      if (tools.length > 0) return { tools, alias, mayBeDirect: !alias.startsWith(ENDPOINT_NAME) };
    }
    return undefined;
  }

  #ofCutName(held: HeldTool): Match<Tool> | undefined {
    if (fullName(held).length < CUT_LENGTH || !held.description) return undefined;
    const name = plain(fullName(held).slice(0, MAX_NAME_LENGTH));
    this.#byDescription ??= indexBy(this.#tools, ({ description }) => openingOf(description));
    const tools = this.#byDescription.get(openingOf(held.description))?.filter(({ endpointName = '' }) => {
      const whole = plain(endpointName);
      return name.includes(whole.slice(0, KEPT_LENGTH)) || name.endsWith(whole.slice(-KEPT_LENGTH));
    });
    return tools?.length === 1 ? { tools, alias: '', mayBeDirect: false } : undefined;
  }
}
