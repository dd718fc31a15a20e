import { Network } from '@aibridge/bridge';
import { KeyCache } from '@aibridge/identity';
import { Vault } from '@aibridge/vault';
import { beforeAll, expect, test } from 'vitest';
import { manualClock } from '../../../test/harness/clock.ts';
import { openDatabase } from '../../../test/harness/databases.ts';
import { testLogger } from '../../../test/harness/logger.ts';
import { browser, OAUTH_CLIENT, startOAuth } from '../../../test/harness/oauth.ts';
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

function replica(clock, servers = [server]) {
  const dispatcher = new Network({}).dispatcher();
  cleanUp(() => dispatcher.destroy());
  const keys = new KeyCache(database, 0, testLogger(), clock);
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
