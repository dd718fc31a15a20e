import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import path from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { APIS, post } from '../../harness/apis.ts';
import { makeCertificate } from '../../harness/certificate.ts';
import { postMcp } from '../../harness/mcp-clients.ts';
import { sqlOn, startPostgres } from '../../harness/postgres.ts';
import { cleanUp, ROOT, until } from '../../harness/processes.ts';
import { createStack } from '../../harness/stack.ts';

import { call, inTurn, startMcp, text } from '../../harness/tools.ts';
import { sendJson } from '../../harness/upstream.ts';
import { startWebhook } from '../../harness/webhook.ts';
import { interpolate, readDashboard } from './harness/grafana-queries.ts';
import { CHART, NAMESPACE, render } from './harness/helm.ts';
import { startPrometheus } from './harness/prometheus.ts';
import { SCRAPED_BY, targetsOf } from './harness/scrape-targets.ts';
import { succeed } from './harness/succeed.ts';
import { program } from './harness/tools.ts';

const read = (file) => fs.readFileSync(path.resolve(ROOT, file), 'utf8');
const RULES = path.join(CHART, 'files/alerts.yaml');
const RULE_TESTS = path.join(ROOT, 'deploy/prometheus/alerts.test.yaml');
const alerts = parse(read(RULES)).groups.flatMap(({ rules }) => rules);

/** The jobs that each way of scraping gives. */
const JOBS = {
  Compose: ['compose-gateway', 'compose-recorder'],
  'a ServiceMonitor': ['aibridge-gateway', 'aibridge-recorder'],
  annotations: ['kubernetes-pods'],
};
const WAYS = Object.keys(JOBS).length;
/** Four processes in each of those ways, and the stranger. */
const TARGETS = 4 * WAYS + 1;

let stack, api, reader, release;
/** Queries are asked as of one moment, so that a later scrape which times out on a busy machine cannot empty them. */
let moment = {};

/**
 * Prometheus sees the processes as Compose names them, and as the pods of a release that is scraped in both ways. It also
 * scrapes a program that is not ours.
 */
async function scrapeAll(roles) {
  release = await render({ ...SCRAPED_BY.both, prometheusRule: { enabled: true } });
  const targets = Object.entries(roles).flatMap(([role, processes]) =>
    processes.flatMap(({ monitoringUrl }, serial) => {
      const address = new URL(monitoringUrl).host;
      return [{ address, labels: { job: `compose-${role}` } }, ...targetsOf(release, role, serial, address)];
    }),
  );
  const stranger = http.createServer((_, response) => {
    response.setHeader('content-type', 'text/plain; version=0.0.4');
    response.end('process_resident_memory_bytes 1\n');
  });
  await once(stranger.listen(0, '127.0.0.1'), 'listening');
  cleanUp(() => stranger.close().closeAllConnections());
  const labels = { job: 'kubernetes-pods', namespace: NAMESPACE, pod: 'stranger' };
  ({ api } = await startPrometheus([...targets, { address: `127.0.0.1:${stranger.address().port}`, labels }], [RULES]));
}

const valuesOf = async (query) =>
  (await api('query', { query, ...moment })).result.map(({ value }) => Number(value[1]));

/** A little of all that a panel shows: both APIs and users, tools of both kinds, and each kind of trouble. */
async function sendTraffic(gateway, alice, bob) {
  const usage = { input: 100, output: 20, cacheRead: 300, cacheWrite: 50 };
  const ask = async (name, key, answer, more) => {
    stack.upstream.answer = answer;
    const response = await post(gateway, name, key, APIS[name].request('Hi', more));
    await response.text();
    return response.status;
  };
  const refuse = (status) => (upstreamCall) => sendJson(upstreamCall, { error: { message: 'No.' } }, status);
  const lookUp = await postMcp('new', `${gateway.url}/mcp`, alice.key, 'tools/call', { name: 'docs_lookup' });
  expect(await lookUp.text()).toContain('result of lookup');
  const statuses = [
    await ask('messages', alice.key, inTurn([call('bmcp_docs_lookup')], { parts: [text('Found.')], usage })),
    await ask('chat', bob.key, inTurn([call('read')]), { tools: [APIS.chat.tool('read')] }),
    await ask('messages', 'not-a-key'),
    await ask('chat', bob.key, refuse(429), { model: 'limited' }),
    await ask('chat', bob.key, refuse(503), { model: 'overloaded' }),
  ];
  expect(statuses).toEqual([200, 200, 401, 429, 503]);
}

