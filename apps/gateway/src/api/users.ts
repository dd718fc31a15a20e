import { meSchema, ROLES, type Role, time, type User, userSchema } from '@aibridge/api';
import { BridgeError } from '@aibridge/bridge';
import { requireUnconfined } from '@aibridge/identity';
import {
  ADMIN_USERNAME,
  awaitLink,
  createUser,
  deleteUser,
  eraseContent,
  findPastUsers,
  findUserById,
  findUsersNamed,
  listUsers,
  logChange,
  type Queryable,
  renameUser,
  settleGroups,
  updateUser,
} from '@aibridge/store';
import { z } from 'zod';
import { type Call, type Endpoint, endpoint, listOf, NO_INPUT, notFound } from './endpoint.ts';
import * as fields from './fields.ts';
import { requireOneGroup } from './groups.ts';

const LINK_HOURS = 72;

const ROLE_MEANINGS: Readonly<Record<Role, string>> = {
  admin: 'May do everything.',
  auditor: 'May read everything, and manage their own keys.',
  member: 'May read their own records, and manage their own keys.',
};

/** The user of this name, if the caller may act on them. A refusal does not tell whether they exist. */
export async function namedUser(
  { database, caller }: Call<unknown>,
  username: string,
  action: 'read' | 'change',
): Promise<User> {
  const [user, ...namesakes] = await findUsersNamed(database, username);
  if (user?.id !== caller.userId || namesakes.length > 0) requireUnconfined(caller, action);
  if (!user) throw notFound(`user named ${username}`);
  if (namesakes.length === 0) return user;
  const spellings = [user, ...namesakes].map((one) => one.username).join(', ');
  throw new BridgeError(409, 'ambiguous_user', `Several users have this name. Spell it as one of them: ${spellings}.`);
}

async function userWithId(database: Queryable, id: string): Promise<User> {
  const user = await findUserById(database, id);
  if (!user) throw notFound(`user with the id ${id}`);
  return user;
}

const nameTaken = (username: string): BridgeError =>
  new BridgeError(409, 'conflict', `There is already a user named ${username}.`);

/** There is always one way in. */
function protectAdmin({ username }: User, what: string): void {
  if (username === ADMIN_USERNAME) throw new BridgeError(409, 'conflict', `The built-in admin cannot be ${what}.`);
}

const named = z.strictObject({ username: fields.text });
const groups = z
  .array(fields.text.min(1))
  .max(100)
  .transform((names) => [...new Set(names)]);

