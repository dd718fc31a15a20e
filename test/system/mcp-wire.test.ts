import { beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { connectMcp, GENERATIONS, startFront } from '../harness/mcp-clients.ts';
import { createStack } from '../harness/stack.ts';
import { startMcp, textResult } from '../harness/tools.ts';

let stack, mcp, settings, replicas, front, ann;

beforeAll(async () => {
  [stack, mcp] = await Promise.all([createStack('redis'), startMcp(['lookup'], { everything: true })]);
  settings = { MCP_0_ID: 'docs', MCP_0_URL: mcp.url };
  replicas = [await stack.inProcess(settings), await stack.inProcess(settings)];
  front = await startFront(replicas);
  ann = await replicas[0].addUser('ann');
});
beforeEach(() => mcp.reset());

describe.each(GENERATIONS)('a client of the %s generation, across two replicas', (generation) => {
  test.each([
    ['/mcp', 'docs_lookup'],
    ['/mcp/servers/docs/', 'lookup'],
  ])('lists and calls at %s', async (route, name) => {
    const client = await connectMcp(generation, front.url + route, ann.key);
    expect((await client.listTools()).tools.map((tool) => tool.name)).toEqual([name]);
    expect(await client.call(name, { q: 1 })).toMatchObject(textResult('result of lookup {"q":1}'));
    expect(Math.min(...front.served)).toBeGreaterThan(0);
  });
});
