import path from 'node:path';
import { compiled } from '../harness/compiled.ts';
import { startPostgres } from '../harness/postgres.ts';
import { CLI, launch, until } from '../harness/processes.ts';
import { createStack } from '../harness/stack.ts';

/** Every limit is on, and none is reached. */
const LIMITS = { MAX_CONCURRENCY: 100_000, USER_MAX_CONCURRENCY: 100_000, RATE_LIMIT: 1e6, TOKEN_LIMIT: 1e12 };

const { BESIDE } = process.env;

/** This checkout's command, and that of the built checkout which BESIDE names, to be measured in the same run. */
export const BUILDS = [
  { name: 'aibridge', command: CLI },
  ...(BESIDE ? [{ name: 'the other checkout', command: path.resolve(BESIDE, 'apps/cli/bin/aibridge.js') }] : []),
];

export async function startScript(name, ...args) {
  const child = launch(process.execPath, [compiled(path.join(import.meta.dirname, name)), ...args]);
  const [, port] = await child.prints(/port (\d+)/);
  return { pid: child.pid, port, url: `http://127.0.0.1:${port}/v1/messages` };
}

/** Postgres, Redis and the provider, with a way to start replicas that have keys, shared limits, a budget and recording. */
export async function startBench() {
  const [stack, provider] = await Promise.all([
    createStack('redis', { postgres: await startPostgres() }),
    startScript('provider.ts'),
  ]);
  let users = 0;

  async function replica(settings, command) {
    const server = await stack.server(
      {
        ...LIMITS,
        RECORDERS: 0,
        ANTHROPIC_BASE_URL: `http://127.0.0.1:${provider.port}`,
        ...settings,
      },
      [],
      command,
    );
    const user = await server.addUser(`user-${++users}`, { groups: ['everyone'] });
    await server.api('PUT', `/users/${user.username}/budget`, { usd: 1e9, period: 'month' });
    const headers = {
      'x-api-key': user.key,
      'user-agent': 'claude-cli/2.1',
      'x-claude-code-session-id': `session-${users}`,
    };
    return { server, user, pid: server.pid, url: `${server.url}/anthropic/v1/messages`, headers };
  }

  const drained = ({ server }) =>
    until('an empty queue', async () => (await server.metrics()).value('queue_depth') === 0, 600_000);

  /** Throws unless every finished request of this replica is stored once, with its prompt and its tokens. */
  async function countStored(target) {
    await drained(target);
    const [{ count }] = await stack.sql(
      `select count(*) from aibridge_interceptions i join aibridge_token_usages t on t.interception_id = i.id
       join aibridge_user_prompts p on p.interception_id = i.id where initiator_id = $1 and status = 'completed'`,
      [target.user.id],
    );
    if (count !== target.sent) throw new Error(`${target.sent} requests were finished, and ${count} are stored`);
    console.log(`\nFinished and stored: ${count} requests.`);
  }

  return { stack, provider, replica, drained, countStored };
}
