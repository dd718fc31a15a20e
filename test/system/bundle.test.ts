import fs from 'node:fs';
import path from 'node:path';
import * as source from '@aibridge/bridge';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import * as shipped from '../../apps/cli/dist/library.js';
import { post } from '../harness/apis.ts';
import { CLI, launch, ROOT, run, scratch } from '../harness/processes.ts';
import { createStack } from '../harness/stack.ts';
import { PROVIDER_KEY, startUpstream } from '../harness/upstream.ts';

const read = (name) => fs.readFileSync(path.join(ROOT, 'apps/cli/dist', name), 'utf8');

test('the bundled library has every export of the bridge, each under its own name', () => {
  const namesOf = (library) => Object.entries(library).map(([key, value]) => [key, value.name]);
  expect(namesOf(shipped).sort()).toEqual(namesOf(source).sort());
});

test.each(['cjs', 'esm'])('a program that bundles the library once more, as %s, relays a request', async (format) => {
  const [upstream, outfile] = [
    await startUpstream(),
    path.join(scratch(), `program.${format === 'cjs' ? 'cjs' : 'mjs'}`),
  ];
  const contents = `
    import { createServer } from 'node:http';
    import { anthropicProvider, createBridge } from './library.js';
    const providers = [anthropicProvider({ key: process.env.KEY, baseUrl: process.env.URL })];
    const bridge = createBridge({ providers, authenticate: () => ({ id: 'ada' }), recorder: { record() {} } });
    const server = createServer(bridge.handle).listen(0, '127.0.0.1', () => console.log('port', server.address().port));`;
  const stdin = { contents, resolveDir: path.join(ROOT, 'apps/cli/dist') };
  await build({ stdin, outfile, format, bundle: true, platform: 'node', logLevel: 'error' });
  const program = launch(process.execPath, [outfile], { KEY: PROVIDER_KEY, URL: upstream.url });
  const [, port] = await program.prints(/port (\d+)/);
  expect(await (await post({ url: `http://127.0.0.1:${port}` }, 'messages', 'any')).text()).toContain('Hello.');
});

test('every package whose code is in the bundle is in the bill of materials, and has its licence beside it', () => {
  const importsOf = (file) => [...read(file).matchAll(/"\.\/([\w-]+\.js)"/g)].map(([, name]) => name);
  const files = new Set(['main.js', 'library.js']);
  for (const file of files)
    for (const name of importsOf(file)) if (fs.existsSync(path.join(ROOT, 'apps/cli/dist', name))) files.add(name);
  const sources = [...files].flatMap((file) => JSON.parse(read(`${file}.map`)).sources);
  const bundled = new Set(sources.flatMap((file) => /^node_modules\/((@[^/]+\/)?[^/]+)/.exec(file)?.[1] ?? []));
  // The source map of fast-copy points above that package.
  bundled.delete('src');
  // So do those of the MCP client and server, into which their makers have built this unpublished package.
  bundled.delete('@modelcontextprotocol/core-internal');
  const { components } = JSON.parse(read('sbom.cdx.json'));
  const licences = read('THIRD-PARTY-LICENSES.txt');

  expect([...bundled]).toEqual(expect.arrayContaining(['express', 'bullmq', 'http-proxy-middleware']));
  expect(components.map(({ name }) => name)).toEqual(expect.arrayContaining([...bundled]));
  expect(components.filter(({ name, version }) => !licences.includes(`\n${name} ${version} (`))).toEqual([]);
  expect(licences).toContain(
    fs.readFileSync(path.join(ROOT, 'apps/gateway/node_modules/express/LICENSE'), 'utf8').trim(),
  );
});

test.each([
  ['ends a command', 'process.stdout.write = () => { process.stdout.write = write; throw new Error("A bug."); };'],
  [
    'nothing catches',
    'process.stdout.write = () => { const bug = new Error("A bug."); process.nextTick(() => { throw bug; }); };',
  ],
])('the stack of a fault that %s names the line of the source', async (_, fault) => {
  const preload = `data:text/javascript,${encodeURIComponent(`const { write } = process.stdout; ${fault}`)}`;
  const args = ['--import', preload, CLI, 'connect', 'claude', '--url', 'http://127.0.0.1:9'];
  const { code, stderr } = await run(process.execPath, args, { HOME: scratch() });
  const [, file, line] = /\bat .*?(apps\/cli\/src\/\S+\.ts):(\d+)/.exec(stderr) ?? [];
  expect({ code, stderr, file }).toMatchObject({ code: 1, file: expect.any(String) });
  expect(fs.readFileSync(path.join(ROOT, file), 'utf8').split('\n')[line - 1]).toContain('stdout.write');
});

test('logs as text, whose formatter is loaded on demand, are lines for people', async () => {
  const stack = await createStack('redis');
  const { code, stderr } = await stack.cli(['migrate'], { LOG_FORMAT: 'text', RATE_LIMT: 5 });
  expect([code, stderr]).toEqual([0, expect.stringMatching(/^\[[\d:]+\] WARN: AIBRIDGE_RATE_LIMT is not a setting/)]);
});
