import { readdir, readFile } from 'node:fs/promises';
import type { Database } from './database.ts';

const MIGRATIONS = new URL('../migrations/', import.meta.url);
/** A migration that starts with this line makes older releases refuse the database. */
const BREAKING = '-- breaking';

export class SchemaTooNewError extends Error {}

/** Applies what is missing, in one transaction that racing processes take in turn. Returns the names applied. */
export async function migrate(database: Database, folder: URL = MIGRATIONS): Promise<string[]> {
  const names = (await readdir(folder)).filter((name) => /^\d{4}-.+\.sql$/.test(name)).sort();
  const versionOf = (name: string): number => Number.parseInt(name, 10);

  return database.transaction(async (transaction) => {
    await transaction.rows(`select pg_advisory_xact_lock(hashtext('aibridge migrations'))`);
    await transaction.rows(`
      create table if not exists aibridge_migrations (
        version integer primary key,
        name text not null,
        breaking boolean not null,
        applied_at timestamptz not null default now()
      )`);
    const applied = await transaction.rows<{ version: number; name: string; breaking: boolean }>(
      'select version, name, breaking from aibridge_migrations order by version',
    );
    const tooNew = applied.find(({ version, breaking }) => breaking && !names.map(versionOf).includes(version));
    if (tooNew) {
      throw new SchemaTooNewError(
        `A newer aibridge has migrated this database (${tooNew.name}). Upgrade this one to use it.`,
      );
    }

    const missing = names.filter((name) => !applied.some(({ version }) => version === versionOf(name)));
    for (const name of missing) {
      const sql = await readFile(new URL(name, folder), 'utf8');
      await transaction.rows(sql).catch((cause: unknown) => {
        throw new Error(`migration ${name} failed`, { cause });
      });
      await transaction.rows('insert into aibridge_migrations (version, name, breaking) values ($1, $2, $3)', [
        versionOf(name),
        name,
        sql.startsWith(BREAKING),
      ]);
    }
    return missing;
  });
}
