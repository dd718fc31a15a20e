import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { APIS, post } from '../harness/apis.ts';
import { embeddedIn } from '../harness/postgres.ts';
import { CLI, cleanUp, freePort, launch, run, scratch, until } from '../harness/processes.ts';
import { startRedis } from '../harness/redis.ts';
import { ADMIN_KEY, createStack } from '../harness/stack.ts';

const NO_PROVIDERS = { ANTHROPIC_KEY: '', ANTHROPIC_BASE_URL: '', OPENAI_KEY: '', OPENAI_BASE_URL: '' };

describe('management commands', () => {
  let stack;
  let gateway;
  beforeAll(async () => {
    stack = await createStack('embedded');
    gateway = await stack.server();
  });
  const json = async (...args) => JSON.parse((await stack.cli([...args, '--json'])).stdout);

  test("make, list and revoke on the server's own machine with no settings", async () => {
    expect(await json('users', 'create', 'alice', '--group', 'a', '--group', 'b')).toMatchObject({
      role: 'member',
      groups: ['a', 'b'],
    });
    expect((await stack.cli(['users', 'list'])).stdout).toMatch(
      /^USERNAME +ROLE.*\nadmin +admin.*\nalice +member +active +a, b /,
    );
    const key = (await stack.cli(['keys', 'create', 'alice', '--name', 'laptop', '--expires', '30d'])).stdout.trim();
    expect((await post(gateway, 'chat', key)).status).toBe(200);
    const { results } = await json('keys', 'list', 'alice');
    expect(results).toMatchObject([{ name: 'laptop', status: 'active', expires_at: expect.any(String) }]);
    expect((await stack.cli(['keys', 'revoke', results[0].id])).code).toBe(0);
    expect((await post(gateway, 'chat', key)).status).toBe(401);
    expect((await stack.cli(['users', 'delete', 'alice'])).code).toBe(0);
    expect((await json('users', 'list')).results).toHaveLength(1);
  });

  test('list interceptions by every filter, and keep escape codes from the terminal', async () => {
    const { key } = await gateway.addUser('bob');
    const prompt = 'line one\nline two \u001b]0;title\u0007\u009b2J';
    const headers = { 'user-agent': 'claude-cli/2.1.0', 'x-claude-code-session-id': 's1' };
    const { id } = await stack.stored(await post(gateway, 'messages', key, APIS.messages.request(prompt), { headers }));
    const newer = await stack.stored(await post(gateway, 'chat', key));
    const ids = async (...flags) =>
      (await json('interceptions', 'list', '--initiator', 'bob', ...flags)).results.map((row) => row.id);
    const filters = [
      ['--provider', 'anthropic'],
      ['--model', 'claude-haiku-4-5'],
      ['--client', 'Claude Code'],
      ['--session-id', 's1'],
      ['--after-id', newer.id],
    ];
    for (const filter of filters) expect(await ids(...filter)).toEqual([id]);
    expect(await ids('--started-after', '1h', '--limit', '1')).toEqual([newer.id]);
    for (const filter of [
      ['--started-before', '1h'],
      ['--started-after', '2999-01-01'],
      ['--status', 'failed'],
    ])
      expect(await ids(...filter)).toEqual([]);

    const outputs = await Promise.all(
      [['list'], ['show', id], ['show', id, '--json']].map((args) => stack.cli(['interceptions', ...args])),
    );
    expect(outputs[0].stdout).toMatch(
      /bob +Claude Code +claude-haiku-4-5 +completed +100 +0 +20 +\$0\.0002 +- +line one line two/,
    );
    expect(outputs[1].stdout).toContain('Prompt\n  line one\n  line two');
    expect(JSON.parse(outputs[2].stdout).user_prompts[0].prompt).toBe(prompt);
    for (const { stdout } of outputs) expect(stdout.replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
  });

  test("work from elsewhere with a URL and a key, within that key's role", async () => {
    const { key } = await gateway.addUser('carol');
    const remote = (token, ...args) =>
      run(process.execPath, [CLI, ...args], {
        HOME: scratch(),
        AIBRIDGE_URL: `${gateway.url}/`,
        AIBRIDGE_TOKEN: token,
      });
    expect((await remote(key, 'keys', 'list')).stdout).toMatch(/^ID.*\n.* carol .*\n$/);
    expect(await remote(key, 'users', 'list')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('carol has the role member'),
    });
  });

  test('the local token is private, goes to no other address, and buys no model calls', async () => {
    const file = path.join(stack.dataDir, `servers/${gateway.pid}.json`);
    expect(fs.statSync(file).mode & 0o777).toBe(0o600);
    expect((await post(gateway, 'chat', JSON.parse(fs.readFileSync(file, 'utf8')).token)).status).toBe(401);
    stack.upstream.reset();
    expect(await stack.cli(['users', 'list', '--url', stack.upstream.url])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('AIBRIDGE_TOKEN'),
    });
    expect(stack.upstream.calls).toEqual([]);
  });

  test.each([
    [['keys', 'create', 'nobody'], 1, 'There is no user named nobody.'],
    [['keys', 'create', '..'], 2, 'not a name'],
    [['users', 'create', 'a/b'], 2, 'username: must be'],
    [['interceptions', 'list', '--started-after', '2026-02-30'], 2, 'Give a date'],
    [['interceptions', 'list', '--modle', 'x'], 2, 'Did you mean --model?'],
    [['users', 'list', '--data-dir', '/nonexistent'], 1, 'No server is running'],
  ])('%j exits with %i and says why', async (args, code, words) => {
    expect(await stack.cli(args)).toEqual({ code, stdout: '', stderr: expect.stringContaining(words) });
  });

  test('still find their server after another on the same data folder has come and gone', async () => {
    await (await stack.server()).stop();
    expect((await stack.cli(['users', 'list'])).code).toBe(0);
  });

  test('migrate joins the running database and leaves it running', async () => {
    expect(await stack.cli(['migrate'])).toMatchObject({ code: 0, stdout: 'The database is up to date.\n' });
    expect((await gateway.api('GET', '/users')).status).toBe(200);
  });
});

