import { withJsonEntries } from '../map-sources.ts';
import { MCP_SERVER_SETTINGS } from '../mcp-servers.ts';
import { type Environment, numbersAfter, type Source, tableSource, variablesGiven } from '../source.ts';
import { formsOf, variableOf } from '../spellings.ts';

const START = 'CODER_EXTERNAL_AUTH_';

/** Coder's external auth applications. Those with the URL of an MCP server are servers here; the rest are Git hosts. */
export function externalAuth(environment: Environment): { servers: Source[]; warnings: string[] } {
  const entries = numbersAfter(START, environment).map((number) => readEntry(environment, `${START}${number}_`));
  return { servers: entries.flatMap(({ server }) => server ?? []), warnings: entries.map(({ warning }) => warning) };
}

function readEntry(environment: Environment, start: string): { server?: Source; warning: string } {
  const given = variablesGiven(start, environment);
  function spell(name: string): string {
    const plain = variableOf(name, start);
    const forms = [variableOf(name, `${start}MCP_`), plain, ...(name === 'id' ? [`${start}TYPE`] : [])];
    return forms.find((form) => given.includes(form)) ?? forms.find((form) => form in environment) ?? plain;
  }
  // Coder knows the other endpoint by the type. Here both are discovered then.
  const endpoints = ['authUrl', 'tokenUrl'].map(spell);
  const lone = endpoints.every((name) => given.includes(name)) ? [] : endpoints;
  const read = formsOf(MCP_SERVER_SETTINGS)
    .map(spell)
    .filter((name) => !lone.includes(name));
  const server = withJsonEntries(tableSource(Object.fromEntries(read.map((name) => [name, environment[name]])), spell));
  if (!server.get('url') && !server.get('urlFile'))
    return {
      warning: `${start}* has no effect here, since it names no MCP server. Set ${start}MCP_URL, or remove it.`,
    };

  const id = server.get('id');
  const unread = given.filter((name) => !read.includes(name) && name !== `${start}TYPE`);
  const remarks = [
    `${start}* is the MCP server "${id}" here.`,
    server.get('clientId') &&
      `Let its OAuth application redirect to <access_url>/mcp/callback/${id}, and have each user connect again.`,
    unread.length > 0 && `These have no effect: ${unread.join(', ')}.`,
    `Give it under mcp_servers, or as AIBRIDGE_MCP_0_*, to end this warning.`,
  ];
  return { server, warning: remarks.filter(Boolean).join(' ') };
}
