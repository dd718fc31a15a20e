import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { parse } from 'yaml';
import { openRequest, post } from '../../harness/apis.ts';
import { copyCheckout } from '../../harness/checkout.ts';
import { CLI, freePort, launch, scratch, until } from '../../harness/processes.ts';
import { startRedis } from '../../harness/redis.ts';
import { PROVIDER_KEY, pausedAnswer, startUpstream } from '../../harness/upstream.ts';
import { expectTheMainJob } from './harness/main-job.ts';
import { startPostgresWith } from './harness/postgres-image.ts';
import { succeed } from './harness/succeed.ts';
import { program } from './harness/tools.ts';

let folder, services;

beforeAll(async () => {
  const clone = scratch();
  copyCheckout(clone, (file) => file.startsWith('deploy/'));
  folder = path.join(clone, 'deploy/compose');
  await succeed([path.join(folder, 'make-env.sh')]);
  const keys = path.join(folder, 'gateway.env');
  fs.writeFileSync(keys, read('gateway.env').replace('ANTHROPIC_KEY=', `$&${PROVIDER_KEY}`));
  // Compose checks the file against its schema, and fills in the variables. That needs no engine.
  ({ services } = parse(await succeed([...program('compose'), 'config'], {}, { cwd: folder })));
});

const read = (file) => fs.readFileSync(path.join(folder, file), 'utf8');

/** A service's files, by their path inside its container. The two versions of Compose print them differently. */
function mountsOf({ volumes }) {
  const pairs = volumes.map((one) => (one.target ? [one.source, one.target] : one.split(':')));
  return Object.fromEntries(pairs.filter(([source]) => path.isAbsolute(source)).map(([from, to]) => [to, from]));
}

test('make-env.sh writes private files, and never replaces them', async () => {
  const files = ['.env', 'gateway.env'];
  const before = files.map(read);
  await succeed([path.join(folder, 'make-env.sh')]);
  expect(files.map(read)).toEqual(before);
  expect(files.map((file) => fs.statSync(path.join(folder, file)).mode & 0o777)).toEqual([0o600, 0o600]);
});

test('every mounted file exists, ports are on loopback, and only gateways have the provider key', () => {
  const files = Object.values(services).flatMap((service) => Object.values(mountsOf(service)));
  expect(files.length).toBeGreaterThan(0);
  expect(files.filter((file) => !fs.existsSync(file))).toEqual([]);
  for (const port of Object.values(services).flatMap(({ ports = [] }) => ports))
    expect(JSON.stringify(port)).toContain('127.0.0.1');
  expect(Object.keys(services).filter((name) => JSON.stringify(services[name]).includes(PROVIDER_KEY))).toEqual([
    'gateway',
  ]);
});

test("Prometheus' configuration and its rules are valid as they are mounted", async () => {
  const mounted = scratch();
  for (const [to, from] of Object.entries(mountsOf(services.prometheus)))
    fs.copyFileSync(from, path.join(mounted, path.basename(to)));
  const output = await succeed([...program('promtool'), 'check', 'config', path.join(mounted, 'prometheus.yml')]);
  expect(output).toMatch(/[1-9]\d* rules found/);
});

test("the services' commands and settings serve behind the balancer, which streams and takes out a stopped gateway", async () => {
  const [postgres, upstream] = [await startPostgresWith(services.postgres.environment), await startUpstream()];
  const redis = await startRedis(...services.redis.command.slice(1));

  async function start(service) {
    const places = {
      ...mountsOf(service),
      'postgres:5432': postgres.host,
      'redis:6379': new URL(redis.url).host,
    };
    const local = (value) => Object.entries(places).reduce((text, [from, to]) => text.replace(from, to), value);
    const child = launch(process.execPath, [CLI, ...service.command], {
      ...Object.fromEntries(Object.entries(service.environment).map(([name, value]) => [name, local(value)])),
      AIBRIDGE_HTTP_ADDRESS: '127.0.0.1:0',
      AIBRIDGE_PROMETHEUS_ADDRESS: '127.0.0.1:0',
      AIBRIDGE_DATA_DIR: scratch(),
      AIBRIDGE_ANTHROPIC_BASE_URL: upstream.url,
    });
    const [line] = await child.prints(/^\{.*is ready".*\}$/m);
    return Object.assign(child, { url: JSON.parse(line).url });
  }
  const gateways = (await Promise.all([services.recorder, services.gateway, services.gateway].map(start))).slice(1);

  // The file is checked as it is. It then runs with fixed addresses in place of Docker's DNS.
  const [haproxy] = program('haproxy');
  const file = path.join(folder, 'haproxy.cfg');
  await succeed([haproxy, '-c', '-f', file]);
  const balancer = { url: `http://127.0.0.1:${await freePort()}` };
  const servers = gateways.map(({ url }, at) => `server ${at} ${new URL(url).host}`).join('\n');
  const text = read('haproxy.cfg')
    .replace(/^resolvers.*\n( .*\n)+/m, '')
    .replace(/server-template.*/, servers);
  fs.writeFileSync(file, text.replace('bind :8080', `bind ${new URL(balancer.url).host}`));
  const proxy = launch(haproxy, ['-db', '-f', file]);
  await until('the balancer', async () => (await fetch(`${balancer.url}/readyz`)).ok);

  const env = { AIBRIDGE_URL: balancer.url, AIBRIDGE_TOKEN: services.gateway.environment.AIBRIDGE_ADMIN_KEY };
  const key = await expectTheMainJob(balancer.url, (...args) => succeed([process.execPath, CLI, ...args], env));

  upstream.answer = pausedAnswer();
  const stream = await openRequest(balancer, 'messages', key);
  await until('the start of the stream, before its end is sent', () => stream.text.includes('content_block_delta'));
  upstream.answer.finish();
  expect(await stream.done).toBe('ended');

  upstream.reset();
  gateways[0].signal('SIGTERM');
  await proxy.prints(/gateway\/0 is DOWN.*503/);
  expect((await post(balancer, 'messages', key)).status).toBe(200);
  // Which spares the other its delay at the end of the test.
  await gateways[1].stop('SIGKILL');
});
