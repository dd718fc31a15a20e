import { createKey, listKeys, revokeKey } from '@aibridge/store';
import { z } from 'zod';
import { digestKey, newKeySecret } from '../identity/key-secret.ts';
import { confinedTo } from './caller.ts';
import { type Endpoint, endpoint, notFound } from './endpoint.ts';
import * as fields from './fields.ts';
import { namedUser } from './users.ts';

export const keyEndpoints: Endpoint[] = [
  endpoint({
    method: 'post',
    path: '/users/:username/keys',
    input: z.strictObject({
      username: fields.text,
      name: fields.text.default(''),
      expires_at: fields.instant.refine((time) => time.getTime() > Date.now(), 'must be in the future').nullish(),
    }),
    status: 201,
    async handle(call) {
      const user = await namedUser(call, 'change');
      const secret = newKeySecret();
      const { name, expires_at: expiresAt = null } = call.input;
      return {
        ...(await createKey(call.database, { ...digestKey(secret), userId: user.id, name, expiresAt })),
        key: secret,
      };
    },
  }),
  endpoint({
    method: 'get',
    path: '/users/:username/keys',
    input: z.strictObject({ username: fields.text }),
    status: 200,
    handle: async (call) => ({ results: await listKeys(call.database, (await namedUser(call, 'read')).id) }),
  }),
  endpoint({
    method: 'get',
    path: '/keys',
    input: z.strictObject({}),
    status: 200,
    handle: async ({ database, caller }) => ({ results: await listKeys(database, confinedTo(caller, 'read')) }),
  }),
  endpoint({
    method: 'delete',
    path: '/keys/:id',
    input: z.strictObject({ id: fields.id }),
    status: 204,
    async handle({ database, keys, caller, input }) {
      if (!(await revokeKey(database, input.id, confinedTo(caller, 'change'))))
        throw notFound(`key with the id ${input.id}`);
      await keys.refresh();
    },
  }),
];
