import fs from 'node:fs';
import path from 'node:path';
import {
  ConfigError,
  fileKeyOf,
  loadSettings,
  MCP_SERVER_SETTINGS,
  PRICE_SETTINGS,
  PROVIDER_SETTINGS,
  SETTING_NAMES,
  SETTINGS,
} from '@aibridge/config';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { scratch } from '../../harness/processes.ts';
import { CHART, render } from './harness/helm.ts';
import { succeed } from './harness/succeed.ts';
import { program } from './harness/tools.ts';

/** The reader, on a config file's text. Any other file holds a key. */
function read(text, names = SETTING_NAMES) {
  const readFile = (file) => (file === '/config.yaml' ? text : 'k'.repeat(40));
  return loadSettings(names, { config: '/config.yaml' }, {}, readFile);
}

function isRead(attempt) {
  try {
    attempt();
    return true;
  } catch (error) {
    if (error instanceof ConfigError) return false;
    throw error;
  }
}

const WORDS = [SETTINGS, PROVIDER_SETTINGS].flatMap(Object.values).flatMap(({ type }) => type.outline?.words ?? []);
const blank = fc.constantFrom('', '', '', ' ', '\t', '\n', '\u00a0');
const amount = fc.oneof(fc.nat(2), fc.nat(700), fc.nat(3e9), fc.constantFrom(0.5, 1.25, 0.00001, -1, '007', '.5'));
const unit = fc.constantFrom('', '', 'ms', 's', 'm', 'h', 'd', 'w', 'B', 'kb', 'MiB', 'G', '%', 'x', '_000', 'e-3');
const quantity = fc.tuple(amount, blank, unit).map((parts) => parts.join(''));
const word = fc.oneof(
  fc.mixedCase(fc.constantFrom(...WORDS, 'true', 'yes', 'on', 'false', 'no', 'off')),
  fc.constantFrom('https://a.example.com/v1?a,b', 'HTTP:example.com', '10.0.0.0/8', 'a:1,b:2', 'a=b', '$3', 'a: b'),
  fc.string({ maxLength: 4 }),
  quantity,
  fc.tuple(quantity, quantity).map((parts) => parts.join('')),
);
const scalar = fc.oneof(
  amount,
  fc.boolean(),
  word,
  fc.tuple(blank, word, blank).map((parts) => parts.join('')),
);
const rates = { input: amount, cache_read: fc.constantFrom('$1', ' 2 ') };
const step = fc.record({ above: fc.constantFrom(200_000, '1_000'), ...rates });
const steps = fc.oneof(step, fc.array(step, { maxLength: 2 }));
const tier = fc.oneof(amount, quantity, fc.record({ ...rates, long_context: steps }, { requiredKeys: [] }));
const value = fc.oneof(
  { arbitrary: scalar, weight: 8 },
  fc.constantFrom(null, ''),
  fc.array(scalar, { maxLength: 2 }),
  fc.dictionary(fc.constantFrom('fast', 'x-team'), fc.oneof(scalar, tier)),
  steps,
);

const formsOf = (declarations) =>
  Object.entries(declarations).flatMap(([name, { secret }]) =>
    (secret ? ['', '_file'] : ['']).map((end) => [name, fileKeyOf(name) + end]),
  );
const ENTRIES = {
  providers: [
    PROVIDER_SETTINGS,
    ['openai', 'azure'].map((type) => ({ name: 'own', type, base_url: 'https://a.example.com' })),
    { name: 'own', type: 'bedrock', region: 'a' },
    { name: 'own', type: 'vertex', region: 'a', project: 'b' },
  ],
  mcp_servers: [MCP_SERVER_SETTINGS, { id: 'a', url: 'https://a.example.com', client_id: 'b' }],
  prices: [PRICE_SETTINGS, { model: 'a', output: 1 }],
};

/** For each key, files that give it a random value and that the reader takes. JSON is YAML. */
function acceptedFiles() {
  const pool = fc.sample(value, { seed: 1, numRuns: 1000 });
  let taken = 0;
  const values = () => [
    null,
    ' OpenAI',
    true,
    ...Array.from({ length: 37 }, () => pool[taken++ % pool.length]),
    'https://a.example.com',
  ];
  const own = formsOf(SETTINGS).map(([name, key]) => [
    key,
    values()
      .map((one) => ({ [key]: one }))
      .filter((file) => isRead(() => read(JSON.stringify(file), [name]))),
  ]);
  const nested = Object.entries(ENTRIES).flatMap(([list, [declarations, ...bases]]) =>
    formsOf(declarations).map(([, key]) => [
      `${list}.${key}`,
      values()
        .map((one, at) => ({ [list]: [{ ...bases.flat()[at % bases.flat().length], [key]: one }] }))
        .filter((file) => isRead(() => read(JSON.stringify(file), []).lists())),
    ]),
  );
  return [...own, ...nested];
}