export const userEndpoints: Endpoint[] = [
  endpoint({
    id: 'getMe',
    summary: 'The caller, and where their clients connect.',
    method: 'get',
    path: '/me',
    access: 'self',
    input: NO_INPUT,
    output: meSchema,
    handle: async (call) => ({
      ...(await userWithId(call.database, call.caller.userId)),
      role: call.caller.role,
      gateway_url: call.accessUrl(),
      mcp: call.tooling?.offer(),
      providers: call.traffic.providers.flatMap(({ name, type, noSharedCredential }) =>
        noSharedCredential ? [] : { name, api: type },
      ),
    }),
  }),
  endpoint({
    id: 'createUser',
    summary: 'Make a user.',
    method: 'post',
    path: '/users',
    access: 'change',
    input: z.strictObject({ username: fields.name, role: z.enum(ROLES).default('member'), groups: groups.default([]) }),
    output: userSchema,
    creates: true,
    async handle({ database, input }) {
      for (const group of input.groups) await requireOneGroup(database, group);
      const user = await createUser(database, input);
      if (!user) throw nameTaken(input.username);
      return user;
    },
  }),
  endpoint({
    id: 'listUsers',
    summary: 'List users by name.',
    method: 'get',
    path: '/users',
    access: 'read',
    input: z.strictObject({
      search: fields.text.optional(),
      group: fields.text.optional(),
      after: fields.text.optional().describe('The last username of the page before.'),
      limit: fields.limit.optional(),
    }),
    output: listOf(userSchema),
    handle: async ({ database, input: { limit, ...filter } }) => ({
      results: await listUsers(database, filter, limit),
    }),
  }),
  endpoint({
    id: 'getUser',
    summary: 'Get a user.',
    method: 'get',
    path: '/users/:username',
    access: 'self',
    input: named,
    output: userSchema,
    handle: (call) => namedUser(call, call.input.username, 'read'),
  }),
  endpoint({
    id: 'updateUser',
    summary: "Change a user's name, role or groups, or disable them.",
    method: 'patch',
    path: '/users/:username',
    access: 'change',
    fromBody: { username: 'new_username' },
    input: named.extend({
      new_username: fields.name.optional(),
      role: z.enum(ROLES).optional(),
      groups: groups.optional(),
      disabled: z.boolean().optional(),
    }),
    output: userSchema,
    async handle(call) {
      const { database } = call;
      const { username, new_username: wanted, ...changes } = call.input;
      const user = await namedUser(call, username, 'change');
      if (changes.disabled || (changes.role ?? 'admin') !== 'admin')
        protectAdmin(user, 'disabled or given another role');
      // A body that repeats the path asks for no change.
      if (wanted !== undefined && ![username, user.username].includes(wanted)) {
        protectAdmin(user, 'renamed');
        if (!(await renameUser(database, user.id, wanted, { isChosen: true }))) throw nameTaken(wanted);
      }
      for (const group of changes.groups ?? []) await requireOneGroup(database, group);
      await updateUser(database, user.id, changes);
      if (changes.groups) await settleGroups(database, user.id);
      return userWithId(database, user.id);
    },
  }),
  endpoint({
    id: 'linkUser',
    summary: `Let the next new identity of this name, from OIDC or Coder within ${LINK_HOURS} hours, become this user.`,
    method: 'post',
    path: '/users/:username/link',
    access: 'change',
    input: named,
    output: z.object({ username: z.string(), until: time }),
    async handle(call) {
      const user = await namedUser(call, call.input.username, 'change');
      protectAdmin(user, 'linked to an identity provider');
      return { username: user.username, until: await awaitLink(call.database, user.id, LINK_HOURS) };
    },
  }),
  endpoint({
    id: 'deleteUser',
    summary: 'Delete a user and revoke their keys. Their records stay.',
    method: 'delete',
    path: '/users/:username',
    access: 'change',
    input: named,
    async handle(call) {
      const user = await namedUser(call, call.input.username, 'change');
      protectAdmin(user, 'deleted');
      await deleteUser(call.database, user.id);
    },
  }),
  endpoint({
    id: 'eraseContent',
    summary: "Erase a user's prompts, thoughts and tool input for good, also after their deletion. Counts stay.",
    method: 'post',
    path: '/users/:username/erase',
    access: 'change',
    input: named,
    output: z.object({ interceptions: z.int() }),
    standsAlone: true,
    async handle({ database, caller, input }) {
      const [user, ...namesakes] = await findPastUsers(database, input.username);
      if (!user) throw notFound(`user named ${input.username}`);
      if (namesakes.length > 0) {
        const ids = [user, ...namesakes].map(({ id, deleted }) => `${id}${deleted ? ' (deleted)' : ''}`).join(', ');
        throw new BridgeError(409, 'ambiguous_user', `Several users have had this name. Erase each by its id: ${ids}.`);
      }
      await logChange(database, { id: caller.userId, username: caller.username }, 'startErasure', { id: user.id });
      return { interceptions: await eraseContent(database, user.id) };
    },
  }),
  endpoint({
    id: 'listRoles',
    summary: 'List the roles.',
    method: 'get',
    path: '/roles',
    access: 'self',
    input: NO_INPUT,
    output: listOf(z.object({ name: z.enum(ROLES), description: z.string() })),
    handle: async () => ({ results: ROLES.map((name) => ({ name, description: ROLE_MEANINGS[name] })) }),
  }),
];
