import { Network } from '@aibridge/bridge';
import { KeyCache } from '@aibridge/identity';
import { Catalogue } from '@aibridge/mcp';
import { Vault } from '@aibridge/vault';
import { beforeAll, expect, test } from 'vitest';
import { manualClock } from '../../../test/harness/clock.ts';
import { openDatabase, withoutTable } from '../../../test/harness/databases.ts';
import { testLogger } from '../../../test/harness/logger.ts';
import { browser, OAUTH_CLIENT, startOAuth } from '../../../test/harness/oauth.ts';
import { startGuarded, startIssuer } from '../../../test/harness/oauth-site.ts';
import { cleanUp, freePort } from '../../../test/harness/processes.ts';
import { newUser } from '../../../test/harness/users.ts';
import { ConnectFlow } from './connect-flow.ts';
import { Grants } from './grants.ts';

const vault = new Vault('an encryption key for all of the replicas');

let accessUrl;
let database;
let oauth;
let server;
beforeAll(async () => {
  accessUrl = `http://127.0.0.1:${await freePort()}/`;
  [database, oauth] = [await openDatabase(), await startOAuth(`${accessUrl}mcp/callback/work`)];
  server = {
    ...{ id: 'work', url: 'https://mcp.example.com/', publicUrl: 'https://mcp.example.com/', scopes: 'openid' },
    ...{ clientId: OAUTH_CLIENT.id, clientSecret: OAUTH_CLIENT.secret },
    ...{ authUrl: `${oauth.url}/auth`, tokenUrl: `${oauth.url}/token` },
  };
});

function replica(clock, servers = [server], keys = new KeyCache(database, 0, testLogger(), clock)) {
  const dispatcher = new Network({}).dispatcher();
  cleanUp(() => dispatcher.destroy());
  return new Grants({ servers, database, trafficDatabase: database, keys, vault, dispatcher, clock });
}

async function connectedUser(clock) {
  const { id } = await newUser(database);
  const flow = new ConnectFlow(database, vault, replica(clock));
  const state = (await flow.createLink(server, id, accessUrl)).url.split('/').at(-1);
  const { url } = await browser({ stopsAt: accessUrl }).signIn((await flow.open(state)).authorizationUrl, id);
  await flow.complete(server.id, state, Object.fromEntries(new URL(url).searchParams));
  return id;
}

test('a token is refreshed a minute before it expires, and once, however many replicas need it', async () => {
  const clock = manualClock();
  const [user, replicas] = [await connectedUser(clock), [replica(clock), replica(clock)]];
  const inUse = async () => [
    ...new Set(await Promise.all([...replicas, ...replicas].map((grants) => grants.accessToken(server, user)))),
  ];
  const first = await inUse();
  await clock.advance((oauth.tokenSeconds - 61) * 1000);
  expect([await inUse(), oauth.refreshes]).toEqual([first, 0]);
  await clock.advance(1000);
  const [renewed, ...others] = await inUse();
  expect([renewed === first[0], others, oauth.refreshes, await oauth.accountOf(renewed)]).toEqual([false, [], 1, user]);
});

test('tokens do not follow a server id to another address, or a row to another user', async () => {
  const clock = manualClock();
  const [user, thief] = [await connectedUser(clock), await newUser(database)];
  await database.rows(
    'insert into aibridge_mcp_grants (user_id, server_id, sealed) select $1, server_id, sealed from aibridge_mcp_grants where user_id = $2',
    [thief.id, user],
  );
  const moved = { ...server, publicUrl: 'https://elsewhere.example/' };
  expect([
    await replica(clock).grantOf(server, user),
    await replica(clock).grantOf(server, thief.id),
    await replica(clock, [moved]).grantOf(moved, user),
  ]).toEqual([expect.any(String), undefined, undefined]);
});

test('an account that cannot be read is unavailable, and not taken for one that was never connected', async () => {
  const clock = manualClock();
  const keys = new KeyCache(database, 0, testLogger(), clock);
  const [userId, warm, cold] = [await connectedUser(clock), replica(clock), replica(clock, [server], keys)];
  await keys.refresh();
  const token = await warm.accessToken(server, userId);
  const catalogue = new Catalogue({ servers: [server], grants: cold, refreshMs: 1000, logger: testLogger() });
  const error = "the gateway cannot read users' accounts at the moment; try again later";
  await withoutTable(database, 'aibridge_mcp_grants', async () => {
    expect(await catalogue.statusFor({ userId })).toMatchObject([{ state: 'unavailable', error }]);
    expect(await warm.accessToken(server, userId)).toBe(token);
    await expect(warm.accessToken(server, userId, { token })).rejects.toThrow(error);
  });
  expect(await cold.accessToken(server, userId)).toBe(token);
});

/** A user's sign-in through a new replica. */
async function startSignIn(settings, userId) {
  const flow = new ConnectFlow(database, vault, replica(manualClock(), [settings]));
  const state = (await flow.createLink(settings, userId, accessUrl)).url.split('/').at(-1);
  return (callback = { code: 'c' }) => flow.complete(settings.id, state, callback);
}

test('a client secret stays with the issuer that first accepted it, on every replica', async () => {
  const [first, second, { id }] = [await startIssuer(), await startIssuer(), await newUser(database)];
  const { metadata, settings } = await startGuarded(second);
  const confidential = { ...settings, clientSecret: 'word' };
  const finishAtSecond = await startSignIn(confidential, id);
  metadata.authorization_servers = [first.url];
  await (await startSignIn(confidential, id))();
  await expect(finishAtSecond()).rejects.toThrow(`its client secret belongs to ${first.url}`);

  metadata.authorization_servers = [second.url, first.url];
  await (await startSignIn(confidential, id))();
  metadata.authorization_servers = [second.url];
  await expect(startSignIn(confidential, id)).rejects.toThrow(`its client secret belongs to ${first.url}`);
  expect([first.tokenRequests().length, second.tokenRequests().length]).toEqual([2, 0]);

  await (await startSignIn({ ...settings, clientSecret: 'of the second' }, id))();
  expect(second.tokenRequests()).toHaveLength(1);
});

test('only endpoints that are set by hand get a second sign-in without the resource, and only if they refuse it', async () => {
  const [issuer, { id }] = [await startIssuer(), await newUser(database)];
  const { settings } = await startGuarded(issuer);
  const byHand = { ...settings, authUrl: `${issuer.url}/authorize`, tokenUrl: `${issuer.url}/token` };
  const refusal = { error: 'invalid_request', error_description: "The 'resource' request parameter is not supported." };
  issuer.routes['/token'] = [400, {}, refusal];
  for (const callback of [refusal, { code: 'c' }]) {
    const { again } = await (await startSignIn(byHand, id))(callback);
    expect(new URL(again.authorizationUrl).searchParams.has('resource')).toBe(false);
  }
  for (const given of [settings, { ...byHand, resource: 'api://work' }])
    await expect((await startSignIn(given, id))(refusal)).rejects.toThrow('not supported');
  await expect((await startSignIn(byHand, id))({ error: 'access_denied' })).rejects.toThrow('not completed');
});