test("Helm's validator passes whatever the config file's reader takes", async () => {
  const files = acceptedFiles();
  expect(files.filter(([, accepted]) => accepted.length === 0).map(([key]) => key)).toEqual([]);
  // A chart whose values are a list of config files, so that one run of Helm judges them all.
  const { config } = JSON.parse(fs.readFileSync(path.join(CHART, 'values.schema.json'), 'utf8')).properties;
  const schema = {
    $schema: 'http://json-schema.org/draft-07/schema#',
    properties: { config, files: { items: { $ref: '#/properties/config' } } },
  };
  const chart = scratch();
  const write = (name, content) => fs.writeFileSync(path.join(chart, name), JSON.stringify(content));
  write('Chart.yaml', { apiVersion: 'v2', name: 'files', version: '1.0.0' });
  write('values.schema.json', schema);
  const check = (list) => {
    write('values.yaml', { files: list });
    return succeed([...program('helm'), 'template', chart], { HOME: scratch() });
  };
  await check([...files.flatMap(([, accepted]) => accepted), { providers: null, mcp_servers: [], prices: null }]);
  await expect(check([{ retention: 5 }])).rejects.toThrow('/files/0/retention');
});

test('the reader takes the numbers that Helm writes', async () => {
  const config = {
    token_limit: 20_000_000_000,
    trace_sample_ratio: 0.00001,
    retention: 0,
    prices: [{ model: 'a', request: 0.00005, long_context: { above: 1_000_000, input: 2.5 } }],
  };
  const { settings, lists } = read(
    (await render({ config })).get('ConfigMap', 'aibridge-config').data['aibridge.yaml'],
  );
  expect(settings).toMatchObject({ tokenLimit: 20_000_000_000, traceSampleRatio: 0.00001 });
  expect(lists().prices).toEqual([{ model: 'a', request: 0.00005, long_context: [{ above: 1_000_000, input: 2.5 }] }]);
});

test.each([
  [{ aibridge: { enabled: true, retention: '9d' }, telemetry: { enable: false } }],
  [{ retention: '9d', introspection: { prometheus: { enable: true } } }],
])("Coder's keys in %j reach the reader", async (config) => {
  const { settings } = read((await render({ config })).get('ConfigMap', 'aibridge-config').data['aibridge.yaml']);
  expect(settings.retention.milliseconds).toBe(9 * 86_400_000);
});

test('Helm names every mistake in config, and says what would do', async () => {
  const config = {
    max_concurency: 5,
    max_concurrency: -1,
    retention: 90,
    log_level: 'verbose',
    access_url: 'ai.example.com',
    providers: [{ name: 'a', type: 'open-ai', baseUrl: 'https://example.com' }, { name: 'b' }],
    mcp_servers: [{ id: 'a b', tool_alow_regex: 'a' }],
    prices: [{ model: 'a', input: 'free', long_context: [{ above: 1, inptu: 1 }], tiers: { fast: { outptu: 1 } } }],
  };
  const { message } = await render({ config }).catch((error) => error);
  for (const words of [
    /'\/config': .*'max_concurency' not allowed/,
    /max_concurrency': value must be 'a whole number from 0/,
    /retention': value must be 'a duration with its unit/,
    /log_level': value must be one of 'debug'/,
    /access_url': value must be 'an http/,
    /providers\/0': .*'baseUrl' not allowed/,
    /providers\/0\/type': value must be one of 'anthropic'/,
    /providers\/1': missing property 'type'/,
    /mcp_servers\/0': .*'tool_alow_regex' not allowed/,
    /mcp_servers\/0\/id': value must be '1 to 32 letters/,
    /prices\/0\/input': value must be 'an amount in US dollars/,
    /long_context\/0': .*'inptu' not allowed/,
    /tiers\/fast': .*'outptu' not allowed/,
  ])
    expect(message).toMatch(words);
});

test.each([
  [{ shutdown_grace: 300 }, 'Use gateway.shutdown'],
  [{ ai_gateway: { openai_key: ['sk-1'] } }, 'Use secrets.AIBRIDGE_OPENAI_KEY'],
  [{ providers: [{ name: 'a', type: 'vertex', credentials: { type: 'service_account' } }] }, 'credentials_file'],
])("%j gets the chart's own advice, whatever its form", (config, words) =>
  expect(render({ config })).rejects.toThrow(words),
);
