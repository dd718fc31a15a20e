import { beforeAll, describe, expect, test } from 'vitest';
import { APIS, post } from '../harness/apis.ts';
import { FIXTURES, requestFor } from '../harness/fixtures.ts';
import { ADMIN_KEY, createStack, tokensOf } from '../harness/stack.ts';
import { sendJson, trickle } from '../harness/upstream.ts';

describe('through a gateway', () => {
  let stack;
  let gateway;
  beforeAll(async () => {
    stack = await createStack('redis');
    gateway = await stack.server();
  });

  test.each(FIXTURES)('$api: $name', async (fixture) => {
    const { api, stream, body, client, stored, edited } = fixture;
    stack.upstream.answer = (call) => (stream ? trickle(call, stream, 37) : sendJson(call, body));

    const response = await post(gateway, api, ADMIN_KEY, requestFor(fixture));
    expect((await response.text()) === (stream ?? body)).toBe(!edited);
    const row = await stack.stored(response);
    expect(row.status).toBe(stored.status ?? 'completed');
    expect(tokensOf(row)).toEqual(stored.tokens ? [stored.tokens] : []);
    expect(row.tools.map(({ tool, input }) => [tool, input])).toEqual(stored.tools ?? []);
    expect(row.thoughts.map(({ content }) => content)).toEqual(stored.thoughts ?? []);
    expect(row.tokens[0]?.metadata ?? {}).toMatchObject(stored.metadata ?? {});
    expect(row.tokens[0]?.metadata.estimated).toBe(stored.metadata?.estimated);

    if (!client) return;
    const asked = APIS[api].ask(APIS[api].client(gateway.url, ADMIN_KEY), requestFor(fixture), Boolean(stream));
    if (client.error) await expect(asked).rejects.toMatchObject({ message: expect.stringContaining(client.error) });
    else expect(await asked).toMatchObject(client);
  });
});
