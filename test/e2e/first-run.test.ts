import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { post } from '../harness/apis.ts';
import { copyCheckout, REGISTRY_ACCESS } from '../harness/checkout.ts';
import { embeddedIn } from '../harness/postgres.ts';
import { cleanUp, freePort, launch, ROOT, run, scratch, until } from '../harness/processes.ts';

import { PROVIDER_KEY, startUpstream } from '../harness/upstream.ts';

/** Only root can be somebody else, so anyone else tests as the ordinary user that they are. */
const ACCOUNTS =
  process.getuid() === 0
    ? [
        ['root', {}],
        ['an ordinary user', { uid: 65_534, gid: 65_534 }],
      ]
    : [['an ordinary user', {}]];

function freshCopy(folder, { uid, gid }) {
  const [clone, home] = ['my clone', 'home'].map((name) => path.join(folder, name));
  copyCheckout(clone);
  fs.mkdirSync(home, { mode: 0o700 });
  // Root has just built it all from nothing, so the second account may take the compiler's results from the cache.
  if (uid) fs.cpSync(path.join(ROOT, '.turbo/cache'), path.join(clone, '.turbo/cache'), { recursive: true });
  if (uid) execFileSync('chown', ['-R', `${uid}:${gid}`, folder]);
  return { clone, home };
}

test.each(ACCOUNTS)(
  'npm start serves %s from a fresh copy in a private folder, and again after Ctrl-C and kill -9',
  async (_, account) => {
    const folder = scratch();
    const { clone, home } = freshCopy(folder, account);
    const upstream = await startUpstream();
    const address = `127.0.0.1:${await freePort()}`;
    const gateway = { url: `http://${address}` };
    const env = {
      ...REGISTRY_ACCESS,
      HOME: home,
      AIBRIDGE_HTTP_ADDRESS: address,
      AIBRIDGE_PROMETHEUS_ADDRESS: '127.0.0.1:0',
    };
    const withProvider = { ...env, AIBRIDGE_ANTHROPIC_KEY: PROVIDER_KEY, AIBRIDGE_ANTHROPIC_BASE_URL: upstream.url };

    // In a process group of its own, as a terminal would run it.
    async function npmStart(variables) {
      const npm = launch('npm', ['start'], variables, { ...account, cwd: clone, detached: true });
      npm.signalAll = (name) => process.kill(-npm.pid, name);
      cleanUp(() => npm.running && npm.signalAll('SIGKILL'));
      await npm.prints(/Then see what was recorded:\n.*\n/, 400_000);
      return npm;
    }

    let npm = await npmStart(env);
    const postgres = embeddedIn(path.join(home, '.local/share/aibridge'));
    cleanUp(postgres.stop);
    for (const words of [gateway.url, 'Claude Code', 'Codex', 'curl', 'AIBRIDGE_ANTHROPIC_KEY', 'aibridge demo'])
      expect(npm.stdout).toContain(words);
    const [key] = /aib_\w+/.exec(npm.stdout);
    const [, listCommand] = /recorded:\n(.*)/.exec(npm.stdout);
    const listed = async () =>
      (await run('sh', ['-c', listCommand], { HOME: home }, account)).stdout.match(/completed/g)?.length;

    const endings = [() => npm.signalAll('SIGINT'), () => npm.signalAll('SIGKILL'), () => npm.signal('SIGKILL')];
    for (const [at, end] of endings.entries()) {
      end();
      await npm.exited;
      npm = await npmStart(withProvider);
      expect(await (await post(gateway, 'messages', key)).text()).toContain('Hello.');
      await until('every request so far', async () => (await listed()) === at + 1);
    }

    npm.signalAll('SIGINT');
    await npm.exited;
    expect(postgres.isRunning()).toBe(false);
    expect([folder, home].map((one) => fs.statSync(one).mode & 0o777)).toEqual([0o700, 0o700]);
  },
);