beforeAll(async () => {
  stack = await createStack('redis', { postgres: await startPostgres() });
  const mcp = await startMcp();
  const settings = {
    RECORDERS: 0,
    MCP_0_ID: 'docs',
    MCP_0_URL: mcp.url,
    ALERT_WEBHOOK_URL: (await startWebhook()).url,
  };
  const [recorder, ...gateways] = await Promise.all([stack.recorder(), stack.server(settings), stack.server(settings)]);
  // Some metrics are there only with TLS.
  const { certificate, key } = makeCertificate();
  const secure = await stack.server({ RECORDERS: 0, TLS_CERT_FILE: certificate, TLS_KEY_FILE: key });
  await scrapeAll({ gateway: [...gateways, secure], recorder: [recorder] });
  const users = [await gateways[0].addUser('alice'), await gateways[0].addUser('bob')];

  // Twice, with a scrape between, because a rate needs a counter to be seen before it grows.
  for (const round of [1, 2]) {
    for (const gateway of gateways) await sendTraffic(gateway, ...users);
    await until(
      'a scrape of it',
      async () => (await valuesOf('sum(aibridge_interceptions_total)'))[0] === round * 8 * WAYS,
    );
  }
  await until('a settled moment with all up', async () => {
    moment = { time: Date.now() / 1000 - 2 };
    const [targets] = await valuesOf('count(up == 1 and sum_over_time(up[10m]) > 1)');
    return targets === TARGETS && (await valuesOf('sum(aibridge_interceptions_total)'))[0] === 16 * WAYS;
  });
  await until(
    'the records',
    async () => (await stack.sql('select from aibridge_interceptions where ended_at is not null')).length === 20,
  );

  for (const _ of ['once', 'again']) await stack.sql(read('deploy/grafana/reader.sql'));
  await stack.sql(`alter role aibridge_grafana password 'of-the-tests'`);
  reader = sqlOn(`postgres://aibridge_grafana:of-the-tests@${new URL(stack.postgres.url).host}/postgres`);
});

