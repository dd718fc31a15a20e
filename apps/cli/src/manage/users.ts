import type { User } from '@aibridge/store';
import { type Command, Option } from 'commander';
import { type Column, table } from '../terminal/table.ts';
import { showTime } from '../terminal/times.ts';
import { managementAction } from './management-command.ts';

const COLUMNS: Column<User>[] = [
  { title: 'USERNAME', cell: (user) => user.username },
  { title: 'ROLE', cell: (user) => user.role },
  { title: 'GROUPS', cell: (user) => user.groups.join(', ') },
  { title: 'CREATED (UTC)', cell: (user) => showTime(user.created_at) },
];

export function addUserCommands(program: Command): void {
  const users = program.command('users').description('Make, list and delete users.');

  managementAction<{ role: string; group?: string[] }>(
    users
      .command('create <username>')
      .description('Make a user.')
      .addOption(
        new Option('--role <role>', 'What they may see and do.')
          .choices(['admin', 'auditor', 'member'])
          .default('member'),
      )
      .option('--group <name>', 'A group that they belong to. Repeat it for more.', (name, names: string[] = []) => [
        ...names,
        name,
      ]),
    async (api, { role, group }, username) => {
      const user = await api.send<User>('POST', ['users'], { username, role, groups: group });
      return {
        json: user,
        text: table([user], COLUMNS),
        note: `Give them a key: aibridge keys create ${user.username}`,
      };
    },
  );

  managementAction(
    users.command('set-groups <username> [groups...]').description("Replace a user's groups."),
    async (api, _flags, username, ...groups) => {
      const user = await api.send<User>('PATCH', ['users', username], { groups });
      return { json: user, text: table([user], COLUMNS) };
    },
  );

  managementAction(users.command('list').description('List the users.'), async (api) => {
    const results = await api.list<User>(['users']);
    return { json: { results }, text: table(results, COLUMNS) };
  });

  managementAction(
    users.command('delete <username>').description('Delete a user and revoke their keys. Their records stay.'),
    async (api, _flags, username) => {
      await api.delete(['users', username]);
      return { json: { username, deleted: true }, text: `Deleted ${username} and revoked their keys.` };
    },
  );
}
