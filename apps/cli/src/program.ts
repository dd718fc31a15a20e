import { createRequire } from 'node:module';
import { Command } from 'commander';
import { addConnectCommand } from './manage/connect.ts';
import { addInterceptionCommands } from './manage/interceptions.ts';
import { addKeyCommands } from './manage/keys.ts';
import { addLimitCommands } from './manage/limits.ts';
import { addMcpCommands } from './manage/mcp.ts';
import { addQueueCommands } from './manage/queue.ts';
import { addSessionCommands } from './manage/sessions.ts';
import { addUsageCommand } from './manage/usage.ts';
import { addUserCommands } from './manage/users.ts';
import { addServiceCommands } from './serve/commands.ts';

export function createProgram(): Command {
  const { version } = createRequire(import.meta.url)('../package.json') as { version: string };
  const program = new Command('aibridge')
    .description('A gateway between coding agents and their model providers.')
    .version(version)
    .showHelpAfterError('Add --help to see what the command takes.')
    .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : 2));
  addServiceCommands(program.commandsGroup('Run:'));
  program.commandsGroup('Manage:');
  addUserCommands(program);
  addKeyCommands(program);
  addLimitCommands(program);
  addQueueCommands(program);
  program.commandsGroup('See:');
  addUsageCommand(program);
  addSessionCommands(program);
  addInterceptionCommands(program);
  program.commandsGroup('Set up a client:');
  addConnectCommand(program);
  addMcpCommands(program);
  return program;
}