describe('the alerts', () => {
  test('pass their unit tests', async () => {
    expect(await succeed([...program('promtool'), 'test', 'rules', RULE_TESTS])).toContain('SUCCESS');
  });

  test.each(alerts)('$alert has a unit test, a section of the runbook, and metrics that exist', async (rule) => {
    const cases = parse(read(RULE_TESTS)).tests.flatMap((one) => one.alert_rule_test);
    const firing = cases.filter(({ alertname }) => alertname === rule.alert).map((one) => one.exp_alerts.length > 0);
    expect(new Set(firing)).toEqual(new Set([true, false]));
    expect(rule.annotations.runbook_url).toBe(`docs/monitoring.md#${rule.alert.toLowerCase()}`);
    expect(read('docs/monitoring.md')).toContain(`\n### ${rule.alert}\n`);
    const jobsOf = async (selector) =>
      (await api('query', { query: `count by (job) (${selector}})`, ...moment })).result.map(
        ({ metric }) => metric.job,
      );
    const ofChart = release.get('PrometheusRule', 'aibridge-alerts').spec.groups[0].rules;
    for (const selector of rule.expr.match(/aibridge_\w+\{job=~"[^"]+"/g))
      expect(await jobsOf(selector)).toEqual(expect.arrayContaining(Object.values(JOBS).map(([job]) => job)));
    for (const selector of ofChart
      .find(({ alert }) => alert === rule.alert)
      .expr.match(/aibridge_\w+\{.*?pod=~"[^"]+"/g))
      expect(await jobsOf(selector)).toEqual(expect.arrayContaining(['aibridge-gateway', 'kubernetes-pods']));
  });

  test('are evaluated by a real Prometheus, which scrapes three gateways and a recorder', async () => {
    expect(await valuesOf('up')).toEqual(Array(TARGETS).fill(1));
    const rules = await until('a fresh evaluation', async () => {
      const [group] = (await api('rules')).groups;
      return group.rules.some(({ name, state }) => name === 'AibridgeNoGateway' && state === 'inactive') && group.rules;
    });
    expect(rules.map(({ name, health }) => [name, health])).toEqual(alerts.map(({ alert }) => [alert, 'ok']));
  });
});

test.each(['operations', 'usage'])(
  'the %s dashboard has panels that fit, on a source that Compose provides',
  (name) => {
    const { panels, templating } = readDashboard(name);
    const cells = panels.flatMap(({ gridPos: { x, y, w, h } }) =>
      Array.from({ length: w * h }, (_, at) => [x + (at % w), y + Math.floor(at / w)]),
    );
    expect(new Set(cells.filter(([x]) => x < 24).map(String)).size).toBe(cells.length);
    expect(new Set(panels.map(({ id }) => id)).size).toBe(panels.length);
    const { datasources } = parse(read('deploy/compose/grafana/datasources.yaml'));
    expect(datasources.map(({ type }) => type)).toContain(templating.list[0].query);
  },
);

describe('the operations dashboard', () => {
  const dashboard = readDashboard('operations');
  const options = {};

  beforeAll(async () => {
    for (const { name, query } of dashboard.variables) {
      const [, selector, label] = /^label_values\((.*), (\w+)\)$/.exec(interpolate(query, dashboard, options));
      options[name] = await api(`label/${label}/values`, { 'match[]': selector });
    }
  });

  test('offers what there is', () => {
    expect(options).toEqual({
      namespace: [NAMESPACE],
      release: ['aibridge'],
      job: Object.values(JOBS).flat().sort(),
      provider: ['anthropic', 'openai'],
      model: expect.arrayContaining(['claude-haiku-4-5', 'gpt-4.1']),
    });
  });

  const shown = async (expr, chosen) =>
    (await valuesOf(interpolate(expr, dashboard, options, chosen))).filter(Number.isFinite);

  test.each(dashboard.queries)('$title, query $refId, has data under each way of scraping', async ({ expr }) => {
    const ways = await Promise.all(Object.values(JOBS).map((job) => shown(expr, { job })));
    expect(ways[0]).not.toEqual([]);
    expect(ways.map(({ length }) => length)).toEqual(ways.map(() => ways[0].length));
    for (const name of ['namespace', 'release']) expect(await shown(expr, { [name]: ['another'] })).toEqual([]);
  });

  test.each(dashboard.queries)('$title, query $refId, counts once what two jobs scrape', async ({ expr }) => {
    const highest = async (job) => Math.max(...(await shown(expr, { release: ['aibridge'], job })));
    const [one, other] = [await highest(JOBS['a ServiceMonitor']), await highest(JOBS.annotations)];
    // The two scrape at different moments, so their rates differ. Counted twice, they would add up.
    const bound = Math.max(one, other) + Math.min(one, other) * 0.9;
    expect(await highest(options.job)).toBeLessThanOrEqual(bound);
  });
});

describe('the usage dashboard', () => {
  const dashboard = readDashboard('usage');
  const rowsOf = (query, chosen) => reader(interpolate(query, dashboard, {}, chosen));
  const panel = (title, chosen) => rowsOf(dashboard.queries.find((one) => one.title === title).rawSql, chosen);

  test('offers what there is', async () => {
    const options = await Promise.all(dashboard.variables.map(({ query }) => rowsOf(query)));
    expect(options.map((rows) => rows.flatMap(Object.values).sort())).toEqual([
      ['admin', 'alice', 'bob'],
      ['anthropic', 'mcp', 'openai'],
      ['claude-haiku-4-5', 'gpt-4.1', 'limited', 'overloaded'],
    ]);
  });

  test.each(dashboard.queries)('$title has data, and obeys each filter', async ({ rawSql, format }) => {
    const filled = async (chosen) => (await rowsOf(rawSql, chosen)).filter((row) => Object.values(row).some(Boolean));
    const rows = await filled();
    expect(rows).not.toEqual([]);
    if (format === 'time_series') expect(Object.keys(rows[0])[0]).toBe('time');
    for (const { name } of dashboard.variables) expect(await filled({ [name]: ["no one's"] })).toEqual([]);
  });

  test('counts a request of two rounds once, and its tokens as they were recorded', async () => {
    const [recorded] = await stack.sql(
      `select sum(input_tokens) "Input", sum(output_tokens) "Output", sum(cost_micros) / 1e6 "Cost"
       from aibridge_token_usages t join aibridge_interceptions i on i.id = interception_id where provider = 'anthropic'`,
    );
    expect(await panel('Users', { user: ['alice', 'admin'] })).toEqual([
      { User: 'alice', Interceptions: 4, 'Cache read': '1200', 'Cache write': '200', ...recorded },
    ]);
  });

  test.each(['select * from api_keys', 'delete from aibridge_user_prompts'])("Grafana's role may not %s", (statement) =>
    expect(reader(statement)).rejects.toThrow('permission denied'),
  );
});
