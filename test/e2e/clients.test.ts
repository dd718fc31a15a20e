import { beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { agentShell, pasteLine } from '../harness/agents.ts';
import { until } from '../harness/processes.ts';
import { ADMIN_KEY, createStack } from '../harness/stack.ts';
import { framesOf, openStream, says } from '../harness/upstream.ts';

const COMMAND = 'echo sum-$((20+22))';

/** `prompt` completes the line that the server prints; `shell` is a call of the agent's own shell tool. */
const AGENTS = [
  {
    name: 'Claude Code',
    prompt: (text) => `-p '${text}' --allowedTools 'Bash(echo *)'`,
    shell: { name: 'Bash', input: { command: COMMAND } },
  },
  {
    name: 'Codex',
    prompt: (text) => `-m gpt-5 exec --skip-git-repo-check '${text}'`,
    shell: { name: 'exec_command', input: { cmd: COMMAND, login: false } },
  },
];

let stack;
let gateway;
beforeAll(async () => {
  stack = await createStack('embedded');
  gateway = await stack.server();
});
beforeEach(() => stack.upstream.reset());

let users = 0;
async function newUser() {
  const { key, username } = await gateway.addUser(`user-${++users}`);
  const recorded = (count) =>
    until(`${count} interceptions`, async () => {
      const { results } = (await gateway.api('GET', `/interceptions?initiator=${username}`)).body;
      return results.length === count && results.every((row) => row.ended_at) && results.reverse();
    });
  return { key, recorded };
}

describe.each(AGENTS)('$name, started with the line that the server prints', ({ name, prompt, shell }) => {
  const ask = async (key, text) => agentShell()(`${await pasteLine(gateway, name)} ${prompt(text)}`, { KEY: key });

  test('runs one of its own tools, and all of it is recorded in one session', async () => {
    const { key, recorded } = await newUser();
    stack.upstream.answer = ({ raw }) =>
      raw.includes('sum-42')
        ? says('The sum is known.')
        : {
            parts: [
              { type: 'thinking', text: 'Ask the shell.' },
              { type: 'call', ...shell },
            ],
          };
    expect(await ask(key, 'add the numbers')).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('The sum is known.'),
    });

    const [first, second] = await recorded(2);
    const both = { client: name, status: 'completed', token_usages: [{ input_tokens: 100, output_tokens: 20 }] };
    expect(first).toMatchObject({
      ...both,
      client_session_id: expect.stringMatching(/^[\da-f-]{36}$/),
      user_prompts: [{ prompt: 'add the numbers' }],
      model_thoughts: [{ content: 'Ask the shell.' }],
      tool_usages: [{ tool: shell.name, input: JSON.stringify(shell.input), injected: false }],
    });
    expect(second).toMatchObject({
      ...both,
      client_session_id: first.client_session_id,
      user_prompts: [],
      tool_usages: [],
    });
    expect(JSON.stringify(stack.upstream.calls.map((call) => call.headers))).not.toContain(key);
  });

  test('does not take a broken stream for an answer, and tries again', async () => {
    const { key, recorded } = await newUser();
    stack.upstream.answer = (call) => {
      if (stack.upstream.calls.length > 1) return says('The whole answer.');
      openStream(call).write(framesOf(call, says('Half'))[0], () => call.response.destroy());
    };
    expect(await ask(key, 'say it')).toMatchObject({ code: 0, stdout: expect.stringContaining('The whole answer.') });
    expect((await recorded(2)).map((row) => row.status)).toEqual(['failed', 'completed']);
  });
});

test("Codex's built-in provider falls back from a WebSocket, with its default model", async () => {
  const { key, recorded } = await newUser();
  const shell = agentShell(`openai_base_url = "${gateway.url}/openai/v1"\n`);
  const result = await shell(`codex exec --skip-git-repo-check 'say hello'`, { CODEX_API_KEY: key });
  expect(result).toMatchObject({ code: 0, stdout: expect.stringContaining('Hello.') });
  expect(await recorded(1)).toMatchObject([{ client: 'Codex', user_prompts: [{ prompt: 'say hello' }] }]);
  expect((await gateway.metrics()).value('rejections_total', { reason: 'websocket_unsupported' })).toBeGreaterThan(0);
});

test('the curl line works', async () => {
  expect((await agentShell()(await pasteLine(gateway, 'curl'), { KEY: ADMIN_KEY })).stdout).toContain(
    '"text":"Hello."',
  );
});
