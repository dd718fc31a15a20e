import { execFileSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { CliError } from '../cli-error.ts';

export interface Account {
  uid: number;
  gid: number;
}

/** Postgres refuses to run as root, so root hands it to the owner of its files, or else `postgres` or `nobody`. */
export function postgresAccount(folder: string): Account | undefined {
  if (process.getuid?.() !== 0) return undefined;
  const { uid, gid } = statSync(folder);
  const account = uid === 0 ? (lookUp('postgres') ?? lookUp('nobody')) : { uid, gid };
  if (account) return account;
  throw new CliError(
    'Postgres cannot run as root, and there is no user "postgres" or "nobody". Set AIBRIDGE_DATABASE_URL, or run as another user.',
  );
}

function lookUp(name: string): Account | undefined {
  const id = (flag: string): number => Number(execFileSync('id', [flag, name], { stdio: 'pipe', encoding: 'utf8' }));
  try {
    return { uid: id('-u'), gid: id('-g') };
  } catch {
    return undefined;
  }
}
