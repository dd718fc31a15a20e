import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { beforeAll, test } from 'vitest';
import { copyCheckout } from '../../harness/checkout.ts';
import { scratch } from '../../harness/processes.ts';
import { expectAWorkingCommand, expectAWorkingLibrary, npm } from './harness/installation.ts';
import { succeed } from './harness/succeed.ts';

let prefix;

beforeAll(async () => {
  const repository = scratch();
  prefix = scratch();
  copyCheckout(repository);
  const git = ['git', '-C', repository, '-c', 'user.name=Test', '-c', 'user.email=test@example.com'];
  for (const args of [['init'], ['add', '.'], ['commit', '--message', 'All']]) await succeed([...git, ...args]);
  await npm(['install', '--global', '--prefix', prefix, `git+${pathToFileURL(repository)}`], prefix);
  fs.rmSync(repository, { recursive: true });
});

test('the command from a git URL migrates, serves and records', () => expectAWorkingCommand(prefix));

test('the library from a git URL has types, and relays and records', () => expectAWorkingLibrary(prefix));
