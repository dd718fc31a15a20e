import { beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { withoutTable } from '../harness/databases.ts';
import { connectMcp, GENERATIONS, messagesOf, postMcp, startFront } from '../harness/mcp-clients.ts';
import { until } from '../harness/processes.ts';
import { createStack } from '../harness/stack.ts';
import { rpcError, startMcp, text, textResult } from '../harness/tools.ts';

const FORM = { message: 'Colour?', requestedSchema: { type: 'object', properties: { colour: { type: 'string' } } } };
const PAGE = { mode: 'url', message: 'Pay', url: 'https://pay.example/1' };
const SAMPLE = { messages: [{ role: 'user', content: text('Name a shape') }], maxTokens: 10 };
const BLUE = { action: 'accept', content: { colour: 'secret blue' } };
const ANSWERS = {
  elicitation: () => BLUE,
  sampling: () => ({ role: 'assistant', model: 'm', content: text('circle') }),
  roots: () => ({ roots: [{ uri: 'file:///home' }] }),
};
const PAIRINGS = GENERATIONS.flatMap((client) => GENERATIONS.map((server) => [client, server]));
let stack, servers, settings, replicas, front, ann;

beforeAll(async () => {
  stack = await createStack('redis');
  const start = (generation) => startMcp(['paint'], { generation, everything: true });
  servers = { old: await start('old'), new: await start('new') };
  settings = { MCP_0_ID: 'old', MCP_0_URL: servers.old.url, MCP_1_ID: 'new', MCP_1_URL: servers.new.url };
  replicas = [await stack.inProcess(settings), await stack.inProcess(settings)];
  front = await startFront(replicas);
  ann = await replicas[0].addUser('ann');
});
beforeEach(() => {
  for (const server of Object.values(servers)) server.reset();
});

const connect = (generation, answers = ANSWERS) => connectMcp(generation, `${front.url}/mcp`, ann.key, answers);
const colourOf = async ({ ask }) => (await ask('elicitation/create', FORM)).content.colour;

async function expectQuestionsAnswered(clientGeneration, serverGeneration) {
  servers[serverGeneration].answer = async (_name, _input, request) => {
    const colour = await colourOf(request);
    const { content } = await request.ask('sampling/createMessage', SAMPLE);
    const { roots } = await request.ask('roots/list', {});
    return textResult(`${colour} ${content.text} in ${roots[0].uri}`);
  };
  const client = await connect(clientGeneration);
  expect((await client.call(`${serverGeneration}_paint`)).content).toEqual([
    text('secret blue circle in file:///home'),
  ]);
  expect(servers[serverGeneration].calls).toHaveLength(serverGeneration === 'old' ? 1 : 4);
}

async function expectProgressAndCancellation(clientGeneration, serverGeneration) {
  const server = servers[serverGeneration];
  server.answer = async (_name, _input, request) => {
    await request.progress({ progress: 1, message: await colourOf(request) });
    return new Promise(() => {});
  };
  const [client, stop] = [await connect(clientGeneration), new AbortController()];
  const onprogress = ({ message }) => message === 'secret blue' && stop.abort();
  await expect(client.call(`${serverGeneration}_paint`, {}, { signal: stop.signal, onprogress })).rejects.toThrow(
    /abort/,
  );
  await until('the cancellation at the server', () => server.calls.at(-1).signal.aborted);
}

describe.each(PAIRINGS)(
  'a client of the %s generation and a server of the %s, across two replicas',
  (client, server) => {
    test('pass a form, a sampling and the roots in one call', () => expectQuestionsAnswered(client, server));

    test('pass progress after an answer, and then a cancellation', () => expectProgressAndCancellation(client, server));

    test("pass a prompt's question", async () => {
      servers[server].handlers['prompts/get'] = async (_params, request) => ({
        messages: [{ role: 'user', content: text(await colourOf(request)) }],
      });
      const { messages } = await (await connect(client)).getPrompt({ name: `${server}_greet` });
      expect(messages[0].content).toEqual(text('secret blue'));
    });

    test('end a call at once whose question the client cannot answer', async () => {
      servers[server].answer = async (_name, _input, request) => textResult(await colourOf(request));
      const call = (await connect(client, { roots: ANSWERS.roots })).call(`${server}_paint`);
      expect(await call.then(JSON.stringify, String)).toMatch(/elicitation/);
    });
  },
);

describe('a call that is parked for a client of the new generation', () => {
  async function post(gateway, params, key = ann.key) {
    const _meta = { 'io.modelcontextprotocol/clientCapabilities': { elicitation: { form: {}, url: {} } } };
    const response = await postMcp('new', `${gateway.url}/mcp`, key, 'tools/call', {
      name: 'old_paint',
      _meta,
      ...params,
    });
    return (await messagesOf(response)).at(-1);
  }
  async function park(gateway, input, key) {
    const { inputRequests, requestState } = (await post(gateway, { arguments: input }, key)).result;
    return { arguments: input, requestState, inputResponses: { [Object.keys(inputRequests)[0]]: BLUE } };
  }
  const recorded = (mark) =>
    stack.sql(
      `select i.status, i.metadata ->> 'outcome' outcome from aibridge_interceptions i
       join aibridge_tool_usages t on t.interception_id = i.id where t.input like $1 and i.ended_at is not null order by 1`,
      [`%${mark}%`],
    );
  const untilRecorded = (mark, count = 1) =>
    until('the record', () => recorded(mark).then((rows) => rows.length >= count && rows));

  beforeEach(() => {
    servers.old.answer = async (_name, _input, request) => textResult(await colourOf(request));
  });

  test('is resumed once and by its own user alone, and is one call on the record', async () => {
    const [retry, bob] = [await park(replicas[0], { mark: 'once' }), await replicas[0].addUser('bob')];
    expect((await post(replicas[1], retry, bob.key)).error.code).toBe(-32602);
    const both = await Promise.all([post(replicas[1], retry), post(replicas[1], retry)]);
    expect(both.map(({ result, error }) => result?.content[0].text ?? error.code).sort()).toEqual([
      -32602,
      'secret blue',
    ]);
    expect([servers.old.calls.length, await untilRecorded('once')]).toEqual([
      1,
      [{ status: 'completed', outcome: 'completed' }],
    ]);
  });

  test('is cancelled at its server and recorded when its replica is stopped', async () => {
    const stopped = await stack.server({ ...settings, SHUTDOWN_GRACE: '10m' });
    await park(stopped, { mark: 'stopped' });
    expect(await stopped.stop()).toBe(0);
    await until('the cancellation at the server', () => servers.old.calls[0].signal.aborted);
    expect(await untilRecorded('stopped')).toEqual([{ status: 'failed', outcome: 'shutdown' }]);
  });

  test('gets no answer by a replica whose rules forbid it, and the denial is recorded', async () => {
    const stricter = await stack.inProcess({ ...settings, MCP_0_TOOL_DENY_REGEX: 'paint' });
    const { result } = await post(stricter, await park(replicas[0], { mark: 'forbidden' }));
    expect(result).toMatchObject({ isError: true, content: [text(expect.stringMatching(/may not use/))] });
    await until('the cancellation at the server', () => servers.old.calls[0].signal.aborted);
    expect((await untilRecorded('forbidden', 2)).map(({ outcome }) => outcome)).toEqual(['cancelled', 'denied']);
  });

  test('asks for a page, whether the server asks for it in mid-call or by an error', async () => {
    const page = { ...PAGE, elicitationId: 'e1' };
    servers.old.answer = async (_name, _input, { ask }) => {
      if (servers.old.calls.length === 1) throw rpcError(-32042, 'Pay first', { elicitations: [page] });
      return textResult((await ask('elicitation/create', page)).action);
    };
    let { result } = await post(replicas[0], {});
    for (const replica of replicas.toReversed()) {
      const [[key, question]] = Object.entries(result.inputRequests);
      expect(question).toEqual({ method: 'elicitation/create', params: PAGE });
      ({ result } = await post(replica, {
        requestState: result.requestState,
        inputResponses: { [key]: { action: 'accept' } },
      }));
    }
    expect(result.content).toEqual([text('accept')]);
  });
});

describe('while Redis is stopped', () => {
  beforeAll(() => stack.redis.process.stop('SIGKILL'));

  test.each(GENERATIONS)('a client of the %s generation still answers, and cancels', async (client) => {
    await expectQuestionsAnswered(client, 'old');
    await expectProgressAndCancellation(client, 'old');
  });

  test('and Postgres takes no message either, an answer that comes to another replica is refused', async () => {
    const { transport } = await connect('old');
    const headers = {
      authorization: `Bearer ${ann.key}`,
      'content-type': 'application/json',
      'mcp-session-id': transport.sessionId,
    };
    const body = JSON.stringify({ jsonrpc: '2.0', id: 'elsewhere', result: BLUE });
    const answer = () => fetch(`${front.url}/mcp`, { method: 'POST', headers, body });
    await withoutTable({ rows: stack.sql }, 'aibridge_mcp_messages', async () => {
      const refusal = await until('a refusal', () => answer().then((response) => !response.ok && response));
      expect([refusal.status, await refusal.text()]).toEqual([503, expect.stringMatching(/cannot pass this answer/)]);
    });
    expect((await answer()).status).toBe(202);
  });
});
