import { BridgeError } from '@aibridge/bridge';
import {
  ADMIN_USERNAME,
  createUser,
  deleteUser,
  findUser,
  listUsers,
  ROLES,
  setGroups,
  type User,
} from '@aibridge/store';
import { z } from 'zod';
import { requireUnconfined } from './caller.ts';
import { type Call, type Endpoint, endpoint, notFound } from './endpoint.ts';
import * as fields from './fields.ts';

/** The user named in the path, if the caller may act on them. A refusal does not tell whether they exist. */
export async function namedUser(
  { database, caller, input }: Call<{ username: string }>,
  action: 'read' | 'change',
): Promise<User> {
  const user = await findUser(database, input.username);
  if (user?.id !== caller.userId) requireUnconfined(caller, action);
  if (!user) throw notFound(`user named ${input.username}`);
  return user;
}

const groups = z
  .array(fields.text.min(1))
  .max(100)
  .transform((names) => [...new Set(names)]);

export const userEndpoints: Endpoint[] = [
  endpoint({
    method: 'post',
    path: '/users',
    input: z.strictObject({
      username: fields.name,
      role: z.enum(ROLES).default('member'),
      groups: groups.default([]),
    }),
    status: 201,
    async handle({ database, caller, input }) {
      requireUnconfined(caller, 'change');
      const user = await createUser(database, input);
      if (!user) throw new BridgeError(409, 'conflict', `There is already a user named ${input.username}.`);
      return user;
    },
  }),
  endpoint({
    method: 'get',
    path: '/users',
    input: z.strictObject({}),
    status: 200,
    async handle({ database, caller }) {
      requireUnconfined(caller, 'read');
      return { results: await listUsers(database) };
    },
  }),
  endpoint({
    method: 'get',
    path: '/users/:username',
    input: z.strictObject({ username: fields.text }),
    status: 200,
    handle: (call) => namedUser(call, 'read'),
  }),
  endpoint({
    method: 'patch',
    path: '/users/:username',
    input: z.strictObject({ username: fields.text, groups }),
    status: 200,
    async handle(call) {
      requireUnconfined(call.caller, 'change');
      const user = await namedUser(call, 'change');
      await setGroups(call.database, user.id, call.input.groups);
      await call.keys.refresh();
      return { ...user, groups: call.input.groups };
    },
  }),
  endpoint({
    method: 'delete',
    path: '/users/:username',
    input: z.strictObject({ username: fields.text }),
    status: 204,
    async handle(call) {
      requireUnconfined(call.caller, 'change');
      const user = await namedUser(call, 'change');
      if (user.username === ADMIN_USERNAME)
        throw new BridgeError(409, 'conflict', 'The built-in admin cannot be deleted.');
      await deleteUser(call.database, user.id);
      await call.keys.refresh();
    },
  }),
];