describe('the embedded database', () => {
  test('keeps its data and shows the admin key once, through Ctrl-C and kill -9 of either process', async () => {
    const stack = await createStack('embedded', { isFirstStart: true });
    const start = async () => {
      const gateway = await stack.server({ ADMIN_KEY: '' });
      await gateway.prints(/Then see what was recorded/);
      return gateway;
    };
    let gateway = await start();
    const [key] = /aib_\w+/.exec(gateway.stdout);
    const postgres = embeddedIn(stack.dataDir);
    const endings = [
      async () => expect([await gateway.stop('SIGINT'), postgres.isRunning()]).toEqual([0, false]),
      () => gateway.stop('SIGKILL'),
      async () => {
        await gateway.stop('SIGKILL');
        process.kill(postgres.pid(), 'SIGKILL');
      },
    ];
    for (const end of endings) {
      const { id } = await stack.stored(await post(gateway, 'chat', key));
      await end();
      gateway = await start();
      expect(gateway.stdout).not.toContain('aib_');
      expect((await gateway.api('GET', `/interceptions/${id}`, undefined, key)).status).toBe(200);
    }
    expect([await gateway.stop(), postgres.isRunning()]).toEqual([0, false]);
    expect(fs.statSync(stack.home).mode & 0o777).toBe(0o700);
  });

  test('is started again if it dies under a running server', async () => {
    const stack = await createStack('embedded');
    const gateway = await stack.server();
    process.kill(embeddedIn(stack.dataDir).pid(), 'SIGKILL');
    await gateway.prints(/starting it again/);
    const response = await until('service', () =>
      post(gateway, 'chat', ADMIN_KEY).then((answer) => answer.ok && answer),
    );
    expect((await stack.stored(response)).status).toBe('completed');
  });

  test('a start that fails does not use up the admin key or leave Postgres running', async () => {
    const stack = await createStack('embedded');
    const failed = await stack.cli(['server'], { ADMIN_KEY: '', HTTP_ADDRESS: new URL(stack.upstream.url).host });
    expect(failed).toMatchObject({ code: 1, stderr: expect.stringMatching(/in use.*--http-address/) });
    expect(embeddedIn(stack.dataDir).isRunning()).toBe(false);
    const gateway = await stack.server({ ADMIN_KEY: '', ...NO_PROVIDERS });
    await gateway.prints(/aib_\w+ +\(shown only this once\).*AIBRIDGE_ANTHROPIC_KEY.*aibridge demo/s);
  });
});

