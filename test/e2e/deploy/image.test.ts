import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { copyCheckout } from '../../harness/checkout.ts';
import { startPostgres } from '../../harness/postgres.ts';
import { freePort, launch, ROOT, run, scratch } from '../../harness/processes.ts';
import { startRedis } from '../../harness/redis.ts';
import { PROVIDER_KEY, sendJson, startUpstream } from '../../harness/upstream.ts';
import { INSTALLER } from './harness/installation.ts';
import { expectTheMainJob } from './harness/main-job.ts';
import { succeed } from './harness/succeed.ts';
import { copyNode24, requireTool } from './harness/tools.ts';

const read = (file) => fs.readFileSync(path.join(ROOT, file), 'utf8');
const context = requireTool('@balena/dockerignore')({ ignorecase: false }).add(read('.dockerignore'));
const dockerfile = requireTool('dockerfile-ast').DockerfileParser.parse(read('deploy/Dockerfile'));

/** Follows the Dockerfile with a scratch folder as each stage's root, and gives the last stage. */
async function build(PATH) {
  const stages = new Map();
  let stage;
  for (const step of dockerfile.getInstructions()) {
    const words = step.getArguments().map((word) => word.getValue());
    const inStage = (file) => path.join(stage.root, path.resolve(stage.workdir, file));
    const setPairs = (into) => {
      for (const pair of step.getProperties()) into[pair.getName()] = pair.getValue().replace('$PATH', PATH);
    };
    const steps = {
      FROM() {
        expect(step.getImage()).toMatch(/^node:24\b/);
        stage = { root: scratch(), workdir: '/', env: {}, labels: {} };
        stages.set(step.getBuildStage(), stage);
      },
      WORKDIR: () => Object.assign(stage, { workdir: words[0] }),
      COPY() {
        const from = stages.get(step.getFromFlag()?.getValue() ?? 'the context');
        if (from)
          fs.cpSync(path.join(from.root, words[0]), inStage(words[1]), { recursive: true, verbatimSymlinks: true });
        else copyCheckout(inStage(words[1]), (file) => words[0] === '.' && !context.ignores(file));
      },
      RUN: () => succeed(['sh', '-c', words.join(' ')], { ...INSTALLER, PATH }, { cwd: inStage('.') }),
      ENV: () => setPairs(stage.env),
      LABEL: () => setPairs(stage.labels),
      USER: () => Object.assign(stage, { user: words[0] }),
      EXPOSE: () => Object.assign(stage, { ports: words }),
      HEALTHCHECK: () => Object.assign(stage, { health: JSON.parse(/\[.*/s.exec(step.getTextContent())) }),
      ENTRYPOINT: () => Object.assign(stage, { entrypoint: JSON.parse(words.join(' ')) }),
      CMD: () => Object.assign(stage, { command: JSON.parse(words.join(' ')) }),
    };
    await steps[step.getKeyword()]();
  }
  for (const { root } of stages.values()) if (root !== stage.root) fs.rmSync(root, { recursive: true });
  return stage;
}

test('the build context holds no secret, history or earlier build', () => {
  const local = ['.git/config', '.npmrc', 'deploy/compose/gateway.env', 'apps/cli/.env', 'apps/cli/dist/main.js'];
  expect(local.filter((file) => !context.ignores(file))).toEqual([]);
});

test("the Dockerfile's steps give an image that serves on Node 24, as its user, with nothing of it writable", async () => {
  // The programs of the base image, where that user can reach them.
  const base = scratch();
  const image = await build(`${copyNode24(base)}:${process.env.PATH}`);
  for (const folder of [base, image.root]) fs.chmodSync(folder, 0o755);
  const [uid, gid] = image.user.split(':').map(Number);
  expect(uid).toBeGreaterThan(0);
  // Only root can be somebody else.
  const options = { cwd: image.root, ...(process.getuid() === 0 && { uid, gid }) };
  fs.mkdirSync(path.join(image.root, 'tmp'));
  fs.chmodSync(path.join(image.root, 'tmp'), 0o1777);

  const ports = {};
  for (const port of image.ports) ports[port] = await freePort();
  const local = (text) =>
    text
      .replace(/^\//, `${image.root}/`)
      .replace(/(?:0\.0\.0\.0|127\.0\.0\.1):(\d+)/, (_, port) => `127.0.0.1:${ports[port]}`);
  const env = Object.fromEntries(Object.entries(image.env).map(([name, value]) => [name, local(value)]));
  const [entrypoint] = image.entrypoint;
  const [check, ...checkArgs] = image.health.map(local);
  const isHealthy = async () => (await run(check, checkArgs, env, options)).code === 0;

  expect(await isHealthy()).toBe(false);
  expect((await run(entrypoint, image.command, env, options)).stderr).toContain('Set AIBRIDGE_DATABASE_URL');

  const [postgres, redis, upstream] = [await startPostgres(), await startRedis(), await startUpstream()];
  const settings = {
    AIBRIDGE_DATABASE_URL: postgres.url,
    AIBRIDGE_REDIS_URL: redis.url,
    AIBRIDGE_ANTHROPIC_KEY: PROVIDER_KEY,
    AIBRIDGE_ANTHROPIC_BASE_URL: upstream.url,
  };
  const server = launch(entrypoint, image.command, { ...env, ...settings }, options);
  await server.prints(/gateway is ready/);
  expect(await isHealthy()).toBe(true);
  const url = `http://${env.AIBRIDGE_HTTP_ADDRESS}`;
  const key = await expectTheMainJob(url, (...args) => succeed([entrypoint, ...args], env, options));
  // The proxy for passthrough is loaded on first use, and calls functions that this Node deprecates.
  upstream.answer = (call) => sendJson(call, { data: [] });
  const headers = { 'x-api-key': key, 'anthropic-version': '2023-06-01' };
  expect(await (await fetch(`${url}/anthropic/v1/models`, { headers })).json()).toEqual({ data: [] });
  expect(await (await fetch(`http://${env.AIBRIDGE_PROMETHEUS_ADDRESS}/metrics`)).text()).toContain('major="24"');
  expect(await server.stop()).toBe(0);
  expect(server.stderr.split('\n').filter((line) => line && !line.startsWith('{'))).toEqual([]);
});
