import { expect, test } from 'vitest';
import { MCP_SERVER_SETTINGS } from './mcp-servers.ts';
import { ownSecrets } from './own-secrets.ts';
import { PROVIDER_SETTINGS } from './providers/provider-settings.ts';
import { SETTINGS } from './settings/index.ts';

const OPAQUE = 'a1b2'.repeat(6);
const NO_LISTS = { providers: [], mcpServers: [] };

test('every setting that is declared a secret is one, and no other', () => {
  const valuesOf = (declarations, owner) =>
    Object.fromEntries(Object.keys(declarations).map((name) => [name, `${owner} ${name}`]));
  const secrets = ownSecrets(
    valuesOf(SETTINGS, 'own'),
    { providers: [valuesOf(PROVIDER_SETTINGS, 'provider')], mcpServers: [valuesOf(MCP_SERVER_SETTINGS, 'server')] },
    {},
  );
  const all = [SETTINGS, PROVIDER_SETTINGS, MCP_SERVER_SETTINGS].flatMap(Object.values);
  expect(secrets).toHaveLength(all.filter(({ secret }) => secret).length);
  expect(secrets).toEqual(expect.arrayContaining(['own oidcClientSecret', 'provider key', 'server clientSecret']));
});

test.each([
  ['postgres://app:a%40b@db/production?sslmode=verify-full', ['a%40b', 'a@b']],
  ['postgres://app:100%@/app?host=/run/postgresql', ['100%']],
  ['postgres://db/app?password=tulip', ['tulip']],
  [`https://tools.example.com/s/${OPAQUE}/mcp?api_key=tulip&team=payments`, [OPAQUE, 'tulip']],
  ['redis://cache:6379', []],
])('of %s, only %j is secret', (databaseUrl, parts) => {
  expect(ownSecrets({ databaseUrl }, NO_LISTS, {})).toEqual(parts);
});

test("of a service account, its key is secret and its project's name is not", () => {
  const credentials = { project_id: 'payments', private_key: 'tulip', token_uri: 'https://example.com/token' };
  expect(ownSecrets({}, { ...NO_LISTS, providers: [{ credentials }] }, {})).toEqual(['tulip']);
});

test("so are the variables that libraries read, and the credentials among the collector's headers", () => {
  const environment = {
    HOME: '/home/ann',
    AWS_SESSION_TOKEN: 'tulip',
    TLS_KEY: '/etc/tls/key.pem',
    OTEL_EXPORTER_OTLP_HEADERS: `Authorization=Basic%20daisy==, x-team=${OPAQUE},x-dataset=production`,
  };
  expect(ownSecrets({}, NO_LISTS, environment)).toEqual(['tulip', 'daisy==', OPAQUE]);
});
