import fs from 'node:fs';
import path from 'node:path';
import { MODULES } from '../../harness/agents.ts';
import { CLI, cleanUp, launch, run, scratch, until } from '../../harness/processes.ts';
import { openTerminal } from '../../harness/terminal.ts';
import { program } from '../deploy/harness/tools.ts';

const BINARIES = ['.bin', 'opencode-linux-x64/bin', '@kilocode/cli-linux-x64/bin'];

/** Ends what was started with this home. Some agents leave a server of their own behind. */
async function endProcessesOf(home) {
  const find = () =>
    fs.readdirSync('/proc').filter((pid) => {
      try {
        return fs.readFileSync(`/proc/${pid}/environ`, 'latin1').split('\0').includes(`HOME=${home}`);
      } catch {
        return false;
      }
    });
  await until('the agent to end', () => {
    const left = find();
    for (const pid of left) process.kill(Number(pid), 'SIGKILL');
    return left.length === 0;
  });
}

/**
 * A new home and project in which an agent is set up with what `aibridge connect` prints, given these flags, and with
 * nothing else of ours. It gets MCP tools by injection, unless it `usesEndpoint`.
 */
export async function workplace(agent, gatewayUrl, key, flags = agent.connectFlags ?? []) {
  const home = scratch();
  const project = path.join(home, 'project');
  const write = (file, content) => {
    fs.mkdirSync(path.dirname(path.join(home, file)), { recursive: true });
    fs.appendFileSync(path.join(home, file), typeof content === 'string' ? content : JSON.stringify(content));
  };
  write('project/notes.txt', 'The text of a file.\n');
  // Some agents need a newer Node than the product does.
  const folders = [...BINARIES.map((folder) => path.join(MODULES, folder)), path.dirname(program('node24')[0])];
  const env = {
    PATH: [...folders, process.env.PATH].join(':'),
    HOME: home,
    TERM: 'xterm-256color',
    LANG: 'C.UTF-8',
    SHELL: '/bin/sh',
    AIBRIDGE_TOKEN: key,
    NODE_COMPILE_CACHE: path.join(process.env.RUN_FOLDER, 'compiled'),
    ...agent.env,
  };
  cleanUp(() => endProcessesOf(home));

  const connect = ['connect', agent.id, '--url', gatewayUrl, '--json', ...(agent.usesEndpoint ? [] : ['--no-mcp'])];
  const printed = await run(process.execPath, [CLI, ...connect, ...flags], {
    HOME: home,
    AIBRIDGE_TOKEN: key,
  });
  const { place, text, mcp_command: mcpCommand } = JSON.parse(printed.stdout);
  const file = /^~\/([^\s,]+)/.exec(place)?.[1];
  const files = agent.files?.(project) ?? {};
  // What no variable can set is printed as a comment: the name of a file, and a line of JSON for it.
  const [, jsonFile, json] = /^#.* ~\/(\S+):\n# (\{.*)/m.exec(text) ?? [];
  if (jsonFile) files[jsonFile] = { ...files[jsonFile], ...JSON.parse(json) };
  for (const [name, content] of Object.entries(files)) write(name, content);
  write('profile', place.includes('profile') ? text : '');
  if (file) write(file, text);
  else if (!place.includes('profile')) await run('sh', ['-c', text], env, { cwd: project });
  if (mcpCommand) await run('sh', ['-c', mcpCommand], env, { cwd: project });

  const inProfile = (line) => `. ~/profile; ${line}`;
  return {
    project,
    async run(line) {
      const child = launch('sh', ['-c', inProfile(`exec ${line}`)], env, { cwd: project });
      await until(`${line} to end`, () => !child.running, 200_000).catch((error) => {
        throw new Error(`${error.message}\n${child.stdout}${child.stderr}`);
      });
      return child.stdout + child.stderr;
    },
    open: (line) => openTerminal(inProfile(line), env, project),
  };
}