test("the demo records its samples and a user's own request, apart from the real data", async () => {
  const home = scratch();
  const dataDir = path.join(home, '.local/share/aibridge');
  cleanUp(() => embeddedIn(path.join(dataDir, 'demo')).stop());
  const real = {
    AIBRIDGE_DATABASE_URL: `postgres://127.0.0.1:${await freePort()}/real`,
    AIBRIDGE_ANTHROPIC_KEY: 'a-real-looking-key',
  };
  const demo = launch(process.execPath, [CLI, 'demo'], { HOME: home, ...real });
  await demo.prints(/Stop with Ctrl-C/);
  expect(demo.stdout).toMatch(/stand-in.*search_tickets +Is there a ticket.*read_file +Why does the login test fail/s);

  const [url, key] = [/http:\S+/, /aib_\w+/].map((pattern) => pattern.exec(demo.stdout)[0]);
  expect(await (await post({ url }, 'messages', key)).text()).toContain('no model was called');
  const list = (...flags) => run(process.execPath, [CLI, 'interceptions', 'list', ...flags], { HOME: home });
  await until('the request', async () => /admin .* completed .* Hi$/m.test((await list('--demo')).stdout));
  expect((await list()).stderr).toContain('add --demo');
  expect([await demo.stop('SIGINT'), demo.stderr]).toEqual([0, '']);
  expect(fs.readdirSync(dataDir)).toEqual(['demo']);
});

describe('settings', () => {
  test('come from a UTF-16 file, a variable alias and a flag alias', async () => {
    const stack = await createStack('redis');
    const file = path.join(stack.home, 'aibridge.yaml');
    fs.writeFileSync(
      file,
      Buffer.from(`\uFEFFanthropic_base_url: ${stack.upstream.url}/\r\nmax_body_size: 1\r\n`, 'utf16le'),
    );
    const gateway = await stack.server({ ANTHROPIC_BASE_URL: '', ANTHROPIC_KEY: '', OPENAI_KEY: '' }, [
      '--config',
      file,
      '--aibridge-max-body-size',
      '1KB',
    ]);
    expect(await (await post(gateway, 'messages', ADMIN_KEY)).text()).toContain('invalid API key');
    expect(stack.upstream.calls[0].url).toBe('/v1/messages');
  });

  test('a bad value stops the start before anything is made', async () => {
    const home = scratch();
    const result = await run(process.execPath, [CLI, 'server', '--recorders', 'many'], { HOME: home });
    expect(result).toEqual({
      code: 2,
      stdout: '',
      stderr: '--recorders must be a whole number from 0 to 16, not "many".\n',
    });
    expect(fs.readdirSync(home)).toEqual([]);
  });

  test('wrong passwords stop the start, and are not shown', async () => {
    const stack = await createStack('redis', { redis: await startRedis('--requirepass', 'right') });
    const { postgres, redis } = stack;
    const wrong = {
      DATABASE_URL: postgres.url.replace(/:\w+@/, ':hunter2@'),
      REDIS_URL: redis.url.replace('//', '//:hunter2@'),
    };
    for (const [name, url] of Object.entries(wrong)) {
      const { code, stderr } = await stack.cli(['server'], { [name]: url, LOG_LEVEL: 'debug' });
      expect([code, stderr]).toEqual([1, expect.stringContaining(`AIBRIDGE_${name}:`)]);
      expect(stderr).not.toContain('hunter2');
    }
  });
});
