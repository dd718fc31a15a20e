import { beforeAll, expect, test } from 'vitest';
import { startFront } from '../harness/mcp-clients.ts';
import { until } from '../harness/processes.ts';
import { configFile, createStack } from '../harness/stack.ts';
import { startMcp, textResult } from '../harness/tools.ts';
import { DRIVERS, GEMINI_CLI_ON_OPENAI, withPrompt } from './agents/drivers.ts';
import { ENDPOINT_CALLS } from './agents/endpoint-calls.ts';
import { scriptedModel, toolsOf } from './agents/model.ts';
import { workplace } from './agents/workplace.ts';

/** The others take long to start, so they are run on request. */
const CHOSEN = process.env.EVERY_AGENT ? [...DRIVERS, GEMINI_CLI_ON_OPENAI] : DRIVERS.slice(0, 2);
const AGENTS = CHOSEN.flatMap((driver) =>
  ENDPOINT_CALLS[driver.id] ? { ...driver, ...ENDPOINT_CALLS[driver.id], usesEndpoint: true } : [],
);

let stack;
let mcp;
let replicas;
let front;
beforeAll(async () => {
  stack = await createStack('redis');
  mcp = await startMcp(['lookup', 'purge']);
  const rules = [{ groups: ['interns'], tool_deny_regex: 'purge' }];
  const settings = {
    CONFIG: configFile({ mcp_servers: [{ id: 'docs', url: mcp.url, rules }] }),
    CLIENT_MCP_TOOLS: 'refuse',
    ENCRYPTION_KEY: 'an encryption key for all of the replicas',
  };
  replicas = [await stack.inProcess(settings), await stack.inProcess(settings)];
  await replicas[0].api('POST', '/groups', { name: 'interns' });
  front = await startFront(replicas);
});

test.each(AGENTS)('$name lists and calls tools through the endpoint, across two replicas', async (driver) => {
  const { upstream } = stack;
  const { steps, flags = '' } = driver;
  upstream.reset();
  mcp.reset();
  mcp.answer = (_, { n }) => textResult(`fact-${n * 6}`);
  const planned = steps('docs_lookup', { n: 7 });
  const otherwise = scriptedModel();
  upstream.answer = (request) =>
    toolsOf(request).length > 0 && planned.length > 0 ? { parts: [planned.shift()] } : otherwise(request);
  const user = await replicas[0].addUser(driver.id, { groups: ['interns'] });
  const place = await workplace(driver, front.url, user.key);
  const before = [...front.served];

  const output = await place.run(`${withPrompt(driver, driver.headless, 'look it up')} ${flags}`);
  const seen = upstream.calls.map(({ raw }) => raw).join();
  expect([...new Set(seen.match(/fact-\d+|\w*docs_purge|bmcp_\w+/g))], output).toEqual(['fact-42']);
  expect(mcp.calls).toMatchObject([{ name: 'lookup', input: { n: 7 }, credential: undefined }]);
  for (const [at, count] of front.served.entries()) expect(count).toBeGreaterThan(before[at]);

  const ofEndpoint = () =>
    stack.sql(
      `select client, tool, input, status from aibridge_tool_usages join aibridge_interceptions i on i.id = interception_id
       where initiator_id = $1 and provider = 'mcp' and ended_at is not null`,
      [user.id],
    );
  await until('the record of the call', async () => (await ofEndpoint()).length > 0);
  expect(await ofEndpoint()).toEqual([{ client: driver.name, tool: 'lookup', input: '{"n":7}', status: 'completed' }]);
});
