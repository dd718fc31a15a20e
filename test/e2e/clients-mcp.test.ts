import { once } from 'node:events';
import http from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { beforeAll, expect, test } from 'vitest';
import { agentShell } from '../harness/agents.ts';
import { cleanUp, until } from '../harness/processes.ts';
import { createStack } from '../harness/stack.ts';
import { call, expectEachToExtendTheLast, inTurn, startMcp, text, textResult, thinking } from '../harness/tools.ts';

const LOOKUP = 'bmcp_docs_lookup';
/** Codex is set to give up on a stream that is idle for less than the slow tool takes. */
const [IDLE_LIMIT_MS, SLOW_TOOL_MS] = [2000, 3000];

let stack;
let mcp;
let replicas;
let url;
beforeAll(async () => {
  stack = await createStack('redis');
  mcp = await startMcp();
  const settings = {
    MCP_0_ID: 'docs',
    MCP_0_URL: mcp.url,
    KEEP_ALIVE_INTERVAL: '200ms',
    ENCRYPTION_KEY: 'an encryption key for all of the replicas',
  };
  replicas = await Promise.all([stack.server(settings), stack.server(settings)]);

  // Each model request goes to the other replica than the one before.
  let requests = 0;
  const balancer = http.createServer((request, response) => {
    const { method, headers } = request;
    const replica = replicas[(method === 'POST' ? requests++ : 0) % 2];
    request.pipe(
      http.request(replica.url + request.url, { method, headers }, (reply) =>
        reply.pipe(response.writeHead(reply.statusCode, reply.headers)),
      ),
    );
  });
  await once(balancer.listen(0, '127.0.0.1'), 'listening');
  cleanUp(() => balancer.close().closeAllConnections());
  url = `http://127.0.0.1:${balancer.address().port}`;
});

const codex = (model, own) => ({
  name: `Codex with ${model ?? 'its default model'}`,
  shell: () =>
    agentShell(`model_provider = "aibridge"\n${model ? `model = "${model}"` : ''}
      [model_providers.aibridge]\nname = "aibridge"\nbase_url = "${url}/openai/v1"\nenv_key = "KEY"\nwire_api = "responses"
      stream_idle_timeout_ms = ${IDLE_LIMIT_MS}`),
  turns: [
    "codex exec --skip-git-repo-check 'first question'",
    "codex exec --skip-git-repo-check resume --last 'second question'",
  ],
  own,
});

const CLAUDE = `ANTHROPIC_BASE_URL=$URL/anthropic ANTHROPIC_AUTH_TOKEN=$KEY claude --allowedTools 'Bash(echo *)'`;

test.each([
  {
    name: 'Claude Code',
    shell: () => agentShell(),
    turns: [`${CLAUDE} -p 'first question'`, `${CLAUDE} --continue -p 'second question'`],
    own: (command) => call('Bash', { command }),
  },
  codex('gpt-5', (cmd) => call('exec_command', { cmd, login: false })),
  codex(undefined, (cmd) => ({
    type: 'custom_call',
    name: 'exec',
    namespace: 'functions',
    input: `text(await tools.exec_command(${JSON.stringify({ cmd, login: false })}))`,
  })),
])(
  '$name finishes two turns with injected tools and its own, across two replicas',
  async ({ name, shell, turns, own }) => {
    const { upstream } = stack;
    upstream.reset();
    mcp.reset();
    mcp.answer = (_, { n }) => sleep(n === 1 ? SLOW_TOOL_MS : 0, textResult(`fact-${n}`));
    upstream.answer = inTurn(
      [thinking('Look it up.'), text('Looking.'), call(LOOKUP, { n: 1 })],
      [thinking('Both at once.'), call(LOOKUP, { n: 2 }), own('echo own-$((1+1))')],
      [thinking('Enough.'), text('First answer.')],
      [thinking('Mine first.'), own('echo own-$((2+2))')],
      [call(LOOKUP, { n: 3 })],
      [thinking('Enough again.'), text('Second answer.')],
    );
    const { key, id } = await replicas[0].addUser(name.replace(/\W+/g, '-'));
    const run = shell();
    for (const [at, answer] of ['First answer.', 'Second answer.'].entries()) {
      expect(await run(turns[at], { URL: url, KEY: key })).toMatchObject({
        code: 0,
        stdout: expect.stringContaining(answer),
      });
    }

    // Six calls: none was refused for its signatures, and the client repeated nothing.
    expect([upstream.calls.length, mcp.calls.length]).toEqual([6, 3]);
    expectEachToExtendTheLast(upstream.calls);
    expect(upstream.calls[5].raw.toString().match(/fact-\d|own-\d/g)).toEqual([
      'fact-1',
      'fact-2',
      'own-2',
      'own-4',
      'fact-3',
    ]);
    const recorded = () =>
      stack.sql(
        'select injected from aibridge_tool_usages t join aibridge_interceptions i on i.id = interception_id where initiator_id = $1 order by 1',
        [id],
      );
    await until('five tool calls', async () => (await recorded()).length === 5);
    expect((await recorded()).map((row) => row.injected)).toEqual([false, false, true, true, true]);
    for (const replica of replicas)
      expect(replica.logs().filter((line) => line.user === name.replace(/\W+/g, '-'))).toHaveLength(2);
  },
);
