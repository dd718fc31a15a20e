import { groupSchema, groupsIn } from '@aibridge/api';
import { BridgeError } from '@aibridge/bridge';
import { confinedTo } from '@aibridge/identity';
import { isGroupInUse, listGroups, type Queryable, renameGroup, spellGroup } from '@aibridge/store';
import { z } from 'zod';
import { type Endpoint, endpoint, listOf, NO_INPUT, notFound } from './endpoint.ts';
import * as fields from './fields.ts';

/**
 * A name may hold a comma, as `Sales, EMEA` does beside `Sales`. But a new one such as `eng,ops`, or one that lists
 * only groups in use, is a slip by which their limits would not hold.
 */
export async function requireOneGroup(database: Queryable, name: string): Promise<void> {
  const isInUse = async (one: string): Promise<boolean> => isGroupInUse(database, await spellGroup(database, one));
  const parts = groupsIn(name).filter((part) => part !== name.trim());
  if (parts.length === 0 || (await isInUse(name))) return;
  const inUse: string[] = [];
  for (const part of parts) if (await isInUse(part)) inUse.push(part);
  if (inUse.length >= (/,(?! )/.test(name) ? 1 : parts.length))
    throw new BridgeError(
      400,
      'invalid_request',
      `"${name}" would be one new group, apart from ${inUse.join(' and ')}. Give each group by itself.`,
    );
}

export const groupEndpoints: Endpoint[] = [
  endpoint({
    id: 'listGroups',
    summary: 'List the groups that have members.',
    method: 'get',
    path: '/groups',
    access: 'self',
    input: NO_INPUT,
    output: listOf(groupSchema),
    handle: async ({ database, caller }) => ({ results: await listGroups(database, confinedTo(caller, 'read')) }),
  }),
  endpoint({
    id: 'renameGroup',
    summary: 'Rename a group. Its members, limits and spend follow.',
    method: 'patch',
    path: '/groups/:name',
    access: 'change',
    input: z.strictObject({ name: fields.text, new_name: fields.text.trim().min(1) }),
    fromBody: { name: 'new_name' },
    output: groupSchema,
    async handle({ database, tooling, input: { name, new_name: to } }) {
      const [from, holder] = [await spellGroup(database, name), await spellGroup(database, to)];
      if (!(await isGroupInUse(database, from))) throw notFound(`group named ${name}`);
      if (holder !== from && (await isGroupInUse(database, holder)))
        throw new BridgeError(409, 'conflict', `There is already a group named ${holder}.`);
      if (from !== to) await renameGroup(database, from, to, tooling?.groupNames('all'));
      return (await listGroups(database, undefined)).find((group) => group.name === to) ?? { name: to, members: 0 };
    },
  }),
];
