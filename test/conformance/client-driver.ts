// What the suite takes for a client: an administrator who lists the suite's server in a real gateway, and a user who
// connects their account in a browser and tries all that is on offer. Only the gateway talks to that server.
import { randomUUID } from 'node:crypto';
import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';
import { cleanUpAll } from '../harness/clean-up.ts';
import { browser } from '../harness/oauth.ts';
import { CLI, launch, scratch, until } from '../harness/processes.ts';
import { ADMIN_KEY, configFile, withApi } from '../harness/stack.ts';

const { MCP_CONFORMANCE_SCENARIO: scenario, MCP_CONFORMANCE_PROTOCOL_VERSION: revision } = process.env;
const context = JSON.parse(process.env.MCP_CONFORMANCE_CONTEXT ?? '{}');
/** The suite expects this one, and does not fetch it. */
const CLIENT_DOCUMENT = 'https://conformance-test.local/client-metadata.json';
const SAMPLES = { string: 'text', number: 2, integer: 2, boolean: true, array: [], object: {} };
/** How often the user does as they are told, and connects. */
const PATIENCE = 3;

function oauthSettings() {
  if (context.client_id) return { client_id: context.client_id, client_secret: context.client_secret };
  if (scenario === 'auth/basic-cimd') return { client_id: CLIENT_DOCUMENT };
  return scenario.startsWith('auth/') ? { client_id: 'auto' } : {};
}

async function startGateway(server) {
  const config = configFile({
    http_address: '127.0.0.1:0',
    prometheus_address: '127.0.0.1:0',
    database_url: process.env.CONFORMANCE_DATABASE_URL,
    admin_key: ADMIN_KEY,
    encryption_key: 'an encryption key for the conformance suite',
    mcp_servers: [server],
  });
  const child = launch(process.execPath, [CLI, 'server', '--config', config], { HOME: scratch() });
  process.once('exit', () => console.error(child.stderr));
  const [line] = await child.prints(/^\{.*is ready".*\}$/m);
  return withApi({ url: JSON.parse(line).url });
}

async function connectAccount(gateway, key) {
  const { body } = await gateway.api('POST', '/mcp/servers/suite/connection', {}, key);
  if (!body.url) throw new Error(body.error.message);
  const { visit, linkOn } = browser();
  const { html } = await visit(linkOn(await visit(body.url)));
  if (!html.includes('is connected')) throw new Error(/<p>(.*?)<\/p>/.exec(html)?.[1] ?? html);
}

/** The required fields of a form or of a tool's input. */
const filledIn = ({ properties = {}, required = [] }) =>
  Object.fromEntries(required.map((name) => [name, SAMPLES[properties[name]?.type] ?? SAMPLES.string]));

/** Returns the results, and the errors' messages. */
async function tryEverything(gateway, key) {
  const client = new Client(
    { name: 'conformance-driver', version: '1.0.0' },
    {
      capabilities: { elicitation: { form: { applyDefaults: true } } },
      ...(revision >= '2026-07-28' && { versionNegotiation: { mode: { pin: revision } } }),
    },
  );
  client.setRequestHandler('elicitation/create', ({ params }) => ({
    action: 'accept',
    content: filledIn(params.requestedSchema),
  }));
  const requestInit = { headers: { authorization: `Bearer ${key}` } };
  await client.connect(new StreamableHTTPClientTransport(new URL('/mcp/servers/suite', gateway.url), { requestInit }));
  const outcomes = [];
  const ask = async (request) => {
    outcomes.push(await request.catch(({ message }) => ({ isError: true, message })));
    return outcomes.at(-1);
  };
  const { tools = [] } = await ask(client.listTools());
  const calls = context.toolCalls ?? tools.map(({ name, inputSchema }) => ({ name, arguments: filledIn(inputSchema) }));
  // That scenario's server lists a tool, and has no method to call it.
  for (const call of scenario === 'json-schema-ref-no-deref' ? [] : calls) await ask(client.callTool(call));
  for (const { name } of (await ask(client.listPrompts())).prompts ?? []) await ask(client.getPrompt({ name }));
  for (const { uri } of (await ask(client.listResources())).resources ?? []) await ask(client.readResource({ uri }));
  await client.close();
  return outcomes;
}

async function main() {
  const oauth = oauthSettings();
  const gateway = await startGateway({ id: 'suite', url: process.argv.at(-1), ...oauth });
  const { key } = await gateway.addUser(`user-${randomUUID()}`);
  const status = async () => (await gateway.api('GET', '/mcp/servers', undefined, key)).body.results[0];
  for (let turn = 0; turn < PATIENCE; turn++) {
    if (oauth.client_id) await connectAccount(gateway, key);
    await until('the first list of tools', async () => (await status()).error !== 'it has not answered yet');
    const outcomes = await tryEverything(gateway, key);
    const { state, error } = await status();
    const told = JSON.stringify({ outcomes, state, error });
    console.log(told);
    if (state === 'not_connected' || told.includes('aibridge mcp connect')) continue;
    if (state !== 'ready' || outcomes.some(({ isError }) => isError)) throw new Error('Not everything has worked.');
    return;
  }
  throw new Error('The user has given up.');
}

await main().catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
await cleanUpAll();
process.exit();
