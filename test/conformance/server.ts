// The gateway as a server: suite -> a relay that adds the key -> two replicas in turn -> the suite's reference server.
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { startPostgres } from '../harness/postgres.ts';
import { cleanUp, freePort, launch, until } from '../harness/processes.ts';
import { roundRobin } from '../harness/round-robin.ts';
import { createStack } from '../harness/stack.ts';
import { FOLDER, REVISIONS, runSuite } from './suite.ts';

/** The file `everything-server.ts` of the suite's repository, which its package lacks. */
export const OPERAND = 'PATH_TO_REFERENCE_SERVER';

const [NEW, OLD] = REVISIONS;

async function serve(listener) {
  const server = http.createServer(listener).listen(0, '127.0.0.1');
  await once(server, 'listening');
  cleanUp(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

/** It runs as a copy beside the suite, whose dependencies are also its own. */
async function startReference(given) {
  const source = fs.statSync(given).isDirectory() ? path.join(given, 'everything-server.ts') : given;
  const copy = path.join(FOLDER, 'reference-server.mts');
  fs.copyFileSync(source, copy);
  const port = await freePort();
  await launch(process.execPath, ['--import', 'tsx', copy], { PORT: String(port) }).prints(/running on/);
  return `http://127.0.0.1:${port}`;
}

/**
 * The reference server speaks both generations, so the gateway would choose the new one, in which its tools for the old
 * scenarios cannot ask or log. This hides the new one, with the answer that a server of the old gives.
 */
function withoutNewGeneration(url) {
  const { listener } = roundRobin([url]);
  const error = { code: -32000, message: 'Bad Request: Unsupported protocol version' };
  return serve((request, response) => {
    if (request.headers['mcp-protocol-version'] !== NEW) return listener(request, response);
    response.writeHead(400, { 'content-type': 'application/json' });
    response.end(JSON.stringify({ jsonrpc: '2.0', id: null, error }));
  });
}

export async function start(referencePath) {
  const [reference, postgres] = await Promise.all([startReference(referencePath), startPostgres()]);
  const stack = await createStack('redis', { postgres });
  const settings = {
    ...{ MCP_0_ID: NEW, MCP_0_URL: `${reference}/mcp` },
    ...{ MCP_1_ID: OLD, MCP_1_URL: `${await withoutNewGeneration(reference)}/mcp` },
  };
  const replicas = [await stack.server(settings), await stack.server(settings)];
  const { key } = await replicas[0].addUser('conformance');
  for (const replica of replicas)
    await until("the reference server's tools", async () => {
      const { body } = await replica.api('GET', '/mcp/servers', undefined, key);
      return body.results.every(({ state }) => state === 'ready');
    });
  const urls = replicas.map(({ url }) => url);
  const front = await serve(roundRobin(urls, { authorization: `Bearer ${key}` }).listener);
  return (scenario, revision) => {
    const url = `${front}/mcp/servers/${process.env.CONFORMANCE_SERVER_REVISION ?? revision}`;
    return runSuite(['server', '--url', url, '--scenario', scenario, '--spec-version', revision]);
  };
}
