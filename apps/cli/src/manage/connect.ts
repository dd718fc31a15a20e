import { type ClientSettings, CONNECTABLE, clientSettings, findConnectable, takesMcp } from '@aibridge/clients';
import { SETTINGS } from '@aibridge/config';
import { Argument, type Command } from 'commander';
import { CliError } from '../cli-error.ts';
import { findServers } from '../local-server.ts';
import { settingOptions } from '../setting-options.ts';
import { printableLines } from '../terminal/printable.ts';
import type { ApiClient } from './api-client.ts';
import { lookUpMcp } from './look-up-mcp.ts';
import { lookUpModel } from './look-up-model.ts';
import { connect, givenUrl } from './management-command.ts';

const CHOICES = CONNECTABLE.map(({ id }) => id).join(', ');

interface Flags {
  url?: string;
  provider?: string;
  model?: string;
  mcp?: boolean;
  json?: boolean;
}

/** The command is a comment, since the text may be evaluated by every new shell. */
function withMcpCommand({ text, mcp_command: command }: ClientSettings): string {
  return command ? `${text}\n# To use the gateway's MCP endpoint, run this once:\n# ${command}` : text;
}

export function addConnectCommand(program: Command): void {
  const command = program
    .command('connect')
    .description("Print a client's settings for this gateway.")
    .addArgument(new Argument('<client>', `One of ${CHOICES}.`))
    .option('--url <url>', "The address of the gateway. Default: this machine's server. [AIBRIDGE_URL]")
    .option('--provider <name>', 'A named provider, in place of the built-in one.')
    .option('--model <name>', 'A model of any vendor, or an alias. Without --provider, it picks its provider at /v1.')
    .option('--mcp', "Add the gateway's MCP endpoint. Default: if the gateway has MCP servers.")
    .option('--no-mcp', 'Leave it out: the tools are then injected.')
    .option('--json', 'Print JSON, for scripts.');
  const load = settingOptions(command, ['dataDir']);
  command.action(async (given: string, flags: Flags) => {
    const client = findConnectable(given);
    if (!client) throw new CliError(`There are no settings for "${given}". Choose one of ${CHOICES}.`, 2);
    if (flags.mcp && !takesMcp(client))
      throw new CliError(`There are no MCP settings for ${client.name}. It gets the tools by injection.`, 2);
    const named = givenUrl(flags.url);
    const [local] = named ? [] : findServers(load().settings.dataDir);
    const url = named ?? local?.clientUrl ?? local?.url ?? `http://${SETTINGS.httpAddress.default}`;
    const api = (): ApiClient => connect(flags, load().settings.dataDir);
    const found = flags.model === undefined ? undefined : await lookUpModel(api, flags.model, flags.provider);
    const asks = flags.mcp !== false && takesMcp(client);
    const mcp = asks ? await lookUpMcp(local ?? { url }, flags.mcp === true) : {};
    const settings = clientSettings(client, url, flags.provider, found?.model, mcp.offer);
    if (found?.doubt) settings.advice?.unshift(found.doubt);
    process.stdout.write(`${flags.json ? JSON.stringify(settings, null, 2) : withMcpCommand(settings)}\n`);
    const note = `Put this in ${settings.place}. It reads your gateway key from AIBRIDGE_TOKEN; "aibridge keys create USER" makes one.`;
    if (!flags.json)
      process.stderr.write(
        `${printableLines([note, ...(settings.advice ?? []), ...(mcp.doubt ? [mcp.doubt] : [])].join('\n'))}\n`,
      );
  });
}
